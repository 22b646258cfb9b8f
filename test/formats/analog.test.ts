import { expect } from 'chai';
import fc from 'fast-check';
import { strToU8 } from 'fflate';
import { analyze } from '../../src/engine/analyze.ts';
import { digitize } from '../../src/formats/analog/threshold.ts';
import { fileFromBytes } from '../../src/formats/capture-file.ts';
import { readCapture } from '../../src/formats/read-capture.ts';
import { AT25DL081 } from '../../src/parts/at25dl081.ts';
import { HIGH, LOW } from '../../src/signal/signal.ts';
import { read, wave } from '../support/capture-files.ts';
import { analogSession, probed, pulses, sentBytes, vcdOf, voltsOf } from '../support/probes.ts';

const channel = (volts: ArrayLike<number>) => ({ volts: Float32Array.from(volts), start: 0, period: 1000 });
const rest = (volts: number, count = 20) => Array<number>(count).fill(volts);
const logic = (volts: ArrayLike<number>, threshold?: number) =>
  wave(digitize([channel(volts)], threshold)[0].signal);

/** Even noise within ± `size`. */
function noisy(volts: Float32Array, size: number, seed: number) {
  let state = seed;
  return volts.map((value) => value + size * ((state = (state * 48271) % 2147483647) / 2 ** 30 - 1));
}

describe('thresholds', () => {
  // Samples 19 to 22 are 0, 0.5, 1.3 and 2 V, so 1 V is passed 0.5 / 0.8 of the way from 20 ns to 21 ns.
  const RAMP = [...rest(0), 0.5, 1.3, ...rest(2)];

  it('interpolates the crossing of the middle, or of a given voltage', () => {
    expect(logic(RAMP)).to.equal('0 20.625:1');
    expect(logic(RAMP, 0.7)).to.equal('0 20.25:1');
    expect(logic(RAMP, 2.5)).to.equal('0');
  });

  it('makes one edge of a dither at the threshold, and none of a runt', () => {
    expect(logic([...rest(0), 0.9, 1.1, 0.9, 1.1, ...rest(2)])).to.equal('0 21.5:1');
    expect(logic([...rest(0), 1.1, ...rest(0), ...rest(2)])).to.equal('0 40.5:1');
  });

  it('is moved neither by overshoot nor by samples that are off the screen or missing', () => {
    const [{ analog, signal }] = digitize([
      channel([NaN, ...rest(0, 200), 9, 9.9e37, ...rest(3.3, 200), NaN]),
    ]);
    expect(analog.threshold).to.be.closeTo(1.65, 0.001);
    expect([signal.initial, signal.times.length]).to.eql([LOW, 1]);
  });

  it('finds one short pulse in a long, noisy rest', () => {
    const volts = noisy(new Float32Array(100_000).fill(3.3).fill(0, 500, 505), 0.1, 1);
    expect([...digitize([channel(volts)])[0].signal.times].map((time) => Math.floor(time / 1000))).to.eql([
      499, 504,
    ]);
  });

  it('gives a flat or merely noisy channel no edges', () => {
    const property = fc.property(
      fc.constantFrom(0, 1.8, 3.3),
      fc.constantFrom(0, 0.01, 0.2, 0.5),
      fc.integer({ min: 1, max: 1e9 }),
      (level, size, seed) => {
        expect(logic(noisy(new Float32Array(2000).fill(level), size, seed))).to.equal(level > 0 ? '1' : '0');
      },
    );
    fc.assert(property, { seed: 5, numRuns: 40 });
    expect(logic([0, 0.2, 0, 0, 0.2, 0.2, 0, 0.2])).to.equal('0');
  });

  it('takes a small swing for crosstalk only beside a full one', () => {
    const small = channel([...rest(0), 0.1, 0.2, ...rest(0.33)]);
    expect(digitize([small])[0].signal.times).to.have.length(1);
    expect(digitize([small, channel(RAMP)])[0].signal.times).to.have.length(0);
  });

  it('puts noisy ramps within noise ÷ slope of their middles', () => {
    const gaps = fc.array(fc.integer({ min: 30_000, max: 90_000 }), { minLength: 1, maxLength: 12 });
    const property = fc.property(
      gaps,
      fc.integer({ min: 1, max: 1e9 }),
      fc.boolean(),
      (steps, seed, startsHigh) => {
        let time = 0;
        const edges = steps.map((step) => (time += step));
        const clean = voltsOf(
          pulses(startsHigh ? HIGH : LOW, edges),
          Math.ceil(time / 1000) + 40,
          1000,
          18_000,
        );
        const { times } = digitize([channel(noisy(clean, 0.08, seed))], 0.9)[0].signal;
        expect(times).to.have.length(edges.length);
        // 80 mV on a slope of 0.1 V/ns.
        edges.forEach((edge, i) => expect(times[i]).to.be.closeTo(edge, 800));
      },
    );
    fc.assert(property, { seed: 5, numRuns: 60 });
  });
});

