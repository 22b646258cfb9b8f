import { expect } from 'chai';
import fc from 'fast-check';
import type { Analysis } from '../../src/analysis/analysis.ts';
import type { AnalysisOptions } from '../../src/analysis/options.ts';
import { readTransaction } from '../../src/analysis/query/transactions.ts';
import { analyze } from '../../src/engine/analyze.ts';
import { partById } from '../../src/parts/catalog.ts';
import { parseDummyClocks } from '../../src/session/read-settings.ts';
import { bytesToHex } from '../../src/signal/byte.ts';
import { checked } from '../support/analyzer.ts';
import { lanes } from '../support/lanes.ts';
import { play } from '../support/play.ts';

const W25Q128 = '9f > ef4018';
const W25Q64_DTR = '9f > ef7017';
const W25Q256 = '9f > ef4019';
const MX25L256 = '9f > c22019';

const read = (text: string, options: AnalysisOptions = {}) => analyze(lanes(text), options);
const faults = ({ findings }: Analysis) =>
  findings.filter(({ severity }) => severity !== 'note').map(({ severity, rule }) => `${severity} ${rule}`);
const noteOf = ({ findings }: Analysis) => findings.find(({ rule }) => rule === 'mode-assumed')?.summary;
const accessOf = (analysis: Analysis, index: number) => {
  const { address, data } = readTransaction(analysis, index);
  return [address, bytesToHex(data)];
};

describe('QPI mode in a capture', () => {
  it('is decoded, and IO3 is not HOLD', () => {
    const analysis = read(
      `${W25Q64_DTR}; 38; q06; q0200010012345678; q0503; 3ms; q0500; q0b000100ff12345678; qff`,
    );
    expect([faults(analysis), analysis.answers.protocol]).to.eql([[], 'pass']);
    expect(accessOf(analysis, 6)).to.eql([0x100, '12345678']);
  });

  it('is inferred at the start, where AFh names the part', () => {
    const analysis = read('qafc22019; q0500');
    expect([analysis.part.id, faults(analysis)]).to.eql(['mx25l25635f', []]);
    expect(noteOf(analysis)).to.include('in QPI mode at frame 0');
  });

  it("blames a command on SI alone, with the frame that entered the mode and the part's way out", () => {
    const [{ rule, severity, transaction, cause, advice }] = read(
      `${MX25L256}; 35; q0500; 5ms; 9f > ffffff`,
    ).findings;
    expect([rule, severity, transaction, cause]).to.eql(['stuck-mode', 'error', 3, 1]);
    expect(advice).to.include('F5h');
  });

  it('gives way to a chip that answers on one lane', () => {
    expect(faults(read(`${W25Q64_DTR}; 38; q0500; 5ms; 04; ${W25Q64_DTR}`))).to.eql([]);
  });

  it('only warns where the board had time to restart and no reply tells', () => {
    expect(faults(read(`${W25Q64_DTR}; 38; q0500; 5ms; 06`))).to.eql(['warning stuck-mode']);
  });

  it('blames commands on four lanes that a chip outside the mode leaves unanswered', () => {
    expect(faults(read(`${W25Q64_DTR}; q06; q20001000; q05ff`))).to.eql(['error stuck-mode']);
  });

  it("leaves boot code's ways out alone", () => {
    for (const text of [
      `q66; q99; 66; 99; 1ms; ${W25Q128}`,
      `9f > ffffff; qff; qf5; ${W25Q64_DTR}`,
      `${W25Q64_DTR}; 38; q0500; 9f > ffffff; qf5; qff; ${W25Q64_DTR}`,
    ]) {
      const analysis = read(text);
      expect([faults(analysis), analysis.answers.protocol], text).to.eql([[], 'pass']);
    }
  });
});

describe('continuous read in a capture', () => {
  it('is inferred at the start, whatever the addresses', () => {
    const address = fc.integer({ min: 0, max: 0xffffff });
    fc.assert(
      fc.property(
        fc.array(address, { minLength: 3, maxLength: 5 }),
        fc.constantFrom('a0', 'a5'),
        (addresses, mode) => {
          const analysis = read(
            addresses.map((at) => `q${at.toString(16).padStart(6, '0')}${mode}ffff${at % 9}1c2`).join(';'),
          );
          expect([...analysis.transactions.address]).to.eql(addresses);
        },
      ),
      { seed: 1, numRuns: 40 },
    );
  });

  it("follows each maker's rule", () => {
    const text = (id: string) => `${id}; eb q000100a0ffff12345678; q000104ffffffffffffff`;
    expect(faults(read(text(W25Q64_DTR)))).to.eql([]);
    const [{ rule, advice }] = read(text(MX25L256)).findings;
    expect([rule, advice.includes('A5h')]).to.eql(['stuck-mode', true]);
  });

  it('learns nothing from what a stuck chip returns', () => {
    const analysis = read(`${W25Q64_DTR}; eb q000100a0ffff12345678; qfeefffffeeee0123456789abcdef0123`);
    expect([faults(analysis), analysis.findings[0].cause]).to.eql([['error stuck-mode'], 1]);
  });

  it('ends with ones on SI', () => {
    expect(faults(read(`${W25Q64_DTR}; eb q000100a0ffff12345678; ff; ${W25Q64_DTR}`))).to.eql([]);
  });
});

