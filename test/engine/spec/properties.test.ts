import { expect } from 'chai';
import fc from 'fast-check';
import { WRITES } from './byte-model.ts';
import { PAGES, sessions, transcribe } from './random-host.ts';
import { hex, play } from './support.ts';

const SEED = 2025;
const RESUME = ['settle', { bytes: [0xd0], count: 0 }];
const READ_BACK = [
  ...RESUME,
  ...RESUME,
  'settle',
  { bytes: [0x05], count: 2 },
  { bytes: [0x77, 0, 0, 0], count: 128 },
  ...PAGES.map((page) => ({ bytes: [0x3b, page >> 16, (page >> 8) & 0xff, 0], count: 257 })),
];

describe('random command sequences', () => {
  it('agree with a byte-level model on every reply and on the final memory', () => {
    const reached = {};
    const agrees = (steps) => {
      const { lines, expected } = transcribe(
        [...steps, ...READ_BACK],
        (event) => (reached[event] = (reached[event] ?? 0) + 1),
      );
      const { frames } = play(lines.join('\n'));
      expect(frames).to.have.length(expected.length);
      for (const { index, data, outcome } of frames) {
        expect(outcome, `frame ${index}`).not.to.equal('unknown');
        if (expected[index] !== null) expect(data, `frame ${index}`).to.equal(expected[index]);
      }
    };
    fc.assert(fc.property(sessions(80), agrees), { seed: SEED, numRuns: 150 });

    const wanted = [
      ...WRITES.map((opcode) => `${hex(opcode)} ran`),
      ...WRITES.filter((opcode) => opcode !== 0x31).map((opcode) => `${hex(opcode)} refused`),
      ...['pausedErase', 'pausedProgram'].flatMap((slot) => [slot, `resume of ${slot}`]),
      'nested suspend',
      'read of a suspended sector',
      'reset of an operation',
      'power of an operation',
      'more than a page',
    ];
    expect(wanted.filter((event) => !(reached[event] >= 3))).to.eql([]);
  });

  it('give the same results in modes 0 and 3, and with holds anywhere', () => {
    const variation = fc.record({
      mode: fc.constantFrom(0, 3),
      place: fc.nat(9999),
      when: fc.constantFrom('after', 'during'),
      length: fc.constantFrom('60ns', '1 clocks', '3 clocks', '8 clocks'),
    });
    const resultsOf = ({ frames, analysis }) => ({
      frames: frames.map(({ opcode, address, clocks, data, outcome, cause }) => [
        opcode,
        address,
        clocks,
        data,
        outcome,
        cause,
      ]),
      findings: analysis.findings.map(({ rule, count }) => [rule, count]),
    });
    const isUnchanged = (steps, variations) => {
      const { lines } = transcribe(steps);
      const plain = play(lines.join('\n'));
      let index = 0;
      const varied = lines.map((line) => {
        if (!line.startsWith('frame')) return line;
        const { mode, place, when, length } = variations[index % variations.length];
        const { clocks } = plain.frames[index++];
        const clock = when === 'after' ? place % (clocks + 1) : 1 + (place % clocks);
        return `${line}, mode ${mode}, hold ${when} ${clock} for ${length}`;
      });
      const result = play(varied.join('\n'));
      expect(result.analysis.held.times.length).to.be.greaterThan(0);
      expect(resultsOf(result)).to.eql(resultsOf(plain));
    };
    fc.assert(fc.property(sessions(30), fc.array(variation, { minLength: 7, maxLength: 30 }), isUnchanged), {
      seed: SEED,
      numRuns: 100,
    });
  });
});
