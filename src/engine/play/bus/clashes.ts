import type { Picoseconds } from '../../../signal/time.ts';
import type { DataPin } from '../../../signal/trace.ts';
import type { Facts } from '../facts.ts';

/** In a captured dual or quad read, the first and last clock at which each pin was X beside a good SO. */
export class Clashes {
  private readonly spans = new Map<DataPin, { start: Picoseconds; end: Picoseconds }>();

  add(pin: DataPin, start: Picoseconds, end: Picoseconds): void {
    this.spans.set(pin, { start: this.spans.get(pin)?.start ?? start, end });
  }

  endFrame(facts: Facts, transaction: number): void {
    if (this.spans.size === 0) return;
    for (const [pin, span] of this.spans) facts.contentions.push({ pin, ...span, transaction });
    this.spans.clear();
  }
}
