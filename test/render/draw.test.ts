import { expect } from 'chai';
import fc from 'fast-check';
import type { Analysis } from '../../src/analysis/analysis.ts';
import { drawFigure } from '../../src/render/draw.ts';
import { NO_SELECTION } from '../../src/render/figure.ts';
import { LANE_NAMES, layOut } from '../../src/render/layout.ts';
import { stepOccurrence } from '../../src/render/occurrences.ts';
import { intervalLabels } from '../../src/render/overlays/timing.ts';
import { wholeView } from '../../src/render/viewport.ts';
import type { Signal } from '../../src/signal/signal.ts';
import { LATE_BIT, simulate, SIZE, textsOf, uprights, wordsOf } from './figures.ts';

const late = simulate(LATE_BIT);
const layout = layOut(late, SIZE);
const setupIndex = late.findings.findIndex(({ rule }) => rule === 'tDS');
const setup = late.findings[setupIndex];

function withWp(wp: Signal, end: number): Analysis {
  return { ...late, trace: { ...late.trace, end, pins: { ...late.trace.pins, wp } } };
}

function drawTransaction(analysis: Analysis, index: number) {
  const { start, end } = analysis.transactions;
  return drawFigure(analysis, { start: start[index], end: end[index] }, SIZE);
}

describe('lanes', () => {
  it('put edges at their times, hatch X, and draw Z in the middle', () => {
    const times = Float64Array.of(100e3, 250e3, 400e3, 500e3);
    const analysis = withWp({ initial: 0, times, levels: Uint8Array.of(1, 0, 2, 3) }, 1e6);
    const { high, low, middle } = layOut(analysis, SIZE).lanes.wp;
    const shapes = drawFigure(analysis, { start: 0, end: 1e6 }, SIZE);
    expect(uprights(shapes, high, low)).to.have.members([172, 322, 472, 572]);
    const hatched = shapes.filter((shape) => shape.kind === 'rect' && shape.hatched && shape.y === high);
    expect(hatched).to.have.length(1);
    expect(hatched[0]).to.include({ x: 472, width: 100 });
    expect(shapes.map((shape) => 'points' in shape && shape.points)).to.deep.include([
      572,
      middle,
      1072,
      middle,
    ]);
  });

  it('never lose a glitch of one picosecond', () => {
    const instants = fc.uniqueArray(fc.integer({ min: 1, max: 99_999 }), { minLength: 1, maxLength: 40 });
    const property = fc.property(instants, fc.integer({ min: 1, max: 3 }), (steps, level) => {
      const glitches = steps.sort((a, b) => a - b).map((step) => step * 2e8);
      const times = Float64Array.from(glitches.flatMap((time) => [time, time + 1]));
      const levels = Uint8Array.from(times, (_, i) => (i % 2 ? 0 : level));
      const analysis = withWp({ initial: 0, times, levels }, 20e12);
      const { high, low } = layOut(analysis, SIZE).lanes.wp;
      const shapes = drawFigure(analysis, { start: 0, end: 20e12 }, SIZE);
      const bands = shapes
        .filter((shape) => shape.kind === 'rect')
        .filter(({ y, height }) => y === high && height === low - high);
      const strokes = [...uprights(shapes, high, low), ...uprights(shapes, (high + low) / 2, low)];
      for (const x of glitches.map((time) => 72 + time / 2e10)) {
        const isInBand = bands.some((band) => band.x <= x + 1e-6 && x <= band.x + band.width + 1e-6);
        expect(isInBand || strokes.includes(x)).to.equal(true);
      }
    });
    fc.assert(property, { seed: 2, numRuns: 50 });
  });

  it("say that a pin was not captured, and that SO is the model's", () => {
    const { cs, sck, si, so } = late.trace.pins;
    const resolution = { ps: 1000, source: 'file' } as const;
    const analysis = { ...late, trace: { ...late.trace, resolution, pins: { cs, sck, si, so } } };
    const words = wordsOf(drawTransaction(analysis, 0));
    expect(words.filter((word) => word === 'not captured')).to.have.length(2);
    expect(words).to.include('model');
    expect(wordsOf(drawTransaction({ ...analysis, soSource: 'captured' }, 0))).not.to.include('model');
  });

  it('share any height from 300 to 700 pixels', () => {
    for (const height of [300, 417, 700]) {
      const { lanes, ruler } = layOut(late, { width: 800, height });
      expect(ruler.bottom).to.be.closeTo(height, 1);
      for (const name of LANE_NAMES) expect(lanes[name].low - lanes[name].high).to.be.within(6, 38);
    }
  });
});

