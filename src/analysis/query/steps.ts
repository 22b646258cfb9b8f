import { countUpTo } from '../../signal/search.ts';
import { LOW } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { PIN_NAMES } from '../../signal/trace.ts';
import type { Analysis } from '../analysis.ts';
import { type Beat, beatAfter, beatBefore, bitsSoFar, latestBeat, nextBeat, timeOfBeat } from './beats.ts';
import { bitsPerClock } from './transactions.ts';

export const STEP_SIZES = ['edge', 'bit', 'byte', 'frame'] as const;
export type StepSize = (typeof STEP_SIZES)[number];
export type Direction = 1 | -1;

// Every search here gives an infinity on the side that it looked, when it finds nothing.

function indexBeyond(times: Float64Array, from: number, direction: Direction): number {
  return direction > 0 ? countUpTo(times, from) : countUpTo(times, Math.ceil(from) - 1) - 1;
}

function timeBeyond(times: Float64Array, from: number, direction: Direction): number {
  return times[indexBeyond(times, from, direction)] ?? direction * Infinity;
}

function nearest(times: readonly number[], direction: Direction): number {
  return direction > 0 ? Math.min(...times) : Math.max(...times);
}

/** A field's last beat ends a byte too, even one that is not whole. */
function endsByte(beat: Beat): boolean {
  const bits = bitsSoFar(beat);
  return bits === beat.field.clockCount * bitsPerClock(beat.field) || bits % 8 === 0;
}

/** Stays within one frame, as its ends are stops themselves. */
function beatBeyond(analysis: Analysis, from: number, direction: Direction, size: 'bit' | 'byte'): number {
  const time = direction > 0 ? from : Math.ceil(from) - 1;
  const index = countUpTo(analysis.transactions.start, time) - 1;
  const [first, following] = direction > 0 ? [nextBeat, beatAfter] : [latestBeat, beatBefore];
  let beat = index < 0 ? undefined : first(analysis, index, time);
  while (beat && size === 'byte' && !endsByte(beat)) beat = following(beat);
  return beat ? timeOfBeat(beat) : direction * Infinity;
}

/** The first moment at which the chip becomes ready, if that comes before `limit`, and else `limit`. */
function readyBefore({ busy }: Analysis, from: number, direction: Direction, limit: number): number {
  const { times, levels } = busy;
  let edge = indexBeyond(times, from, direction);
  for (; edge in times && (limit - times[edge]) * direction > 0; edge += direction)
    if (levels[edge] === LOW) return times[edge];
  return limit;
}

function candidates(analysis: Analysis, from: number, direction: Direction, size: StepSize): number[] {
  const { trace, transactions } = analysis;
  const beyond = (times: Float64Array): number => timeBeyond(times, from, direction);
  if (size === 'edge')
    return PIN_NAMES.flatMap((pin) => trace.pins[pin] ?? []).map(({ times }) => beyond(times));
  if (size === 'frame') return [beyond(transactions.end)];
  return [beyond(transactions.start), beyond(transactions.end), beatBeyond(analysis, from, direction, size)];
}

/** The next stop after `from`, or the one before it. Nothing stops in a wait but the end of an operation. */
export function stepFrom(
  analysis: Analysis,
  from: number,
  size: StepSize,
  direction: Direction,
): Picoseconds | null {
  const limit = nearest(candidates(analysis, from, direction, size), direction);
  const time = readyBefore(analysis, from, direction, limit);
  return Number.isFinite(time) ? time : null;
}
