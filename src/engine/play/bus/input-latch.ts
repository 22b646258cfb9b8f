import type { PinCursor } from '../../../signal/pin-cursor.ts';
import { FLOATING, HIGH, type Level } from '../../../signal/signal.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import type { DataPin } from '../../../signal/trace.ts';
import { pinPair } from '../occurrence-log.ts';
import type { Meter, Meters } from '../timing/meter.ts';
import { maskOf, UNKNOWN_BIT } from './bit-run.ts';
import type { Wires } from './wires.ts';

/** Reads one data pin at a run of SCK rises, which are every other edge from `first` on. */
export class InputLatch {
  /** Of the latest run, the clocks at which the pin was X or Z, and those at which it was Z. */
  undefined = 0;
  floating = 0;
  private readonly setup: Meter;
  private readonly hold: Meter;
  private readonly setupPins: number;
  private readonly holdPins: number;
  /** A change at the very time of the rise: an analyzer shows the new level, but in exact time it comes too late. */
  private readonly lag: Picoseconds;

  constructor(
    readonly name: DataPin,
    private readonly pin: PinCursor,
    private readonly wires: Wires,
    meters: Meters,
    resolution: Picoseconds,
    /** How much later than the other pins this one's probe is. */
    private readonly skew: Picoseconds = 0,
  ) {
    this.setup = meters.tDS;
    this.hold = meters.tDH;
    this.setupPins = pinPair(name, 'sck');
    this.holdPins = pinPair('sck', name);
    this.lag = resolution === 0 ? 1 : 0;
  }

  /** `early` reads that many picoseconds before each edge. */
  read(first: number, count: number, early = 0): number {
    const { pin } = this;
    const edges = this.wires.sck.times;
    const lag = this.lag + early - this.skew;
    const last = first + 2 * count - 2;
    if (pin.next > edges[last] - lag) return this.unchanged(count);
    const byChanges = this.wires.steadyPeriod > 0 ? this.readByChanges(edges[first] - lag, count) : -1;
    if (byChanges >= 0) return byChanges;

    const { times, levels } = pin;
    let { index, level } = pin;
    let bits = 0;
    let floating = 0;
    for (let edge = first; edge <= last; edge += 2) {
      const time = edges[edge] - lag;
      while (index < times.length && times[index] <= time) level = levels[index++] as Level;
      bits = (bits << 1) | (level > HIGH ? UNKNOWN_BIT : level);
      floating = (floating << 1) | (level === FLOATING ? 1 : 0);
    }
    pin.moveTo(index);
    this.floating = floating;
    this.undefined = bits >> 8;
    return bits;
  }

  /**
   * Reads while the chip is sampling the pin: a bit whose setup or hold is broken is X. Each change is measured
   * against the rise on either side of it. `previousRise` is the edge of the frame's last, or -1. With a `stride`
   * of 1 the chip samples on falls too, and the one edge of the run may be either.
   */
  latch(first: number, count: number, previousRise: number, stride = 2): number {
    const { pin, setup, hold } = this;
    // At double rate, a change in the sample of an edge is the next bit, sent by that edge.
    const lag = stride === 1 ? 1 : this.lag;
    const { times, levels } = pin;
    const edges = this.wires.sck.times;
    setup.pins = this.setupPins;
    hold.pins = this.holdPins;
    let { index, level, previous, next } = pin;
    let since = previousRise < 0 ? -Infinity : edges[previousRise] - lag;
    let bits = 0;
    let broken = 0;
    for (let edge = first; edge < first + 2 * count; edge += 2) {
      const rise = edges[edge];
      while (next <= rise - lag) {
        previous = next;
        level = levels[index++] as Level;
        next = index < times.length ? times[index] : Infinity;
      }
      bits = (bits << 1) | (level > HIGH ? UNKNOWN_BIT : level);
      broken <<= 1;
      if (previous > since && this.breaksSetup(previous, rise)) broken |= UNKNOWN_BIT;
      const changesNext =
        edge + stride < edges.length ? next <= edges[edge + stride] - lag : next !== Infinity;
      if (changesNext && hold.measure(rise, next)) broken |= UNKNOWN_BIT;
      since = rise - lag;
    }
    pin.moveTo(index);
    this.undefined = bits >> 8;
    return bits | broken;
  }

  /** A change in the sample of the rise breaks the setup time, unless it may have come a legal hold time after it. */
  private breaksSetup(change: Picoseconds, rise: Picoseconds): boolean {
    const { setup } = this;
    if (change !== rise || setup.isHarmless(0) || this.hold.judge(0) === 'fail')
      return setup.measure(change, rise);
    return setup.record('inconclusive', 0, rise, rise, 1);
  }

  /** Under a steady clock, the time of a change tells its bit without a search. -1 where the pin is X or Z. */
  private readByChanges(firstRead: Picoseconds, count: number): number {
    const { pin } = this;
    const { times, levels } = pin;
    const period = this.wires.steadyPeriod;
    const lastRead = firstRead + (count - 1) * period;
    const all = maskOf(count);
    let { index } = pin;
    let seen: number = pin.level;
    let bits = all * seen;
    for (; index < times.length && times[index] <= lastRead; index++) {
      bits ^= all >> Math.max(0, Math.ceil((times[index] - firstRead) / period));
      seen |= levels[index];
    }
    if (seen > HIGH) return -1;
    pin.moveTo(index);
    this.floating = this.undefined = 0;
    return bits;
  }

  private unchanged(count: number): number {
    const { level } = this.pin;
    const mask = maskOf(count);
    this.floating = level === FLOATING ? mask : 0;
    this.undefined = level > HIGH ? mask : 0;
    return level > HIGH ? mask << 8 : mask * level;
  }
}
