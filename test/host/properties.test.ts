import { expect } from 'chai';
import fc from 'fast-check';
import { compileScenario, ScenarioError } from '../../src/host/compile.ts';
import { bits, latched, pinsOf, timesOf } from './support.ts';

const SEEDED = { seed: 2025, numRuns: 300 };
const ps = (min, max) => fc.integer({ min, max }).map((time) => `${time}ps`);
const hexBytes = fc
  .uint8Array({ minLength: 1, maxLength: 4 })
  .map((bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(' '));

function expectWellFormed({ start, end, pins }) {
  for (const { initial, times, levels } of Object.values<typeof pins>(pins)) {
    const isSound = (time, i) =>
      Number.isSafeInteger(time) &&
      time > (times[i - 1] ?? start) &&
      time <= end &&
      levels[i] !== (levels[i - 1] ?? initial);
    expect(times.every(isSound)).to.equal(true);
  }
}

describe('scenario properties', () => {
  it('keeps every bit, cs-setup and cs-hold, whatever the mode and the gap', () => {
    const frame = fc.record({
      hex: hexBytes,
      mode: fc.constantFrom(0, 2, 3),
      megahertz: fc.integer({ min: 1, max: 100 }),
      duty: fc.integer({ min: 20, max: 80 }),
      setup: fc.integer({ min: 1, max: 90_000 }),
      hold: fc.integer({ min: 1, max: 90_000 }),
      gap: ps(1, 90_000),
    });
    const holds = (frames) => {
      const text = frames
        .map(
          (f) =>
            `frame ${f.hex} mode ${f.mode} clock ${f.megahertz}MHz duty ${f.duty}% cs-setup ${f.setup}ps cs-hold ${f.hold}ps cs-gap ${f.gap}`,
        )
        .join('\n');
      expect(latched(text)).to.equal(frames.map(({ hex }) => bits(hex)).join(''));
      const { cs, sck } = pinsOf(text);
      frames.forEach(({ setup, hold }, i) => {
        const [fall, rise] = cs.times.subarray(2 * i);
        const rises = timesOf(sck, 1).filter((time) => time >= fall && time <= rise);
        expect([rises[0] - fall, rise - rises.at(-1)!]).to.eql([setup, hold]);
      });
    };
    fc.assert(fc.property(fc.array(frame, { minLength: 1, maxLength: 4 }), holds), SEEDED);
  });

  it('sends the same bits with a hold anywhere', () => {
    const length = fc.oneof(ps(1, 500_000), fc.constantFrom('1 clock', '5 clocks'));
    const holds = (hex, mode, during, at, held) => {
      const clock = during ? 1 + (at % bits(hex).length) : at % (bits(hex).length + 1);
      const text = `mode ${mode}\nframe ${hex}, hold ${during ? 'during' : 'after'} ${clock} for ${held}`;
      expect(latched(text)).to.equal(bits(hex));
    };
    fc.assert(fc.property(hexBytes, fc.constantFrom(0, 3), fc.boolean(), fc.nat(), length, holds), SEEDED);
  });

  it('gives a well-formed trace or a placed error for any mix of words', () => {
    const time = fc.oneof(ps(0, 3), ps(0, 300_000));
    const clock = fc.nat(9);
    const join = (...parts) =>
      fc
        .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
        .map((words) => words.join(' '));
    const setting = fc.oneof(
      join(fc.constantFrom('cs-setup', 'cs-hold', 'cs-gap', 'si-delay'), time),
      fc.constantFrom(
        'mode 0',
        'mode 1',
        'mode 2',
        'mode 3',
        'clock 5GHz',
        'clock 3kHz',
        'duty 1%',
        'duty 99%',
        'sampling rapids',
      ),
    );
    const when = fc.constantFrom('after', 'during');
    const edge = fc.oneof(
      fc.constantFrom('cs fall', 'cs rise'),
      join(fc.constantFrom('sck rise', 'sck fall', 'si', 'so', 'hold'), clock),
    );
    const option = fc.oneof(
      setting,
      join('cut', clock),
      join('hold', when, clock, 'for', fc.oneof(time, fc.constant('2 clocks'))),
      join(fc.constantFrom('hold low', 'wp low', 'hold high'), when, clock),
      join(
        'move',
        edge,
        fc.integer({ min: -400, max: 400 }).map((ns) => `${ns}ns`),
      ),
    );
    const frame = fc.constantFrom(
      'frame',
      'wake',
      'clocks 9',
      'dual-read 0',
      'frame A5 quad 5A receive 1',
      'frame dual receive 3',
    );
    const line = fc.oneof(
      {
        weight: 6,
        arbitrary: join(
          frame,
          fc.array(option, { maxLength: 2 }).map((options) => options.join(', ')),
        ),
      },
      { weight: 4, arbitrary: setting },
      {
        weight: 2,
        arbitrary: fc.oneof(
          join('wait', time),
          fc.constantFrom('wp low', 'hold z', 'power cycle', 'fail-next'),
        ),
      },
      { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 8 }) },
    );
    const holds = (lines) => {
      try {
        const { trace, options } = compileScenario(lines.join('\n'));
        expectWellFormed(trace);
        const times = options.events!.map((event) => event.time);
        expect(times).to.eql(times.toSorted((a, b) => a - b));
      } catch (error) {
        if (!(error instanceof ScenarioError)) throw error;
        expect(error.message).to.match(/^line [1-9]\d*, column [1-9]/);
      }
    };
    fc.assert(fc.property(fc.array(line, { maxLength: 6 }), holds), { ...SEEDED, numRuns: 3000 });
  });
});
