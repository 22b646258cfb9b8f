import type { Signal } from '../signal/signal.ts';
import type { Picoseconds } from '../signal/time.ts';

const EDGES_TO_FIT = 4096;
/** With fewer edges, or a period of fewer steps, a rounded grid would fit by chance. */
const MIN_EDGES = 24;
const MIN_STEPS = 3;
/** The closest two edges are taken to be at most this many samples apart. */
const MAX_SAMPLES_APART = 32;
const MAX_HALF_STEPS = 1001;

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

/**
 * A period that ends in half a step, as 62.5 ns does, has every other sample rounded either way. The times then fall
 * on just three places within two periods.
 */
function halfStepGrid(times: Float64Array, step: Picoseconds, closest: Picoseconds): number | undefined {
  for (
    let steps = Math.min((2 * closest) / step + 1, MAX_HALF_STEPS);
    steps >= 5 && times.length >= 2 * MIN_EDGES;
    steps -= 2
  ) {
    const places = new Set<number>();
    if (!times.every((time) => places.add(((time - times[0]) / step) % steps).size <= 3)) continue;
    const isOnGrid = (whole: number): boolean =>
      [...places].every((place) => [0, steps - 1, steps + 1].includes(2 * ((place - whole + steps) % steps)));
    if ([...places].some(isOnGrid)) return (steps * step) / 2;
  }
  return undefined;
}

/** The sample period behind times that were rounded to `step`, as when 12 MS/s is written in nanoseconds. */
function roundedGrid(signals: readonly Signal[], step: Picoseconds): number | undefined {
  const distinct = new Set(signals.flatMap(({ times }) => [...times.subarray(0, EDGES_TO_FIT)]));
  const times = Float64Array.from(distinct).sort();
  let closest = Infinity;
  for (let i = 1; i < times.length; i++) closest = Math.min(closest, times[i] - times[i - 1]);
  for (let apart = 1; apart <= MAX_SAMPLES_APART && closest / apart >= MIN_STEPS * step; apart++) {
    const period = fitPeriod(times, step, (closest - step) / apart, (closest + step) / apart);
    if (period) return period;
  }
  return halfStepGrid(times, step, closest);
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
