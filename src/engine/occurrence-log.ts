import { Column } from '../signal/column.ts';
import type { Picoseconds } from '../signal/time.ts';
import { PIN_NAMES, type PinName } from '../signal/trace.ts';
import type { Occurrences } from './analysis.ts';

/** Bounds the memory of a capture in which every bit is a violation. */
export const MAX_KEPT_OCCURRENCES = 250_000;

export function pinPair(from: PinName, to: PinName): number {
  return PIN_NAMES.indexOf(from) * 8 + PIN_NAMES.indexOf(to);
}

/** Where one rule was broken. It keeps the first places and the worst one, and counts them all. */
export class OccurrenceLog {
  count = 0;
  worst = 0;
  private worstExcess = -Infinity;
  private readonly start = new Column(Float64Array);
  private readonly end = new Column(Float64Array);
  private readonly transaction = new Column(Int32Array);
  private readonly cause = new Column(Int32Array);
  private readonly measured = new Column(Float64Array);
  private readonly pins = new Column(Uint8Array);

  /** `excess` is how far past its limit a measurement lies. */
  add(
    start: Picoseconds,
    end: Picoseconds,
    transaction: number,
    cause: number,
    measured = 0,
    pins = 0,
    excess = 0,
  ): void {
    const isWorst = excess > this.worstExcess;
    if (++this.count > MAX_KEPT_OCCURRENCES) {
      if (!isWorst) return;
      for (const column of [this.start, this.end, this.transaction, this.cause, this.measured, this.pins]) {
        column.length = MAX_KEPT_OCCURRENCES;
      }
    }
    if (isWorst) {
      this.worstExcess = excess;
      this.worst = this.start.length;
    }
    this.start.push(Math.min(start, end));
    this.end.push(Math.max(start, end));
    this.transaction.push(transaction);
    this.cause.push(cause);
    this.measured.push(measured);
    this.pins.push(pins);
  }

  build(): Occurrences {
    return {
      start: this.start.view(),
      end: this.end.view(),
      transaction: this.transaction.view(),
      cause: this.cause.view(),
      measured: this.measured.view(),
      pins: this.pins.view(),
    };
  }
}
