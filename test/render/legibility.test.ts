import { expect } from 'chai';
import { drawFigure } from '../../src/render/draw.ts';
import { layOut } from '../../src/render/layout.ts';
import { LATE_BIT, simulate, SIZE, textsOf } from './figures.ts';

describe('the labels of a figure', () => {
  it('are not struck through by the cursor', () => {
    // SCK first rises at 350 ns, which is x = 422, under the clock number 1.
    const shapes = drawFigure(simulate('write-enable'), { start: 0, end: 1e6 }, SIZE, { cursor: 350_000 });
    const number = textsOf(shapes).find(({ text, x, width }) => text === '1' && x < 422 && x + width > 422);
    const pieces = shapes.filter(
      ({ kind, ink, points }) => kind === 'line' && ink === 'accent' && points[0] === 422,
    );
    expect(pieces.length).to.be.above(2);
    expect(pieces.filter(({ points }) => points[1] < number.y && points[3] > number.y - 7)).to.deep.equal([]);
  });

  it('keep bit digits off the edges of their pin', () => {
    const analysis = simulate('frame 55, mode 1');
    const shapes = drawFigure(analysis, { start: 0, end: 5e6 }, SIZE);
    const digits = textsOf(shapes, layOut(analysis, SIZE).lanes.si);
    expect(digits.map(({ text }) => text).join('')).to.equal('00101010');
    const edges = Array.from(analysis.trace.pins.si.times, (time) => 72 + time / 5000);
    for (const { x, width } of digits)
      expect(edges.filter((edge) => edge > x - 2 && edge < x + width + 2)).to.deep.equal([]);
  });

  it('tell of a doubt in the colour of a warning', () => {
    const analysis = simulate(LATE_BIT);
    const view = { start: analysis.transactions.start[1], end: analysis.transactions.end[1] };
    const remark = textsOf(drawFigure(analysis, view, SIZE)).find(({ text }) =>
      text.includes('doubtful decode'),
    );
    expect(remark.ink).to.equal('warning');
  });

  it('leave a gap between HOLD and the overbar of WP in a low figure with the host lane', () => {
    const { lanes, hostLane } = layOut(simulate('board-delay 1ns\nread 0 1'), { width: 768, height: 290 });
    expect(hostLane).to.not.equal(null);
    expect(lanes.wp.middle - lanes.hold.middle).to.be.at.least(16);
  });
});
