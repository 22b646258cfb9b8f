import { expect } from 'chai';
import { explainTransaction } from '../../../src/analysis/query/explain.ts';
import { partById } from '../../../src/parts/catalog.ts';
import { MS, US } from '../../../src/signal/time.ts';
import { Bench, UNPROTECT } from '../../support/bench.ts';

/** Frames as "SI" or "SI > SO", and waits in picoseconds. With any SO it is a capture, and otherwise a new chip. */
function play(id: string, ...steps: (string | number)[]) {
  const bench = new Bench();
  for (const step of steps) {
    if (typeof step === 'number') bench.wait(step);
    else bench.frame(step.split('>')[0], { so: step.split('>')[1] });
  }
  const isCapture = steps.some((step) => String(step).includes('>'));
  return bench.run({ part: partById(id), state: isCapture ? 'unknown' : 'power-up' });
}

const WRITE = ['06', '02 000100 48', 5 * MS];
const READ_BACK = '03 000100 00';

describe('a new chip of the 25 series', () => {
  for (const id of ['w25q80dv', 'w25q128jv', 'at25sf081', 'generic']) {
    it(`${id} programs, and wants a Write Enable each time`, () => {
      const { last, errors } = play(id, ...WRITE, '02 000100 00', READ_BACK);
      expect([last.data, errors]).to.eql(['48', ['write-not-enabled']]);
    });
  }

  it('gives its IDs', () => {
    const { frames } = play('w25q128jv', '9f 000000', '90 000000 0000', '90 000001 0000', 'ab 000000 00');
    expect(frames.map(({ data }) => data)).to.eql(['ef4018', 'ef17', '17ef', '17']);
  });

  it('may be protected after a status write, where no datasheet says what its bits do', () => {
    expect(play('generic', '06', '01 00 00', 15 * MS, ...WRITE, READ_BACK).last.data).to.equal('48');
    expect(play('generic', '06', '01 04 00', 15 * MS, ...WRITE, READ_BACK).last.data).to.equal('??');
  });

  it('takes a status write after 50h at once, and none without an enable', () => {
    const { errors, warnings, last } = play('w25q80dv', '50', '01 00 02', READ_BACK);
    expect([errors, warnings, last.data]).to.eql([[], [], 'ff']);
    expect(play('w25q80dv', '01 00 02').errors).to.eql(['write-not-enabled']);
  });

  it('keeps the array apart from the security registers', () => {
    const { last } = play(
      'w25q80dv',
      ...WRITE,
      '06',
      '44 000100',
      300 * MS,
      '06',
      '42 000100 00',
      3 * MS,
      READ_BACK,
    );
    expect(last.data).to.equal('48');
  });

  it('reads other blocks during a suspend, and does not guess the erased one', () => {
    const { frames, errors, warnings } = play(
      'w25q80dv',
      ...WRITE,
      '06',
      '20 010000',
      '75',
      20 * US,
      READ_BACK,
      '03 010000 00',
      '7a',
      300 * MS,
      ...WRITE,
    );
    expect([frames[5].data, frames[6].data, frames.at(-1)!.outcome]).to.eql(['48', '??', 'done']);
    expect([errors, warnings]).to.eql([[], ['suspended']]);
  });

  it('is ready soon after a reset, which loses only the target', () => {
    const { last, errors, warnings } = play(
      'w25q80dv',
      ...WRITE,
      '06',
      '20 001000',
      '66',
      '99',
      30 * US,
      READ_BACK,
      '03 000fff 0000',
    );
    expect([last.data, errors, warnings]).to.eql(['ff??', [], ['undefined-data']]);
  });

  it('does not claim that a refusal clears WEL', () => {
    const { frames, finding } = play('w25q80dv', '06', '20 0000', '20 000000');
    expect(finding('incomplete-command').effect).not.to.include('WEL');
    expect(frames[2].outcome).to.equal('unknown');
  });
});

describe('a captured chip of the 25 series', () => {
  const [first, changed] = ['03 000000 00 > ffffffff 12', '03 000000 00 > ffffffff 34'];

  it('is not accused of a wrong reply while its size is unknown', () => {
    expect(play('w25q80dv', first, changed).errors).to.eql(['so-mismatch']);
    expect(play('generic', first, changed)).to.deep.include({ errors: [], warnings: ['so-mismatch'] });
  });

  it('keeps what is known across an unlisted opcode, unless writes were enabled', () => {
    expect(play('generic', 'a3', first, 'a3', changed).warnings).to.eql(['so-mismatch']);
    expect(play('generic', first, '06', 'a3', changed).warnings).to.eql([]);
  });
});

describe('suspension on the AT25DL081', () => {
  it('is over once a status shows ready after the resume', () => {
    const start = [
      '05 0000 > ff 1000',
      '35 000000 00 > ffffffff 00',
      '06',
      '20 000000',
      '05 00 > ff 13',
      'b0',
      50 * US,
    ];
    const { last } = play(
      'at25dl081',
      ...start,
      '05 0000 > ff 1002',
      'd0',
      '05 00 > ff 11',
      60 * MS,
      '05 00 > ff 10',
      '06',
      '39 000000',
    );
    expect(last.outcome).to.equal('done');
  });

  for (const [during, steps] of [
    ['tSUSP', ['b0']],
    ['tRES', ['b0', 50 * US, 'd0']],
  ] as const) {
    it(`a reset during ${during} names the erase`, () => {
      const bench = new Bench().frames(`${UNPROTECT} [06] [31 10] [06] [20 000000]`);
      for (const step of steps) void (typeof step === 'number' ? bench.wait(step) : bench.frame(step));
      const { analysis, frames } = bench.frame('f0 d0').run();
      expect(explainTransaction(analysis, frames.length - 1)).to.include(
        'stopped the Block Erase 4 KB (20h) in frame 5',
      );
    });
  }
});