describe('decode rows', () => {
  it('show the command, its fields, its bytes and its bits', () => {
    const shapes = drawTransaction(late, 0);
    const { command, fields, bytes, lanes } = layout;
    expect(wordsOf(shapes, command).join('')).to.equal('✓ Read Array 000100h · 2 bytes');
    expect(wordsOf(shapes, fields).join('|')).to.equal('Opcode |03h|Address |000100h|Data out, 2 bytes');
    expect(wordsOf(shapes, bytes.si).slice(0, 4)).to.eql(['03', '00', '01', '00']);
    expect(wordsOf(shapes, bytes.so)).to.eql(['48', " 'H'", '69', " 'i'"]);
    expect(wordsOf(shapes, lanes.sck)).to.eql(Array.from({ length: 48 }, (_, clock) => String(clock + 1)));
    expect(wordsOf(shapes, lanes.si).join('')).to.equal('00000011' + '00000000' + '00000001' + '00000000');
    expect(
      wordsOf(shapes, lanes.so)
        .filter((word) => word.length === 1)
        .join(''),
    ).to.equal('0100100001101001');
  });

  it('mark a violated bit, the byte that holds it, and the doubt that follows', () => {
    const shapes = drawTransaction(late, 1);
    expect(wordsOf(shapes, layout.lanes.si).indexOf('X') + 1).to.equal(24);
    expect(wordsOf(shapes, layout.bytes.si).slice(0, 4)).to.eql(['03', '00', '??', '00']);
    expect(wordsOf(shapes, layout.command).join('')).to.match(/^\? Read Array\?.*doubtful decode/);
  });

  it('give an outcome in words', () => {
    const shapes = drawTransaction(simulate('program 0 "a"'), 0);
    expect(wordsOf(shapes, layout.command).join('')).to.match(/(⊘.*ignored|✕.*aborted)$/);
  });
});

describe('dimensions', () => {
  // 100 pixels to a nanosecond, with the clock's rise in the middle.
  const view = { start: setup.end - 5000, end: setup.end + 5000 };
  const selection = { ...NO_SELECTION, finding: setupIndex, occurrence: 0 };

  it('join the two edges, and shade the 2 ns that the limit asks for', () => {
    const shapes = drawFigure(late, view, SIZE, { selection });
    const red = shapes.filter(({ ink }) => ink === 'error');
    const { si, sck } = layout.lanes;
    expect(uprights(red, si.high, si.low)).to.eql([472]);
    expect(uprights(red, sck.high, sck.low)).to.eql([572]);
    expect(red.filter((shape) => shape.kind === 'rect').map(({ x, width }) => [x, width])).to.deep.include([
      372, 200,
    ]);
    expect(wordsOf(shapes).join('')).to.include('✕ tDS 1 ns · min 2 ns (borrowed from AT25');
  });

  it('never give a borrowed limit without saying so', () => {
    const limit = { ps: 7000, source: 'related part', reference: 'AT25DQ041' } as const;
    const interval = {
      start: 0,
      end: 1,
      symbol: 'tDS',
      pins: ['si', 'sck'],
      measured: 1,
      limit,
      verdict: 'fail',
      ink: 'error',
    } as const;
    const texts = intervalLabels(interval, 0).map((label) => label.map(({ text }) => text).join(''));
    expect(texts.filter((text) => text.includes('7 ns'))).to.have.length(2);
    for (const text of texts) expect(text.includes('borrowed')).to.equal(text.includes('7 ns'));
  });

  it('give the time between markers', () => {
    const words = wordsOf(drawFigure(late, { start: 0, end: 1e6 }, SIZE, { markers: [600e3, 100e3] }));
    expect(words).to.include.members(['M1', 'M2', 'Δ 500 ns', ' · 2 MHz']);
  });
});

