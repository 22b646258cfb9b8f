import { countUpToNear } from './search.ts';
import { constantSignal, HIGH, type Level, LOW, type Signal, UNKNOWN } from './signal.ts';
import type { Picoseconds } from './time.ts';

/** Walks forward through one signal, and can see the edge on either side of where it stands. */
export class PinCursor {
  level: Level = UNKNOWN;
  /** -Infinity and Infinity where the trace holds no such edge. */
  previous: Picoseconds = -Infinity;
  next: Picoseconds = Infinity;
  /** The index of the edge at `next`. */
  index = 0;
  times: Float64Array;
  levels: Uint8Array;

  constructor() {
    ({ times: this.times, levels: this.levels } = constantSignal(UNKNOWN));
  }

  /** Moves on to a new stretch of the same pin. */
  load(signal: Signal): void {
    this.times = signal.times;
    this.levels = signal.levels;
    this.level = signal.initial;
    this.index = 0;
    this.next = this.timeAhead(0);
  }

  step(): void {
    this.previous = this.next;
    this.level = this.levels[this.index++] as Level;
    this.next = this.index < this.times.length ? this.times[this.index] : Infinity;
  }

  /** Passes every edge before the one at `index`. */
  moveTo(index: number): void {
    if (index === this.index) return;
    this.index = index - 1;
    this.next = this.times[index - 1];
    this.step();
  }

  /** Passes every edge at or before `time`. */
  advanceTo(time: Picoseconds): void {
    while (this.next <= time) this.step();
  }

  /** The same, and quicker where that is many edges. */
  skipTo(time: Picoseconds): void {
    if (this.next <= time) this.moveTo(countUpToNear(this.times, time, this.index));
  }

  /** The time of the edge `count` after the next one. */
  timeAhead(count: number): Picoseconds {
    return this.index + count < this.times.length ? this.times[this.index + count] : Infinity;
  }

  /** The level that the edge `count` after the next one brings. */
  levelAhead(count: number): Level {
    return this.index + count < this.levels.length ? (this.levels[this.index + count] as Level) : UNKNOWN;
  }

  /** The time of the next change to high, among the next two edges. */
  nextRise(): Picoseconds {
    if (this.levelAhead(0) === HIGH) return this.next;
    return this.levelAhead(0) === LOW && this.levelAhead(1) === HIGH ? this.timeAhead(1) : Infinity;
  }
}
