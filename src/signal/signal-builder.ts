import { checkEntries } from './capacity.ts';
import { resized, roomAfter } from './column.ts';
import type { Level, Signal } from './signal.ts';
import type { Picoseconds } from './time.ts';

/** Fewer changes than this say little about the rest, and are cheap to copy. */
const TELLING_LENGTH = 2 ** 16;
const MOST_PREPARED = 2 ** 24;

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
    if (this.trySet(time, level)) return;
    this.discardFrom(time);
    if (this.length === this.times.length && level !== this.level) this.reserve(roomAfter(this.length));
    this.trySet(time, level);
  }

  /** Does what `set` does, unless that takes more room or replaces a change. A loop without calls runs faster. */
  trySet(time: Picoseconds, level: Level): boolean {
    if (level === this.level) return true;
    const { times, length } = this;
    if (length >= times.length || (length > 0 && times[length - 1] >= time)) return false;
    times[length] = time;
    this.levels[length] = level;
    this.length = length + 1;
    this.level = level;
    return true;
  }

  /** Adds changes that all lie after the latest one. */
  append({ times, levels }: Omit<Signal, 'initial'>): void {
    const first = levels[0] === this.level ? 1 : 0;
    const length = this.length + times.length - first;
    if (length === this.length) return;
    checkEntries(length);
    if (length > this.times.length) this.reserve(length);
    this.times.set(times.subarray(first), this.length);
    this.levels.set(levels.subarray(first), this.length);
    this.length = length;
    this.level = this.levels[length - 1] as Level;
  }

  /** Makes room in one step, where this share of the input has come and the rest looks to be as busy. */
  prepareForRest(share: number): void {
    const expected = Math.min(Math.ceil(this.length / share), MOST_PREPARED);
    if (this.length < TELLING_LENGTH || expected <= this.times.length) return;
    this.reserve(Math.min(4 * expected, 2 * MOST_PREPARED));
  }

  private reserve(length: number): void {
    this.times = resized(this.times.subarray(0, this.length), length);
    this.levels = resized(this.levels.subarray(0, this.length), length);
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