describe('the wait of a read', () => {
  const LATE = 'eb q000100ffffffffff12345678';

  it('is inferred from a plain read of the same address', () => {
    const analysis = read(`03000100 > 12345678; ${LATE}`);
    expect([faults(analysis), accessOf(analysis, 1)]).to.eql([[], [0x100, '12345678']]);
    expect(noteOf(analysis)).to.include('8 dummy clocks');
  });

  it('is inferred from where the replies for two addresses begin', () => {
    expect(accessOf(read(`${LATE}; eb q002000ffffffffff9abcdef0`), 1)).to.eql([0x2000, '9abcdef0']);
  });

  it("is a warning where it is not the datasheet's", () => {
    const analysis = read(`03000100 > 12345678; ${LATE}`, { part: partById('w25q128jv') });
    expect(faults(analysis)).to.eql(['warning dummy-clocks']);
  });

  it('is said to be unknown, passes unless the trace speaks against the read, and can be given', () => {
    const text = 'q0500; q0b000100ffff12345678';
    expect([read(text).answers.protocol, noteOf(read(text)).includes('is not used')]).to.eql(['pass', true]);
    expect(read(`${text}; q0b000100ffff12345679`).answers.protocol).to.equal('inconclusive');
    const analysis = read(text, { dummyClocks: parseDummyClocks('0Bh=4') });
    expect([analysis.answers.protocol, accessOf(analysis, 1)]).to.eql(['pass', [0x100, '12345678']]);
    expect(() => parseDummyClocks('EB')).to.throw('such as EB=8');
  });
});

describe('4-byte mode in a capture', () => {
  it('is inferred from an erase that the chip carries out', () => {
    const analysis = read(`${W25Q256}; 06; 2001002000; 05 > 03; 50ms; 05 > 00; 0301002000 > ffff`);
    expect([faults(analysis), accessOf(analysis, 5)]).to.eql([[], [0x1002000, 'ffff']]);
    expect(noteOf(analysis)).to.include('4-byte mode');
  });

  it('gives way to a chip that answers after three bytes', () => {
    const analysis = read(`${W25Q256}; b7; 5ms; 03000100 > 12345678`);
    expect([faults(analysis), accessOf(analysis, 2)]).to.eql([[], [0x100, '12345678']]);
  });

  it('blames an erase with a byte too few or too many', () => {
    const short = checked(`${W25Q256}; b7; 06; 20002000; 05 > 02`).first;
    expect([short.rule, short.transaction, short.cause]).to.eql(['address-width', 3, 1]);
    const long = checked(`${W25Q256}; e9; 06; 2001002000; 05 > 02`).first;
    expect([long.rule, long.advice.includes('B7h, or use 21h')]).to.eql(['address-width', true]);
  });

  it('does not blame a read of an odd length', () => {
    expect(faults(read(`${W25Q256}; b7; 0300000000 > 11223344556677`))).to.eql([]);
  });
});

describe('a scenario whose host restarts', () => {
  const scenario = (part: string, ...lines: string[]) =>
    play(['spiscope 2', `part ${part}`, ...lines].join('\n'));

  it('finds the chip in QPI mode', () => {
    const entered = ['enter-qpi', 'restart'];
    expect(faults(scenario('mx25l25635f', ...entered, 'read-id'))).to.eql(['error stuck-mode']);
    expect(faults(scenario('mx25l25635f', ...entered, 'leave-qpi, qpi', 'read-id'))).to.eql([]);
  });

  it('finds the chip in continuous read', () => {
    const analysis = scenario('w25q64jv', 'state power-up, continuous-read', 'restart', 'read-id');
    expect(faults(analysis)).to.eql(['error stuck-mode']);
  });

  it('finds the chip in 4-byte mode', () => {
    const analysis = scenario('w25q256jv', 'read 0x100 8', 'enter-4-byte', 'restart', 'read 0x100 8');
    expect(faults(analysis)).to.eql(['error address-width']);
  });
});

describe('a reply to 5Ah', () => {
  it('gives the size of a chip with no ID', () => {
    // JESD216: one header that points to nine words at 10h, of which the second gives 16 Mbit.
    const table = '53464450000100ff00000109100000ff' + 'e520f1ffffffff00';
    expect(read(`5a00000000 > ${table}`).part.size).to.equal(2 ** 21);
  });
});

describe('a quad program on a chip with no ID', () => {
  it('has its address on as many lanes as HOLD shows', () => {
    for (const program of ['38 q000100 1234', '38 000100 q1234', '32 q000100 1234']) {
      const analysis = read(`35 > 02; 06; ${program}; 05 > 03; 1ms; 05 > 00`);
      expect([accessOf(analysis, 2), analysis.answers.protocol], program).to.eql([[0x100, '1234'], 'pass']);
    }
  });
});
