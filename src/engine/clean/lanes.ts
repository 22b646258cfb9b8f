import type { Lanes } from '../../parts/part.ts';
import { levelAt } from '../../signal/search.ts';
import { FLOATING, HIGH, type Level } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Trace } from '../../signal/trace.ts';

/** IO0 to IO3. */
export const DATA_PINS = ['si', 'so', 'wp', 'hold'] as const;
export type DataPin = (typeof DATA_PINS)[number];

/** Where the clocks of each frame lie. */
export interface Clocking {
  readonly trace: Trace;
  clocks(frame: number): number;
  /** When to read the pins for a clock. Half a clock more is the fall after its rise. */
  sampleTime(frame: number, clock: number): Picoseconds;
}

/** How a field is carried. A reply on one lane is on SO. */
export interface Carrier {
  readonly lanes: Lanes;
  readonly dtr?: boolean;
  readonly isReply?: boolean;
  /** A pin that was not captured reads as 0. */
  readonly isPartial?: boolean;
}

/** Reads the data pins of any frame, at any clock. */
export class LaneReader {
  readonly hasUpperLanes: boolean;

  /** SO is read `soDelay` after each edge. */
  constructor(
    private readonly frames: Clocking,
    private readonly soDelay: Picoseconds = 0,
  ) {
    const { wp, hold } = frames.trace.pins;
    this.hasUpperLanes = wp !== undefined && hold !== undefined;
  }

  level(pin: DataPin, frame: number, clock: number): Level {
    const signal = this.frames.trace.pins[pin];
    const delay = pin === 'so' ? this.soDelay : 0;
    return signal ? levelAt(signal, this.frames.sampleTime(frame, clock) + delay) : FLOATING;
  }

  /** The bits of a byte on that many lanes that lie on pins which were not captured. */
  missingBits(lanes: Lanes): number {
    let bits = 0;
    for (let bit = 0; bit < 8; bit++) if (!this.frames.trace.pins[DATA_PINS[bit % lanes]]) bits |= 1 << bit;
    return bits;
  }

  /** The bits of one clock, or -1 if one is X or Z. */
  symbol(frame: number, clock: number, { lanes, isReply, isPartial }: Carrier): number {
    let bits = 0;
    for (let lane = 0; lane < lanes; lane++) {
      const pin = lanes === 1 && isReply ? 'so' : DATA_PINS[lane];
      if (isPartial && !this.frames.trace.pins[pin]) continue;
      const level = this.level(pin, frame, clock);
      if (level > HIGH) return -1;
      bits |= level << lane;
    }
    return bits;
  }

  /** The number that some bytes spell from a clock on, or -1 if they are not all there. */
  value(frame: number, firstClock: number, carrier: Carrier, bytes = 1): number {
    const step = carrier.dtr ? 0.5 : 1;
    const end = firstClock + (8 * bytes * step) / carrier.lanes;
    if (end > this.frames.clocks(frame)) return -1;
    let value = 0;
    for (let clock = firstClock; clock < end; clock += step) {
      const bits = this.symbol(frame, clock, carrier);
      if (bits < 0) return -1;
      value = value * 2 ** carrier.lanes + bits;
    }
    return value;
  }

  /** The first clock after `from` and before `end` at which a pin is not as it was at `from`. Infinity for none. */
  firstMove(pin: DataPin, frame: number, from: number, end: number): number {
    const level = this.level(pin, frame, from);
    const last = Math.min(end, this.frames.clocks(frame));
    for (let clock = from + 1; clock < last; clock++)
      if (this.level(pin, frame, clock) !== level) return clock;
    return Infinity;
  }

  /** Whether IO2 and IO3 stay as they are for the first `clocks`. */
  areUpperLanesSteady(frame: number, clocks: number): boolean {
    return (
      Math.min(this.firstMove('wp', frame, 0, clocks), this.firstMove('hold', frame, 0, clocks)) === Infinity
    );
  }
}
