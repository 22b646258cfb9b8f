import { expect } from 'chai';
import { partById } from '../../../src/parts/catalog.ts';
import { HIGH, type Level, LOW } from '../../../src/signal/signal.ts';
import { Bench } from '../../support/bench.ts';

const PINS = ['si', 'so', 'wp', 'hold'] as const;
const PERIOD = 100_000;

/** Draws a frame from fields such as "1:eb 4:000100", lanes first. "o:" is one lane on SO. */
function draw(bench: Bench, fields: string, idleHold: Level = HIGH) {
  let time = bench.now + 1_000_000;
  bench.set('hold', time - PERIOD, idleHold).set('cs', time, LOW);
  for (const field of fields.split(' ')) {
    const [kind, hex] = field.split(':');
    const lanes = kind === 'o' ? 1 : Number(kind);
    const bits = [...hex].flatMap((digit) =>
      [...parseInt(digit, 16).toString(2).padStart(4, '0')].map(Number),
    );
    for (let at = 0; at < bits.length; at += lanes, time += PERIOD) {
      for (let lane = 0; lane < lanes; lane++)
        bench.set(kind === 'o' ? 'so' : PINS[lane], time + 4000, bits[at + lanes - 1 - lane] as Level);
      bench.set('sck', time + PERIOD / 2, HIGH).set('sck', time + PERIOD, LOW);
    }
  }
  bench.now = time + PERIOD;
  bench.set('cs', bench.now, HIGH).set('so', bench.now + 4000, HIGH);
}

function play(id: string | undefined, frames: string[], idleHold: Level = HIGH) {
  const bench = new Bench().set('so', 0, HIGH).set('wp', 0, HIGH);
  for (const frame of frames) draw(bench, frame, idleHold);
  return bench.run({ part: id ? partById(id) : undefined, state: 'unknown' });
}

const READS = {
  '3Bh': '1:3b012340 1:00 2:a55a0f70',
  BBh: '1:bb 2:012340ff 2:a55a0f70',
  '6Bh': '1:6b012340 1:00 4:a55a0f70',
  EBh: '1:eb 4:012340ff 4:0000 4:a55a0f70',
};

for (const id of ['w25q80dv', 'w25q128jv', 'at25sf081', 'generic']) {
  describe(`wide transfers on the ${id}`, () => {
    for (const [name, frame] of Object.entries(READS)) {
      it(`decodes ${name}`, () => {
        const { last, errors, warnings } = play(id, [frame]);
        expect(last).to.include({ address: 0x012340, data: 'a55a0f70', outcome: 'done' });
        expect([...errors, ...warnings]).to.eql([]);
      });
    }

    for (const [opcode, lanes, dummy, ones] of [
      ['eb', 4, ' 4:0000', 'ff'],
      ['bb', 2, '', 'ffff'],
    ] as const) {
      const read = (address: string, mode: string, data: string) =>
        `${lanes}:${address}${mode}${dummy} ${lanes}:${data}`;
      const enter = `1:${opcode} ${read('000100', 'a0', '1234')}`;

      it(`stays in continuous ${opcode} until the mode byte ends it`, () => {
        const { frames, errors, warnings } = play(id, [
          enter,
          read('000200', '20', '5678'),
          read('000300', 'ff', '9a3c'),
          '1:03000200 o:56',
        ]);
        expect(frames.map(({ address, data }) => [address, data])).to.eql([
          [0x100, '1234'],
          [0x200, '5678'],
          [0x300, '9a3c'],
          [0x200, '56'],
        ]);
        expect(frames.at(-1)!.opcode).to.equal(3);
        expect([...errors, ...warnings]).to.eql([]);
      });

      it(`leaves continuous ${opcode} on ones`, () => {
        const { frames, errors, warnings } = play(id, [enter, `1:${ones}`, `1:${ones}`, '1:03000100 o:12']);
        expect(frames.map(({ outcome }) => outcome)).to.eql(['done', 'done', 'ignored', 'done']);
        expect(frames[3]).to.include({ opcode: 3, address: 0x100 });
        expect([...errors, ...warnings]).to.eql([]);
      });
    }
  });
}

describe('wide transfers', () => {
  it('programs with 32h, and knows what must read back', () => {
    const write = ['1:05 o:00', '1:06', '1:32000100 4:1200', '1:05 o:03', '1:05 o:00'];
    const good = play('w25q80dv', [...write, '1:03000100 o:1200']);
    expect(good.frames[2]).to.include({ data: '1200', outcome: 'done' });
    expect([...good.errors, ...good.warnings]).to.eql([]);
    expect(play('w25q80dv', [...write, '1:03000100 o:1201']).errors).to.eql(['so-mismatch']);
  });

  it('does not take a wrapped burst for a fault', () => {
    const [plain, wrapped] = ['1:03000006 o:11223344', '1:eb 4:000006ff 4:0000 4:1122a55a'];
    expect(play('w25q80dv', [plain, wrapped]).errors).to.eql(['so-mismatch']);
    expect(play('w25q80dv', [plain, '1:77 4:00000000', wrapped, plain]).errors).to.eql([]);
  });

  it('learns nothing from a quad read that the chip may have ignored', () => {
    const { last, errors } = play('w25q80dv', ['1:03000000 o:1234', '1:6b000000 1:00 4:ffff']);
    expect(last.outcome).to.equal('unknown');
    expect(errors).to.eql([]);
  });

  it('takes HOLD for switched off when the chip answers while it is low', () => {
    const { last, errors } = play('w25q80dv', ['1:03000000 o:1234'], LOW);
    expect([last.data, errors]).to.eql(['1234', []]);
    expect(play('w25q80dv', ['1:03000000 o:ffff'], LOW).errors).to.eql(['hold-stuck']);
  });

  it('assumes the generic part when the chip answers a read that the AT25DL081 lacks', () => {
    const { analysis, last, finding } = play(undefined, [READS.BBh]);
    expect([analysis.part.id, last.data]).to.eql(['generic', 'a55a0f70']);
    expect(finding('part-assumed').summary).to.include('sends BBh, which the AT25DL081 lacks');
  });

  it('assumes it too when that read gets no answer', () => {
    const { analysis, warnings } = play(undefined, ['1:bb 2:5a5a5aff 2:ffffffff']);
    expect([analysis.part.id, warnings]).to.eql(['generic', []]);
  });
});
