import type { Signal } from '../signal/signal.ts';
import { type Picoseconds, US } from '../signal/time.ts';

const EDGES_TO_FIT = 4096;
/** With fewer edges, or a period of fewer steps, a rounded grid would fit by chance. */
const MIN_EDGES = 24;
const MIN_STEPS = 3;
/** The closest two edges are taken to be at most this many samples apart. */
const MAX_SAMPLES_APART = 32;
/** In MS/s. 400 MS/s is 2.5 steps of a nanosecond. */
const MAX_WHOLE_RATE = 1000;
const MIN_STEPS_AT_WHOLE_RATE = 2.5;

function gcd(a: number, b: number): number {
  return b === 0 ? a : gcd(b, a % b);
}

/** The longest step that divides every interval between edges. 0 when there is no interval. */
function exactGrid(signals: readonly Signal[], tick: Picoseconds): Picoseconds {
  const origin = signals.find(({ times }) => times.length > 0)?.times[0] ?? 0;
  let grid = 0;
  for (const { times } of signals) {
    for (let i = 0; i < times.length && grid !== tick; i++) {
      const offset = Math.abs(times[i] - origin);
      if (Math.round(offset / grid) * grid !== offset) grid = gcd(offset, grid);
    }
  }
  return grid;
}

/** Narrows a range of periods to those that put every time less than `step` from a sample. */
function fitPeriod(times: Float64Array, step: number, shortest: number, longest: number): number | undefined {
  let [low, high] = [shortest, longest];
  let anchor = times[0];
  let fitted = 0;
  for (const time of times.subarray(1)) {
    const span = time - anchor;
    const fewest = Math.floor((span - step) / high) + 1;
    const most = Math.ceil((span + step) / low) - 1;
    if (fewest > most) return undefined;
    if (fewest < most) {
      // After a long pause the count of samples is uncertain, so counting starts again.
      anchor = time;
    } else {
      low = Math.max(low, (span - step) / most);
      high = Math.min(high, (span + step) / most);
      fitted++;
    }
  }
  return fitted >= MIN_EDGES ? (low + high) / 2 : undefined;
}

/** Analyzers run at whole MS/s. Trying those is surer than a fit, where edges are far apart or a rounding is a tie. */
function wholeRateGrid(times: Float64Array, step: Picoseconds): number | undefined {
  for (let rate = 1; US / rate >= MIN_STEPS_AT_WHOLE_RATE * step && rate <= MAX_WHOLE_RATE; rate++) {
    const period = US / rate;
    let [earliest, latest] = [0, 0];
    const fits = (time: Picoseconds): boolean => {
      const offset = time - times[0] - Math.round((time - times[0]) / period) * period;
      [earliest, latest] = [Math.min(earliest, offset), Math.max(latest, offset)];
      return latest - earliest < step + 0.5;
    };
    if (period % step !== 0 && times.length >= MIN_EDGES && times.every(fits)) return period;
  }
  return undefined;
}

/** The sample period behind times that were rounded to `step`, as when 12 MS/s is written in nanoseconds. */
function roundedGrid(signals: readonly Signal[], step: Picoseconds): number | undefined {
  const distinct = new Set(signals.flatMap(({ times }) => [...times.subarray(0, EDGES_TO_FIT)]));
  const times = Float64Array.from(distinct).sort();
  const atWholeRate = wholeRateGrid(times, step);
  if (atWholeRate) return atWholeRate;
  let closest = Infinity;
  for (let i = 1; i < times.length; i++) closest = Math.min(closest, times[i] - times[i - 1]);
  for (let apart = 1; apart <= MAX_SAMPLES_APART && closest / apart >= MIN_STEPS * step; apart++) {
    const period = fitPeriod(times, step, (closest - step) / apart, (closest + step) / apart);
    if (period) return period;
  }
  return undefined;
}

/** The resolution that the edges themselves suggest. It is never 0, and errs on the coarse side. */
export function gridOf(signals: readonly Signal[], start: Picoseconds, tick: Picoseconds): Picoseconds {
  const exact = exactGrid(signals, tick);
  if (exact === 0) {
    const onlyEdge = signals.find(({ times }) => times.length > 0)?.times[0];
    return onlyEdge === undefined ? tick : onlyEdge - start;
  }
  const rounded = roundedGrid(signals, exact);
  // The rounding adds its own step to the doubt in an interval.
  return rounded ? Math.ceil(rounded) + exact : exact;
}
