import { axisBottom, scaleLinear, scaleSqrt, scaleSymlog, type ScaleContinuousNumeric } from 'd3';
import { css, html, nothing, svg, type SVGTemplateResult, type TemplateResult } from 'lit';
import type { TimingResult, Verdict } from '../../../src/engine/analysis.ts';
import { effectiveLimit, judge } from '../../../src/engine/timing/verdict.ts';
import { formatMeasured } from '../../../src/parts/limits.ts';
import { PARAMETERS } from '../../../src/parts/parameters.ts';
import { timingRow } from '../../../src/report/wording.ts';
import { formatDuration, formatFrequency, type Picoseconds, SECOND } from '../../../src/signal/time.ts';
import { clamp, formatCount } from '../../common/numbers.ts';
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

/** Past this ratio of the longest value to the limit, a linear scale would crush the part that matters. */
const LINEAR_RANGE = 20;
const LABEL_SPACING = 58;

interface Bar {
  readonly x: number;
  readonly verdict: Verdict;
  count: number;
}

interface Plot {
  readonly scale: ScaleContinuousNumeric<number, number>;
  readonly isLogarithmic: boolean;
  readonly bars: readonly Bar[];
  /** The limit, and the band around it that the resolution cannot decide, in pixels. */
  readonly limit?: { readonly x: number; readonly from: number; readonly to: number };
}

/** Plotted in cycles or volts a second, where a longer time is a smaller value. */
const isRate = ({ symbol }: TimingResult): boolean => ['clock', 'slew'].includes(PARAMETERS[symbol].group);

/** A clock is judged over runs of cycles and a slew edge by edge, so no one band stands for a rate's doubt. */
export function bandOfDoubt(result: TimingResult, resolution: Picoseconds): Picoseconds {
  return result.limit && !isRate(result) ? resolution : 0;
}

/** Never harsher than the engine, which also knows of clock runs and doubtful frames. */
function verdictOfBin(result: TimingResult, ps: Picoseconds, resolution: Picoseconds): Verdict {
  const { symbol, limit, failed, inconclusive } = result;
  if (!limit) return 'inconclusive';
  if (result.verdict === 'pass') return 'pass';
  const doubt = inconclusive > 0 ? resolution : 0;
  const verdict = judge(PARAMETERS[symbol].bound, effectiveLimit(limit), ps, doubt);
  return verdict === 'fail' && failed === 0 ? 'inconclusive' : verdict;
}

function plotOf(result: TimingResult, resolution: Picoseconds, size: Size): Plot {
  const valueOf = (ps: Picoseconds): number => (isRate(result) ? SECOND / Math.max(1, ps) : ps);
  const limit = result.limit ? valueOf(result.limit.ps) : undefined;
  const doubt = bandOfDoubt(result, resolution);
  const values = result.histogram.map(({ ps }) => valueOf(ps));
  const shown = limit === undefined ? values : [...values, limit + doubt];
  const [low, high] = [Math.min(0, ...shown), Math.max(1, ...shown)];
  const knee = Math.max(1, (limit ?? 0) + doubt || Math.min(high, ...values.filter((value) => value > 0)));
  const isLogarithmic = high > LINEAR_RANGE * knee;
  const scale = (isLogarithmic ? scaleSymlog().constant(knee) : scaleLinear())
    .domain([low * 1.1, high * 1.1])
    .range([size.inset, size.width - size.inset])
    .clamp(true);

  const bars: Bar[] = [];
  result.histogram.forEach(({ ps, count }, index) => {
    const [x, verdict] = [scale(values[index]), verdictOfBin(result, ps, resolution)];
    const last = bars.at(-1);
    if (last?.verdict === verdict && Math.abs(x - last.x) <= size.bar) last.count += count;
    else bars.push({ x, verdict, count });
  });
  if (limit === undefined) return { scale, isLogarithmic, bars };
  const marks = { x: scale(limit), from: scale(limit - doubt), to: scale(limit + doubt) };
  return { scale, isLogarithmic, bars, limit: marks };
}

/** Those of `items`, in their order of priority, whose labels do not collide. */
function spaced<T>(items: readonly T[], xOf: (item: T) => number): T[] {
  const kept: T[] = [];
  for (const item of items)
    if (kept.every((other) => Math.abs(xOf(other) - xOf(item)) >= LABEL_SPACING)) kept.push(item);
  return kept;
}

function topOf({ bars }: Plot, { top, floor }: Size): (bar: Bar) => number {
  // The one bad edge among a million good ones must still show.
  const scale = scaleSqrt([0, Math.max(...bars.map(({ count }) => count))], [floor - 4, top]);
  return ({ count }) => scale(count);
}

function renderShapes(result: TimingResult, plot: Plot, size: Size): SVGTemplateResult {
  const { limit, bars } = plot;
  const [left, right] = plot.scale.range();
  const { floor } = size;
  const ceiling = size.top / 2;
  const y = topOf(plot, size);
  const box = (name: string, from: number, to: number, top: number): SVGTemplateResult =>
    svg`<rect class=${name} x=${from} y=${top} width=${to - from} height=${floor - top}></rect>`;
  const failsAbove = PARAMETERS[result.symbol].bound === (isRate(result) ? 'min' : 'max');
  return svg`
    ${limit && (failsAbove ? box('beyond', limit.to, right, ceiling) : box('beyond', left, limit.from, ceiling))}
    ${limit && limit.to > limit.from ? box('doubt', limit.from, limit.to, ceiling) : nothing}
    <path class="floor" d="M${left} ${floor + 0.5}H${right}"></path>
    ${bars.map((bar) => box(bar.verdict, bar.x - size.bar / 2, bar.x + size.bar / 2, y(bar)))}
    ${limit && svg`<path class="limit" d="M${limit.x} ${ceiling}V${floor}"></path>`}`;
}

function ticksOf({ scale, isLogarithmic }: Plot): number[] {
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
    ${renderShapes(result, plotOf(result, resolution, SMALL), SMALL)}
  </svg>`;
}

export function largeHistogram(result: TimingResult, resolution: Picoseconds): TemplateResult {
  const { width, height, floor } = LARGE;
  const plot = plotOf(result, resolution, LARGE);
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
      svg`<text class="limit-label" x=${clamp(plot.limit.x, 55, width - 55)} y="11" text-anchor="middle">limit ${row.limit}</text>`
    }
  </svg>`;
}
