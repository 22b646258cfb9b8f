import { expect } from 'chai';
import fc from 'fast-check';
import { hostSampleOf } from '../../src/analysis/query/host-samples.ts';
import { fieldsOf } from '../../src/analysis/query/transactions.ts';
import { drawFigure } from '../../src/render/draw.ts';
import { layOut } from '../../src/render/layout.ts';
import { simulate, SIZE, uprights, wordsOf } from './figures.ts';

// At the flash, data clock 2 is launched at 3600 ns, is valid from 3605, rises at 3650 and lasts until 3702.
const READ = 'preload 0 "H"\nread 0 1';
const VIEW = { start: 3_600_000, end: 3_725_000 };
const xOf = (ns) => 72 + (ns - 3600) * 8;

function draw(text, view = VIEW) {
  const analysis = simulate(text);
  const { hostLane: lane, lanes } = layOut(analysis, SIZE);
  const shapes = drawFigure(analysis, view, SIZE);
  const marks = shapes.filter(({ kind, points }) => kind === 'area' && points[1] === lane?.high);
  return { lane, lanes, shapes, marks: marks.map(({ points }) => points[0]) };
}

describe('the lane of SO at the host', () => {
  it('is there only when the timing of the host matters', () => {
    expect(draw(READ).lane).to.equal(null);
    for (const setting of [
      'board-delay 1ns',
      'host-setup 1ns',
      'host-hold 1ns',
      'sampling rapids',
      'clock 120MHz',
    ])
      expect(wordsOf(draw(`${setting}\n${READ}`).shapes), setting).to.include('SO at host');
  });

  it('draws SO one board delay later, and the sample one board delay before the edge', () => {
    const { lane, shapes, marks } = draw(`board-delay 10ns\n${READ}`);
    expect(uprights(shapes, lane.high, lane.low)).to.have.members([3612, 3615, 3712, 3715].map(xOf));
    expect(marks).to.eql([xOf(3640)]);
    expect(wordsOf(shapes, { top: lane.high, bottom: lane.low })).to.eql(['1']);
    expect(draw(`board-delay 10ns\nsampling rapids\n${READ}`).marks).to.eql([xOf(3690)]);
  });

  it('dimensions a missed setup between those very edges, and nowhere else', () => {
    const { lane, lanes, shapes } = draw(`board-delay 10ns\nhost-setup 30ns\n${READ}`);
    const red = shapes.filter(({ ink }) => ink === 'error');
    expect(uprights(red, lane.notes - 5, lane.low)).to.have.members([xOf(3615), xOf(3640)]);
    expect(uprights(red, lanes.so.high, lanes.so.low)).to.eql([]);
    expect(wordsOf(shapes, lane).join('')).to.contain('✕ host-setup 25 ns');
  });

  it('dimensions the hold that the user picked, which the engine times from the flash', () => {
    const analysis = simulate(`board-delay 10ns\n${READ}`);
    const { hostLane: lane } = layOut(analysis, SIZE);
    const measurement = { symbol: 'host-hold', span: { start: 3_650_000, end: 3_722_000 } };
    const shapes = drawFigure(analysis, VIEW, SIZE, { measurement });
    expect(uprights(shapes, lane.notes - 5, lane.low)).to.have.members([xOf(3640), xOf(3712)]);
    expect(wordsOf(shapes, lane).join('')).to.contain('✓ host-hold 72 ns');
  });

  it('costs by the pixel', () => {
    const text = 'board-delay 1ns\nrepeat 3000\nread 0 4\nread 0 4, board-delay 2ns\nend';
    expect(draw(text, { start: 0, end: 41e9 }).shapes.length).to.be.below(1000);
  });

  it('fails the same checks as the engine', () => {
    const ps = fc.integer({ min: 0, max: 6000 });
    const property = fc.property(
      ps,
      ps,
      ps,
      fc.boolean(),
      fc.boolean(),
      (delay, setup, hold, rapid, mode3) => {
        const analysis =
          simulate(`clock 50MHz\nmode ${mode3 ? 3 : 0}\nboard-delay ${delay}ps\nhost-setup ${setup}ps
        host-hold ${hold}ps\nsampling ${rapid ? 'rapids' : 'ordinary'}\nfast-read 0 1, hold after 43 for 2 clocks`);
        const field = fieldsOf(analysis, 0).at(-1);
        const checks = [0, 1, 2, 3, 4, 5, 6, 7].flatMap(
          (i) => hostSampleOf({ analysis, transaction: 0, field, clock: 40 + i })?.checks ?? [],
        );
        for (const { symbol, count, failed, worst } of analysis.timing.filter((each) =>
          each.symbol.startsWith('host'),
        )) {
          const own = checks.filter((check) => check.symbol === symbol);
          const failures = own.filter(({ verdict }) => verdict === 'fail');
          expect([own.length, failures.length, Math.min(...own.map(({ measured }) => measured))]).to.eql([
            count,
            failed,
            worst.ps,
          ]);
        }
      },
    );
    fc.assert(property, { seed: 4, numRuns: 60 });
  });
});

describe('a quad field', () => {
  it('has its bits written on WP and HOLD', () => {
    const { lanes, shapes } = draw('part generic\nquad-program 0 A5', { start: 3_500_000, end: 3_700_000 });
    const bitsOn = ({ high, low }) => wordsOf(shapes, { top: high, bottom: low });
    expect([lanes.hold, lanes.wp, lanes.so, lanes.si].map(bitsOn)).to.eql([
      ['1', '0'],
      ['0', '1'],
      ['1', '0'],
      ['0', '1'],
    ]);
  });
});
