import type { Picoseconds } from '../../signal/time.ts';
import type { PinName } from '../../signal/trace.ts';
import { pinPair } from '../occurrence-log.ts';
import type { Meter, Meters } from '../timing/meter.ts';
import { BIT_OF_LEVEL, UNKNOWN_BIT } from './deserializer.ts';
import type { PinCursor } from './pin-cursor.ts';

/** Latches one data pin at SCK rises, and enforces setup and hold on it while the chip is sampling it. */
export class InputLatch {
  private readonly setup: Meter;
  private readonly hold: Meter;
  private readonly setupPins: number;
  private readonly holdPins: number;
  /** A change at the very time of the rise: an analyzer shows the new level, but in exact time it comes too late. */
  private readonly lag: Picoseconds;

  constructor(
    name: PinName,
    private readonly pin: PinCursor,
    meters: Meters,
    resolution: Picoseconds,
  ) {
    this.setup = meters.tDS;
    this.hold = meters.tDH;
    this.setupPins = pinPair(name, 'sck');
    this.holdPins = pinPair('sck', name);
    this.lag = resolution === 0 ? 1 : 0;
  }

  read(rise: Picoseconds): number {
    this.pin.advanceTo(rise - this.lag);
    return BIT_OF_LEVEL[this.pin.level];
  }

  /** Each change is measured against the rise on either side of it, so the rises around this one are needed. */
  latch(rise: Picoseconds, previousRise: Picoseconds, nextRise: Picoseconds): number {
    const { pin } = this;
    let bit = this.read(rise);
    if (pin.previous > previousRise - this.lag) {
      this.setup.pins = this.setupPins;
      if (this.setup.measure(pin.previous, rise)) bit |= UNKNOWN_BIT;
    }
    if (pin.next <= nextRise - this.lag && pin.next !== Infinity) {
      this.hold.pins = this.holdPins;
      if (this.hold.measure(rise, pin.next)) bit |= UNKNOWN_BIT;
    }
    return bit;
  }
}
