import { expect } from 'chai';
import fc from 'fast-check';
import { forEachCluster, forEachSpan } from '../../src/render/clusters.ts';
import { measurePulse } from '../../src/render/pulse.ts';
import { axisTicks, formatInstant } from '../../src/render/rows/axis.ts';
import { FONTS, textWidth } from '../../src/render/text.ts';
import { confined, Viewport, zoomed } from '../../src/render/viewport.ts';

const SECONDS_20 = 20e12;
const labelsOf = (start: number, end: number) => {
  const { offset, ticks } = axisTicks(new Viewport({ start, end }, 0, 550));
  return [offset, ...ticks.map(({ label }) => label)];
};

describe('viewport', () => {
  it('tells single picoseconds apart 20 s into a trace', () => {
    const viewport = new Viewport({ start: SECONDS_20, end: SECONDS_20 + 20 }, 72, 1072);
    expect(viewport.x(SECONDS_20 + 1)).to.equal(122);
    expect(viewport.time(572)).to.equal(SECONDS_20 + 10);
  });

  it('zooms around the anchor, down to 20 ps', () => {
    expect(zoomed({ start: 0, end: 1000 }, 4, 200)).to.eql({ start: 150, end: 400 });
    expect(zoomed({ start: 0, end: 1000 }, 1e9, 500)).to.eql({ start: 490, end: 510 });
  });

  it('stays within the trace and its margins of 1.5%', () => {
    const trace = { start: -1000, end: 1000 };
    expect(confined({ start: 5000, end: 5100 }, trace)).to.eql({ start: 930, end: 1030 });
    expect(confined({ start: -9000, end: 9000 }, trace)).to.eql({ start: -1030, end: 1030 });
  });
});

describe('time axis', () => {
  it('labels round times in one unit, also before the trigger', () => {
    expect(labelsOf(-40_000, 60_000)).to.eql([0, '-40 ns', '-20 ns', '0 ns', '20 ns', '40 ns', '60 ns']);
    expect(labelsOf(1e6, 1.5e6)).to.eql([0, '1.0 µs', '1.1 µs', '1.2 µs', '1.3 µs', '1.4 µs', '1.5 µs']);
  });

  it('counts from an offset when the labels would grow long', () => {
    const labels = labelsOf(SECONDS_20 + 3105, SECONDS_20 + 3130);
    expect(labels).to.eql([
      SECONDS_20 + 3000,
      '+105 ps',
      '+110 ps',
      '+115 ps',
      '+120 ps',
      '+125 ps',
      '+130 ps',
    ]);
    expect(formatInstant(SECONDS_20 + 3000)).to.equal('20.000 000 003 s');
    expect(formatInstant(-1500)).to.equal('-1.5 ns');
  });
});

describe('clusters', () => {
  const viewport = new Viewport({ start: 0, end: 1000 }, 0, 100);

  it('joins times that are at most the gap apart', () => {
    const found: number[][] = [];
    const times = Float64Array.of(-5, 0, 100, 120, 140, 161, 1000, 1001);
    forEachCluster(times, viewport, 2, (first, last) => found.push([first, last]));
    expect(found).to.eql([
      [1, 1],
      [2, 4],
      [5, 5],
      [6, 6],
    ]);
  });

  it('visits each span in view once, and never hides a wide one in a run', () => {
    const pairs = fc.array(fc.tuple(fc.nat(40), fc.integer({ min: 1, max: 60 })), {
      maxLength: 60,
      size: 'max',
    });
    const property = fc.property(pairs, (gapsAndWidths) => {
      let time = -200;
      const spans = gapsAndWidths.map(([gap, width]) => [(time += gap), (time += width)]);
      const seen: [number, boolean][] = [];
      forEachSpan(
        { count: spans.length, startOf: (i) => spans[i][0], endOf: (i) => spans[i][1] },
        viewport,
        3,
        (index) => seen.push([index, true]),
        (first, last) => {
          for (let i = first; i <= last; i++) seen.push([i, false]);
        },
      );
      const expected = spans.flatMap(([start, end], i) =>
        (end > 0 || (end === 0 && spans[i + 1]?.[0] !== 0)) && start <= 1000 ? [[i, end - start > 30]] : [],
      );
      expect(seen).to.eql(expected);
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('pulses', () => {
  const signal = {
    initial: 0,
    times: Float64Array.of(10, 14, 30, 33),
    levels: Uint8Array.of(1, 0, 1, 2),
  } as const;

  it('have a width, and a period when the level comes back', () => {
    expect(measurePulse(signal, 11)).to.eql({ start: 10, end: 14, level: 1, width: 4, period: 20 });
    expect(measurePulse(signal, 20)).to.include({ width: 16, period: null });
  });

  it('are not measured where the trace cuts them', () => {
    expect([measurePulse(signal, 5), measurePulse(signal, 40)]).to.eql([null, null]);
  });
});

describe('text widths', () => {
  it('agree with those of the fonts that the figure asks for', () => {
    const text = 'Byte/Page Program 000100h · 1.5 µs (WP, Quad?)';
    // By measureText in Liberation Sans and DejaVu Sans Mono. Recorded, since a machine may have neither.
    const ems = { regular: 22.459, bold: 23.233, mono: 27.694 };
    for (const font of Object.values(FONTS)) {
      const face = font.family.endsWith('monospace') ? 'mono' : font.bold ? 'bold' : 'regular';
      expect(textWidth(text, font) / (ems[face] * font.size)).to.be.within(0.97, 1.11);
    }
  });
});
