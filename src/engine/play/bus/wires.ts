import { PinCursor } from '../../../signal/pin-cursor.ts';
import { constantSignal, FLOATING, HIGH, isTwoState, LOW } from '../../../signal/signal.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import type { Pins } from '../../../signal/trace.ts';

/** A cursor on each pin. */
export class Wires {
  readonly cs = new PinCursor();
  readonly sck = new PinCursor();
  readonly si = new PinCursor();
  readonly so = new PinCursor();
  /** SO again, for timing its edges, which goes at a pace of its own. */
  readonly soEdges = new PinCursor();
  /** HOLD and WP as controls, and the same two pins as the upper lanes of a quad transfer. */
  readonly hold = new PinCursor();
  readonly wp = new PinCursor();
  readonly io2 = new PinCursor();
  readonly io3 = new PinCursor();
  /** SCK is never X or Z, so its edges are rises and falls in turn. */
  isClockTwoState = false;
  /** The period of the clocks being taken, where they are many and all alike. Otherwise NaN. */
  steadyPeriod: Picoseconds = NaN;

  /** Whether SCK falls after the rise at that edge while CS is still low. */
  fallsAfter(rise: number): boolean {
    return this.sck.levels[rise + 1] === LOW && this.sck.times[rise + 1] < this.cs.next;
  }

  load(pins: Pins, holdWorks: boolean): void {
    const absent = constantSignal(FLOATING);
    this.cs.load(pins.cs);
    this.sck.load(pins.sck);
    this.isClockTwoState = isTwoState(pins.sck);
    this.si.load(pins.si ?? absent);
    this.so.load(pins.so ?? absent);
    this.soEdges.load(pins.so ?? absent);
    this.hold.load((holdWorks && pins.hold) || constantSignal(HIGH));
    this.wp.load(pins.wp ?? absent);
    this.io2.load(pins.wp ?? absent);
    this.io3.load(pins.hold ?? absent);
  }
}
