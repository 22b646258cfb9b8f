// A beat is an SCK edge that carries bits: a counted rise, or at double rate also the fall after it.
import type { Picoseconds } from '../../signal/time.ts';
import type { Analysis } from '../analysis.ts';
import { clocksUpTo, clockTime } from './clocks.ts';
import { bitsPerClock, type Field, fieldsOf } from './transactions.ts';

export interface Beat {
  readonly analysis: Analysis;
  readonly transaction: number;
  readonly field: Field;
  /** Counted from 0. The fall after a clock's rise is a half more. */
  readonly clock: number;
}

/** From one of a field's beats to the next, in clocks. */
export function beatLength({ dtr }: Field): number {
  return dtr ? 0.5 : 1;
}

/** The beat at a clock, or at single rate that of the clock which it lies in. Undefined outside the frame. */
export function beatAt(analysis: Analysis, transaction: number, clock: number): Beat | undefined {
  const field = fieldsOf(analysis, transaction).find(
    ({ firstClock, clockCount }) => clock >= firstClock && clock < firstClock + clockCount,
  );
  return field && { analysis, transaction, field, clock: field.dtr ? clock : Math.floor(clock) };
}

export function beatAfter({ analysis, transaction, field, clock }: Beat): Beat | undefined {
  return beatAt(analysis, transaction, clock + beatLength(field));
}

export function beatBefore({ analysis, transaction, clock }: Beat): Beat | undefined {
  return beatAt(analysis, transaction, clock - 0.5);
}

export function timeOfBeat({ analysis, transaction, clock }: Beat): Picoseconds {
  return clockTime(analysis, transaction, clock);
}

/** A transaction's last beat at or before `time`. */
export function latestBeat(analysis: Analysis, transaction: number, time: Picoseconds): Beat | undefined {
  const beat = beatAt(analysis, transaction, clocksUpTo(analysis, transaction, time) - 0.5);
  return beat && timeOfBeat(beat) > time ? beatBefore(beat) : beat;
}

/** Its first beat after `time`. */
export function nextBeat(analysis: Analysis, transaction: number, time: Picoseconds): Beat | undefined {
  const latest = latestBeat(analysis, transaction, time);
  return latest ? beatAfter(latest) : beatAt(analysis, transaction, 0);
}

/** The bits of the field up to and with this beat. */
export function bitsSoFar({ field, clock }: Beat): number {
  return (clock - field.firstClock) * bitsPerClock(field) + field.lanes;
}
