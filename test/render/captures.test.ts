import { expect } from 'chai';
import { analyze } from '../../src/engine/analyze.ts';
import { GENERIC } from '../../src/parts/generic.ts';
import { drawFigure } from '../../src/render/draw.ts';
import { frameSpan } from '../../src/render/framing.ts';
import { layOut } from '../../src/render/layout.ts';
import { SIZE, textsOf, wordsOf } from './figures.ts';

/** Times are in nanoseconds. With this view, one is a pixel and time 0 is at x = 72. */
const VIEW = { start: 0, end: 1e6 };

function toggling(initial, times) {
  const levels = Uint8Array.from(times, (_, i) => (initial + i + 1) % 2);
  return { initial, times: Float64Array.from(times, (ns) => ns * 1000), levels };
}

function capture(sampleNs, clockEdges, siEdges = []) {
  const pins = {
    cs: toggling(1, [50, 950]),
    sck: toggling(0, clockEdges),
    si: toggling(0, siEdges),
    so: toggling(1, []),
    hold: toggling(1, []),
    wp: toggling(1, []),
  };
  return analyze({ ...VIEW, pins, resolution: { ps: sampleNs * 1000, source: 'file' } }, { part: GENERIC });
}

const clock = (count, period, high) =>
  Array.from({ length: count }, (_, k) => [100 + k * period, 100 + k * period + high]).flat();
const amber = (analysis) => {
  const { high, low } = layOut(analysis, SIZE).lanes.sck;
  return drawFigure(analysis, VIEW, SIZE).filter(
    ({ kind, ink, y }) => kind === 'rect' && ink === 'warning' && y >= high - 4 && y <= low,
  );
};

describe('drawing what is special to captures', () => {
  it('rings a spike on its pin, and shows it among five real clocks', () => {
    const edges = clock(8, 100, 50).toSpliced(5, 0, 320, 321);
    const analysis = capture(1, edges);
    expect(amber(analysis).map(({ x, width }) => [x, width])).to.deep.equal([[72 + 315, 11]]);
    const { start, end } = frameSpan(analysis, { start: 320_000, end: 321_000 });
    expect(end - start).to.equal(500_000);
    expect(amber(capture(1, clock(8, 100, 50)))).to.deep.equal([]);
  });

  it('tints an undersampled frame and dots its samples', () => {
    const shapes = amber(capture(10, clock(29, 20, 10)));
    expect(shapes[0]).to.include({ x: 72 + 50, width: 900 });
    expect(shapes.slice(1).map(({ x }) => x + 1 - 72)).to.deep.equal(
      Array.from({ length: 100 }, (_, i) => i * 10),
    );
  });

  it('calls WP and HOLD IO2 and IO3 from the first quad field on, and in no other trace', () => {
    // EBh: SI is high but for clocks 4 and 6, and the ninth clock rises at 420 ns.
    const quad = capture(1, clock(20, 40, 20), [80, 200, 240, 280, 320]);
    const shapes = drawFigure(quad, VIEW, SIZE);
    const { wp, hold } = layOut(quad, SIZE).lanes;
    expect(textsOf(shapes, wp).find(({ text }) => text === 'IO2').x).to.be.within(72 + 400, 72 + 425);
    expect(wordsOf(shapes, hold)).to.include('IO3');
    expect(wordsOf(drawFigure(capture(1, clock(8, 100, 50)), VIEW, SIZE))).not.to.include('IO2');
  });
});