describe('analog captures', () => {
  /** SCK is low for 25 ns, so SI has that less `siDelay` to set up. Ramps take 3 ns, with 18 mV of noise. */
  function scope(siDelay: number) {
    const { pins, end, analysis } = probed(`clock 20MHz\nsi-delay ${siDelay}ps\nread-id\nread 0x5a5a5 2`);
    const [cs, sck, si, so] = ['cs', 'sck', 'si', 'so'].map((pin, i) =>
      noisy(voltsOf(pins[pin], Math.floor(end / 500), 500, 3000), 0.018, i + 1),
    );
    return { volts: { cs, sck, si, so }, pins, end, analysis };
  }

  for (const [setup, verdict] of [
    [3300, 'pass'],
    [2200, 'inconclusive'],
    [1200, 'fail'],
  ] as const) {
    it(`measures a setup of ${setup} ps between samples 500 ps apart: ${verdict}`, async () => {
      const { cs, sck, si, so } = scope(25_000 - setup).volts;
      const { trace, pins } = await read(analogSession({ CH1: si, CH2: cs, CH3: so, CH4: sck }));
      expect(pins).to.eql({ cs: 'CH2', sck: 'CH4', si: 'CH1', so: 'CH3' });
      expect(trace.resolution).to.eql({ ps: 500, source: 'file' });
      const row = (symbol: string) =>
        analyze(trace, { part: AT25DL081 }).timing.find((result) => result.symbol === symbol)!;
      expect(row('tDS').verdict).to.equal(verdict);
      // The noise moves each of the two edges by up to 18 mV ÷ 0.6 V/ns.
      expect(row('tDS').marginPs).to.be.closeTo(setup - 2000, 65);
      // 1.8 V in 3 ns.
      expect(row('tCLKR').worst!.ps).to.be.closeTo(1667, 70);
    });
  }

  it('joins analog and logic channels, at the coarser resolution', async () => {
    const { volts, pins, end, analysis } = scope(1000);
    const { trace } = await readCapture([
      fileFromBytes(analogSession({ SCK: volts.sck }), 'analog.sr'),
      fileFromBytes(strToU8(vcdOf({ CS: pins.cs, MOSI: pins.si }, end)), 'digital.vcd'),
    ]);
    expect(Object.keys(trace.analog!)).to.eql(['sck']);
    expect(trace.resolution.source).to.equal('grid');
    expect(trace.resolution.ps).to.be.above(500);
    expect(sentBytes(analyze(trace))).to.eql(sentBytes(analysis));
  });

  it('prefers a logic channel to its analog twin, unless told otherwise', async () => {
    const { volts, pins, end } = scope(1000);
    const files = [
      fileFromBytes(analogSession({ CS: volts.cs, SCK: volts.sck, X: volts.si }), 'analog.sr'),
      fileFromBytes(strToU8(vcdOf({ CS: pins.cs, SCK: pins.sck, X: pins.si }, end)), 'digital.vcd'),
    ];
    const logic = { cs: 'CS (digital)', sck: 'SCK (digital)', si: 'X (digital)' };
    expect(await readCapture(files)).to.deep.include({ pins: logic, otherSelects: [], warnings: [] });
    const sck = 'SCK (analog)';
    expect((await readCapture(files, { pins: { sck } })).pins).to.eql({ ...logic, sck });
  });
});
