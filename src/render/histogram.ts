import { type ScaleContinuousNumeric, scaleLinear, scaleSymlog } from 'd3';
import type { TimingResult, Verdict } from '../analysis/analysis.ts';
import { effectiveLimit, judgeInterval } from '../analysis/verdict.ts';
import { isRate, PARAMETERS } from '../parts/parameters.ts';
import { type Picoseconds, SECOND } from '../signal/time.ts';

/** Past this ratio of the longest value to the limit, a linear scale would crush the part that matters. */
const LINEAR_RANGE = 20;

export interface Bar {
  readonly x: number;
  readonly verdict: Verdict;
  count: number;
}

export interface Histogram {
  readonly scale: ScaleContinuousNumeric<number, number>;
  readonly isLogarithmic: boolean;
  readonly bars: readonly Bar[];
  /** The limit, and the band around it that the resolution cannot decide, in pixels. */
  readonly limit?: { readonly x: number; readonly from: number; readonly to: number };
}

/** In pixels. `inset` is left free at each side, and `bar` is a bar's width. */
type PlotSize = Readonly<Record<'width' | 'inset' | 'bar', number>>;

/** A clock is judged over runs of cycles and a slew edge by edge, so no one band stands for a rate's doubt. */
export function bandOfDoubt(result: TimingResult, resolution: Picoseconds): Picoseconds {
  return result.limit && !isRate(result.symbol) ? resolution : 0;
}

/** Never harsher than the engine, which also knows of clock runs and doubtful frames. */
function verdictOfBin(result: TimingResult, ps: Picoseconds, resolution: Picoseconds): Verdict {
  const { symbol, limit, failed, inconclusive } = result;
  if (!limit) return 'inconclusive';
  if (result.verdict === 'pass') return 'pass';
  const doubt = inconclusive > 0 ? resolution : 0;
  const verdict = judgeInterval(PARAMETERS[symbol].bound, effectiveLimit(limit), ps, doubt);
  return verdict === 'fail' && failed === 0 ? 'inconclusive' : verdict;
}

/** Where a parameter's measurements and its limit lie along a plot. Bins that would touch join into one bar. */
export function histogramOf(result: TimingResult, resolution: Picoseconds, size: PlotSize): Histogram {
  const valueOf = (ps: Picoseconds): number => (isRate(result.symbol) ? SECOND / Math.max(1, ps) : ps);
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
