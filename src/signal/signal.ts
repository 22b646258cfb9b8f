import { enlarged } from './column.ts';
import type { Picoseconds } from './time.ts';

export const LOW = 0;
export const HIGH = 1;
/** X: driven, but not to a level that anyone can rely on. */
export const UNKNOWN = 2;
/** Z: nothing drives the pin. */
export const FLOATING = 3;
export type Level = typeof LOW | typeof HIGH | typeof UNKNOWN | typeof FLOATING;

/** A four-state signal. Times rise strictly, and each level differs from the one before it. */
export interface Signal {
  readonly initial: Level;
  readonly times: Float64Array;
  readonly levels: Uint8Array;
}

export function constantSignal(level: Level): Signal {
  return { initial: level, times: new Float64Array(0), levels: new Uint8Array(0) };
}

/** Collects changes in time order. Restated levels are dropped, and the last change at one time wins. */
export class SignalBuilder {
  private times = new Float64Array(64);
  private levels = new Uint8Array(64);
  length = 0;
  /** The level after the latest change. */
  level: Level;

  constructor(private readonly initial: Level) {
    this.level = initial;
  }

  set(time: Picoseconds, level: Level): void {
    if (level === this.level) return;
    if (this.length > 0 && this.times[this.length - 1] >= time) {
      this.discardFrom(time);
      if (level === this.level) return;
    }
    if (this.length === this.times.length) {
      this.times = enlarged(this.times);
      this.levels = enlarged(this.levels);
    }
    this.times[this.length] = time;
    this.levels[this.length++] = level;
    this.level = level;
  }

  /** Takes back every change at or after `time`. */
  discardFrom(time: Picoseconds): void {
    while (this.length > 0 && this.times[this.length - 1] >= time) this.length--;
    this.level = this.length > 0 ? (this.levels[this.length - 1] as Level) : this.initial;
  }

  /** The signal so far, without a copy. */
  build(): Signal {
    return {
      initial: this.initial,
      times: this.times.subarray(0, this.length),
      levels: this.levels.subarray(0, this.length),
    };
  }
}
