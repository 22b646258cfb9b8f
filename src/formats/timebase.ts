import { InputError } from '../signal/input-error.ts';
import type { Picoseconds } from '../signal/time.ts';
import { NoTimeBaseError } from './format.ts';

/** Turns a count of steps into time, where `steps` of them last `duration`. Rounding never adds up. */
export class Timebase {
  /** One step, which need not be a whole number of picoseconds. */
  readonly period: number;
  private readonly whole: number;
  private readonly fraction: number;

  constructor(duration: Picoseconds, steps = 1) {
    const remainder = duration % steps;
    this.period = duration / steps;
    this.whole = Math.round((duration - remainder) / steps);
    this.fraction = remainder / steps;
  }

  at(index: number): Picoseconds {
    return this.fraction === 0 ? index * this.whole : index * this.whole + Math.round(index * this.fraction);
  }
}

export function checkDuration(start: Picoseconds, end: Picoseconds): void {
  if ([start, end, end - start].every(Number.isSafeInteger)) return;
  throw new InputError(
    'its times go past 2.5 hours, the most that can be held exactly. Save a shorter part.',
  );
}

export function missingTimebase(cause: string): NoTimeBaseError {
  return new NoTimeBaseError(`${cause}. Give the time between two samples as the resolution, such as 10ns.`);
}
