import { HIGH, type Level, type Signal } from './signal.ts';
import type { Picoseconds } from './time.ts';

/** How many entries of a sorted array are at most `value`, which is also the index of the first larger one. */
export function countUpTo(sorted: ArrayLike<number>, value: number, from = 0, to = sorted.length): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

const NEAR = 24;

/** The same as `countUpTo`, and quicker when the answer lies only a little after `from`. */
export function countUpToNear(sorted: Float64Array, value: number, from: number): number {
  // Frames repeat, so the processor foresees where this loop ends, as it cannot for a search.
  const near = Math.min(from + NEAR, sorted.length);
  for (let index = from; index < near; index++) if (sorted[index] > value) return index;
  let reach = 4 * NEAR;
  while (from + reach < sorted.length && sorted[from + reach] <= value) reach *= 4;
  return countUpTo(sorted, value, from, Math.min(from + reach, sorted.length));
}

/** The level that edge `index` ends. With the edge count as the index, the final level. */
export function levelBeforeEdge(signal: Signal, index: number): Level {
  return index === 0 ? signal.initial : (signal.levels[index - 1] as Level);
}

/** The level once every change at `time` has happened. */
export function levelAt(signal: Signal, time: Picoseconds): Level {
  return levelBeforeEdge(signal, countUpTo(signal.times, time));
}

/** The byte that a signal spells at eight times, highest bit first. X and Z count as 0. */
export function byteAt(signal: Signal, timeOfBit: (index: number) => Picoseconds): number {
  let byte = 0;
  for (let index = 0; index < 8; index++)
    byte = (byte << 1) | Number(levelAt(signal, timeOfBit(index)) === HIGH);
  return byte;
}

/** The index of the edge closest to `time`, or -1 when the signal never changes. */
export function nearestEdge(signal: Signal, time: Picoseconds): number {
  const { times } = signal;
  const next = countUpTo(times, time);
  if (next === times.length) return next - 1;
  return next > 0 && time - times[next - 1] <= times[next] - time ? next - 1 : next;
}

/** The changes after `start` and up to `end`, without a copy. */
export function sliceSignal(signal: Signal, start: Picoseconds, end: Picoseconds): Signal {
  const first = countUpTo(signal.times, start);
  const last = countUpTo(signal.times, end);
  return {
    initial: levelBeforeEdge(signal, first),
    times: signal.times.subarray(first, last),
    levels: signal.levels.subarray(first, last),
  };
}

export function changesIn({ times }: Signal, after: Picoseconds, upTo: Picoseconds): number {
  return countUpTo(times, upTo) - countUpTo(times, after);
}
