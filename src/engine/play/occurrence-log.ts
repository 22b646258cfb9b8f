import type { Occurrences } from '../../analysis/analysis.ts';
import { Column } from '../../signal/column.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { PIN_NAMES, type PinName } from '../../signal/trace.ts';

/** Bounds the memory of a capture in which every bit is a violation. */
export const MAX_KEPT_OCCURRENCES = 250_000;

export function pinPair(from: PinName, to: PinName): number {
  return PIN_NAMES.indexOf(from) * 8 + PIN_NAMES.indexOf(to);
}

/** Where one rule was broken. It counts every place, and keeps the worst and an even spread of the others. */
export class OccurrenceLog {
  count = 0;
  worst = 0;
  private worstExcess = -Infinity;
  /** One place in this many is kept. */
  private stride = 1;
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
    if (this.count++ % this.stride !== 0 && !isWorst) return;
    if (this.start.length === MAX_KEPT_OCCURRENCES) this.thin();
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

  /** Keeps one of each pair. */
  private thin(): void {
    const worstPair = this.worst >>> 1;
    for (const column of [this.start, this.end, this.transaction, this.cause, this.measured, this.pins]) {
      const { values } = column;
      column.length >>>= 1;
      for (let pair = 0; pair < column.length; pair++)
        values[pair] = values[pair === worstPair ? this.worst : 2 * pair];
    }
    this.worst = worstPair;
    this.stride *= 2;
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
