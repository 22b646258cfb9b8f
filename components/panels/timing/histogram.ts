import { axisBottom, scaleSqrt } from 'd3';
import { css, html, nothing, svg, type SVGTemplateResult, type TemplateResult } from 'lit';
import type { TimingResult } from '../../../src/analysis/analysis.ts';
import { formatMeasured } from '../../../src/parts/limits.ts';
import { PARAMETERS, shownBoundOf } from '../../../src/parts/parameters.ts';
import { clamp } from '../../../src/render/clamp.ts';
import { type Bar, type Histogram, histogramOf } from '../../../src/render/histogram.ts';
import { timingRow } from '../../../src/report/wording.ts';
import { formatCount } from '../../../src/signal/count.ts';
import { formatDuration, formatFrequency, type Picoseconds, SECOND } from '../../../src/signal/time.ts';
import { plotAxis } from '../plot-axis.ts';

export const histogramStyles = css`
  .histogram {
    display: block;
    flex: none;
  }
  .histogram .pass {
    fill: var(--spi-ok);
  }
  .histogram .fail,
  .histogram .beyond {
    fill: var(--spi-error);
  }
  .histogram .inconclusive,
  .histogram .doubt {
    fill: var(--spi-warning);
  }
  .histogram .beyond {
    opacity: 0.1;
  }
  .histogram .doubt {
    opacity: 0.22;
  }
  .histogram .limit {
    stroke: var(--spi-text);
    stroke-dasharray: 3 2;
  }
  .histogram .floor {
    stroke: var(--spi-border);
  }
  .histogram .limit-label {
    fill: var(--spi-text);
  }
`;

/** `top` and `floor` bound the tallest bar. */
const SMALL = { width: 96, height: 18, inset: 2, top: 2, floor: 17, bar: 3 };
const LARGE = { width: 460, height: 104, inset: 26, top: 32, floor: 84, bar: 7 };
type Size = typeof SMALL;

const LABEL_SPACING = 58;
/** Half the width of the limit's label, which must not be cut at a side. */
const LIMIT_LABEL_REACH = 55;

/** Those of `items`, in their order of priority, whose labels do not collide. */
function spaced<T>(items: readonly T[], xOf: (item: T) => number): T[] {
  const kept: T[] = [];
  for (const item of items)
    if (kept.every((other) => Math.abs(xOf(other) - xOf(item)) >= LABEL_SPACING)) kept.push(item);
  return kept;
}

function topOf({ bars }: Histogram, { top, floor }: Size): (bar: Bar) => number {
  // The one bad edge among a million good ones must still show.
  const scale = scaleSqrt([0, Math.max(...bars.map(({ count }) => count))], [floor - 4, top]);
  return ({ count }) => scale(count);
}

function renderShapes(result: TimingResult, plot: Histogram, size: Size): SVGTemplateResult {
  const { limit, bars } = plot;
  const [left, right] = plot.scale.range();
  const { floor } = size;
  const ceiling = size.top / 2;
  const y = topOf(plot, size);
  const box = (name: string, from: number, to: number, top: number): SVGTemplateResult =>
    svg`<rect class=${name} x=${from} y=${top} width=${to - from} height=${floor - top}></rect>`;
  const failsAbove = shownBoundOf(result.symbol) === 'max';
  return svg`
    ${limit && (failsAbove ? box('beyond', limit.to, right, ceiling) : box('beyond', left, limit.from, ceiling))}
    ${limit && limit.to > limit.from ? box('doubt', limit.from, limit.to, ceiling) : nothing}
    <path class="floor" d="M${left} ${floor + 0.5}H${right}"></path>
    ${bars.map((bar) => box(bar.verdict, bar.x - size.bar / 2, bar.x + size.bar / 2, y(bar)))}
    ${limit && svg`<path class="limit" d="M${limit.x} ${ceiling}V${floor}"></path>`}`;
}

function ticksOf({ scale, isLogarithmic }: Histogram): number[] {
  if (!isLogarithmic) return scale.ticks(6);
  const decades = Array.from({ length: Math.log10(scale.domain()[1]) + 1 }, (_, power) => 10 ** power);
  return spaced([0, ...decades.reverse()], scale);
}

function formatTick({ symbol }: TimingResult, value: number): string {
  const { group } = PARAMETERS[symbol];
  if (group === 'slew') return formatMeasured(symbol, SECOND / value);
  return group === 'clock' ? formatFrequency(value) : formatDuration(value);
}

export function smallHistogram(result: TimingResult, resolution: Picoseconds): TemplateResult {
  return html`<svg
    class="histogram"
    width=${SMALL.width}
    height=${SMALL.height}
    viewBox="0 0 ${SMALL.width} ${SMALL.height}"
    preserveAspectRatio="none"
    aria-hidden="true"
  >
    ${renderShapes(result, histogramOf(result, resolution, SMALL), SMALL)}
  </svg>`;
}

export function largeHistogram(result: TimingResult, resolution: Picoseconds): TemplateResult {
  const { width, height, floor } = LARGE;
  const plot = histogramOf(result, resolution, LARGE);
  const row = timingRow(result);
  const axis = axisBottom(plot.scale)
    .tickValues(spaced(ticksOf(plot), plot.scale))
    .tickFormat((value) => formatTick(result, Number(value)));
  const y = topOf(plot, LARGE);
  const byUrgency = plot.bars.toSorted(
    (a, b) => Number(b.verdict === 'fail') - Number(a.verdict === 'fail') || b.count - a.count,
  );
  return html`<svg
    class="histogram"
    width=${width}
    viewBox="0 0 ${width} ${height}"
    role="img"
    aria-label="Histogram of ${row.symbol}: ${row.count} measured, the worst ${row.worst}, limit ${row.limit}"
  >
    ${renderShapes(result, plot, LARGE)} ${plotAxis(axis, 0, floor)}
    ${spaced(byUrgency, ({ x }) => x).map(
      (bar) =>
        svg`<text class="count" x=${bar.x} y=${y(bar) - 3} text-anchor="middle">${formatCount(bar.count)}</text>`,
    )}
    ${
      plot.limit &&
      svg`<text class="limit-label" x=${clamp(plot.limit.x, LIMIT_LABEL_REACH, width - LIMIT_LABEL_REACH)} y="11" text-anchor="middle">limit ${row.limit}</text>`
    }
  </svg>`;
}
