import { expect } from 'chai';
import fc from 'fast-check';
import { analyze } from '../../src/engine/analyze.ts';
import { slewLimit } from '../../src/parts/limits.ts';
import { drawFigure } from '../../src/render/draw.ts';
import { voltageRange, withEnvelopes } from '../../src/render/envelope.ts';
import { layOut } from '../../src/render/layout.ts';
import { intervalLabels } from '../../src/render/overlays/timing.ts';
import { simulate, SIZE, wordsOf } from './figures.ts';

const voltages = (volts, period = 1) => ({ volts, start: 0, period, low: 0, high: 1.8, threshold: 0.9 });

function withVoltageOnSi(volts, period) {
  const { trace } = simulate('clock 1MHz\nread 0 4');
  const analysis = analyze({ ...trace, analog: { si: voltages(volts, period) } });
  return { analysis, lane: layOut(analysis, SIZE).lanes.si };
}

const curveOf = (shapes) =>
  shapes.find(({ kind, ink, dashed }) => kind === 'line' && ink === 'accent' && !dashed);
const dotsOf = (shapes) =>
  shapes.filter(({ kind, ink, height }) => kind === 'rect' && ink === 'accent' && height === 3);

describe('the analog trace', () => {
  it('finds the same extremes as a scan of the samples, also after a worker has handed it over', () => {
    const samples = fc.float32Array({ minLength: 1, maxLength: 5000, size: 'max', noNaN: true });
    const property = fc.property(samples, fc.nat(), fc.nat(), (volts, a, b) => {
      const [first, last] = [a % volts.length, b % volts.length].sort((x, y) => x - y);
      const part = volts.subarray(first, last + 1);
      const handed = structuredClone(withEnvelopes({ analog: { si: voltages(volts) } })).analog.si;
      const [low, high] = voltageRange(handed, first, last + 1);
      return low === Math.min(...part) && high === Math.max(...part);
    });
    fc.assert(property, { seed: 5, numRuns: 60 });
  });

  it('keeps one high sample among a million, with two points to a pixel', () => {
    const volts = new Float32Array(1e6);
    volts[500_500] = 1.8;
    const { analysis, lane } = withVoltageOnSi(volts, 1);
    const shapes = drawFigure(analysis, { start: 0, end: 1e6 }, SIZE);
    const { points } = curveOf(shapes);
    const raised = points.filter((_, i) => i % 2 === 0 && Math.abs(points[i + 1] - lane.high) < 0.01);
    expect(raised).to.deep.equal([572]);
    expect(points).to.have.length.at.most(4000);
    expect(dotsOf(shapes)).to.have.length(0);
  });

  for (const [zoom, end] of [
    ['in', 5000],
    ['out', 1e7],
  ]) {
    it(`draws samples beyond the range at the sides of the lane and skips NaN, zoomed ${zoom}`, () => {
      const volts = new Float32Array(10_000);
      volts.set([0, Infinity, NaN, -Infinity]);
      const { analysis, lane } = withVoltageOnSi(volts.fill(NaN, 100, 200), 1000);
      const { points } = curveOf(drawFigure(analysis, { start: 0, end }, SIZE));
      expect(points.every(Number.isFinite)).to.equal(true);
      expect(points.filter((_, i) => i % 2 === 1)).to.include.members([lane.top + 1, lane.bottom - 1]);
    });
  }

  it('shows its samples, threshold and scale when zoomed in, and is cut at the sides', () => {
    const { analysis, lane } = withVoltageOnSi(Float32Array.of(0, 1.8, 1.8, 0), 1000);
    const shapes = drawFigure(analysis, { start: 500, end: 2500 }, SIZE);
    const expected = [72, lane.middle, 322, lane.high, 822, lane.high, 1072, lane.middle];
    expect(curveOf(shapes).points.map((value) => Number(value.toFixed(2)))).to.deep.equal(expected);
    expect(dotsOf(shapes).map(({ x }) => x + 1)).to.deep.equal([322, 822]);
    expect(shapes.find(({ ink, dashed }) => ink === 'accent' && dashed).points[1]).to.equal(lane.middle);
    expect(wordsOf(shapes)).to.include.members(['0.9 V', '1.8 V', '0 V']);
  });

  it('dimensions a slow edge as a slew rate against a minimum', () => {
    const limit = slewLimit(0.1, { source: 'datasheet' });
    const [label] = intervalLabels(
      { symbol: 'tCLKR', measured: 20_000, limit, verdict: null, ink: 'error' },
      1000,
    );
    expect(label.map(({ text }) => text).join('')).to.equal('tCLKR 0.05 V/ns · min 0.1 V/ns');
  });
});
