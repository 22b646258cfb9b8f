import { countUpTo } from '../../signal/search.ts';
import { LOW } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { PIN_NAMES } from '../../signal/trace.ts';
import type { Analysis } from '../analysis.ts';
import { clocksUpTo, clockTime } from './clocks.ts';
import { type Field, fieldsOf } from './transactions.ts';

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

/** The field that holds a transaction's counted clock number `clock`, from 0. */
export function fieldOfClock(analysis: Analysis, transaction: number, clock: number): Field | undefined {
  return fieldsOf(analysis, transaction).find(
    ({ firstClock, clockCount }) => clock >= firstClock && clock < firstClock + clockCount,
  );
}

/** A field's last clock ends a byte too, even one that is not whole. */
function endsByte({ firstClock, clockCount, lanes }: Field, clock: number): boolean {
  const clocks = clock - firstClock + 1;
  return clocks === clockCount || (clocks * lanes) % 8 === 0;
}

/** Stays within one frame, as its ends are stops themselves. */
function riseBeyond(analysis: Analysis, from: number, direction: Direction, size: 'bit' | 'byte'): number {
  const time = direction > 0 ? from : Math.ceil(from) - 1;
  const index = countUpTo(analysis.transactions.start, time) - 1;
  if (index < 0) return direction * Infinity;
  for (let clock = clocksUpTo(analysis, index, time) - (direction > 0 ? 0 : 1); ; clock += direction) {
    const field = fieldOfClock(analysis, index, clock);
    if (!field) return direction * Infinity;
    if (size === 'bit' || endsByte(field, clock)) return clockTime(analysis, index, clock);
  }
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
  return [beyond(transactions.start), beyond(transactions.end), riseBeyond(analysis, from, direction, size)];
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