describe('any view', () => {
  const busy = simulate(`${LATE_BIT}\nwrite-enable\nread-status, cs-setup 3ns\nclock 66MHz\nread 0 9`);

  it('has whole labels that do not overlap', () => {
    const share = fc.double({ min: 0, max: 1, noNaN: true });
    const sizes = fc.record({
      width: fc.integer({ min: 320, max: 1600 }),
      height: fc.integer({ min: 280, max: 700 }),
    });
    const property = fc.property(
      share,
      fc.nat(50),
      fc.nat(9),
      sizes,
      fc.constantFrom(...LANE_NAMES),
      (at, zoom, tenth, size, row) => {
        const length = busy.trace.end / 1.2 ** zoom;
        const start = at * busy.trace.end - length / 2;
        const cursor = Math.round(start + (length * tenth) / 10);
        const overlays = { cursor, markers: [cursor + 3000], probe: { row, time: cursor } };
        const texts = textsOf(drawFigure(busy, { start, end: start + length }, size, overlays));
        const boxes = texts.map(({ x, y, width, font, text }) => ({
          text,
          left: x,
          right: x + width,
          top: y - 0.72 * font.size,
          bottom: y,
        }));
        for (const [i, a] of boxes.entries()) {
          expect(
            a.left >= 0 && a.right <= size.width && a.top >= 0 && a.bottom <= size.height,
            a.text,
          ).to.equal(true);
          const other = boxes.find(
            (b, j) =>
              j > i &&
              a.left < b.right - 1e-6 &&
              b.left < a.right - 1e-6 &&
              a.top < b.bottom &&
              b.top < a.bottom,
          );
          expect(other, a.text).to.equal(undefined);
        }
      },
    );
    fc.assert(property, { seed: 3, numRuns: 150 });
  });

  it('has a size that follows the pixels and not the data', () => {
    const crowded = simulate(`clock 40MHz\nsi-delay 11.5ns\n${'read 0x555555 1\n'.repeat(3000)}read 0 20000`);
    expect(crowded.trace.pins.sck.times.length).to.be.above(500_000);
    expect(crowded.findings[0].count).to.be.above(70_000);
    const whole = wholeView(crowded.trace);
    for (let length = whole.end; length > 100; length /= 1.6) {
      for (const start of [whole.start, whole.end * 0.7]) {
        const shapes = drawFigure(crowded, { start, end: start + length }, SIZE);
        const size = shapes.reduce(
          (sum, shape) => sum + ('points' in shape ? shape.points.length / 2 : 1),
          0,
        );
        expect(size).to.be.below(12 * SIZE.width);
      }
    }
  });
});

describe('stepping through occurrences', () => {
  const finding = (...starts: number[]) => ({
    ...setup,
    occurrences: { ...setup.occurrences, start: Float64Array.from(starts) },
  });
  const analysis = { ...late, findings: [finding(10, 30, 30), finding(), finding(5, 30, 40)] };
  const walk = (direction: 1 | -1) => {
    let place = stepOccurrence(analysis, 7, direction)!;
    return Array.from({ length: 7 }, () => {
      const name = `${place.finding}.${place.occurrence}`;
      place = stepOccurrence(analysis, place, direction)!;
      return name;
    }).join(' ');
  };

  it('goes in time order, reaches those that start together, and goes round', () => {
    expect(walk(1)).to.equal('0.0 0.1 0.2 2.1 2.2 2.0 0.0');
    expect(walk(-1)).to.equal('2.0 2.2 2.1 0.2 0.1 0.0 2.0');
    expect(stepOccurrence({ ...late, findings: [finding()] }, 0, 1)).to.equal(null);
  });
});
