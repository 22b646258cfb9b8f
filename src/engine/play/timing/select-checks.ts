import { HIGH, LOW } from '../../../signal/signal.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import { ONE_SAMPLE } from '../../clean/glitches.ts';
import type { Frame } from '../bus/frame.ts';
import type { Wires } from '../bus/wires.ts';
import type { Meter, Meters } from './meter.ts';

/** The intervals around CS and HOLD edges. When one fails, the chip may or may not have counted a clock. */
export class SelectChecks {
  /** The frame's latest SCK rise, which the bus keeps up to date. NaN before the first. */
  lastRise = NaN;
  /** Edges to measure from. NaN where the trace does not show one. */
  private csRise = NaN;
  private csFall = NaN;
  private idleRise = NaN;
  private holdFall = NaN;
  private holdRise = NaN;
  private lastRiseWasHeld = false;

  constructor(
    private readonly meters: Meters,
    private readonly frame: Frame,
    private readonly wires: Wires,
    private readonly resolution: Picoseconds,
  ) {}

  /** `time` is NaN when CS did not fall from a proper high. */
  select(time: Picoseconds): void {
    this.csFall = time;
    this.holdFall = this.holdRise = this.lastRise = NaN;
  }

  riseWhileDeselected(time: Picoseconds): void {
    this.idleRise = time;
  }

  /** The CS fall is judged only now, since a CS pulse without a clock is no frame. */
  firstRise(time: Picoseconds): void {
    const { meters, csFall } = this;
    if (Number.isNaN(csFall)) return;
    meters.tCSH.cause = this.frame.index - 1;
    if (!Number.isNaN(this.csRise)) meters.tCSH.measure(this.csRise, csFall);
    if (!Number.isNaN(this.idleRise) && meters.tCSHH.measure(this.idleRise, csFall))
      this.frame.slipped = true;
    if (meters.tCSLS.measure(csFall, time)) this.frame.slipped = true;
  }

  rise(time: Picoseconds, held: boolean): void {
    this.lastRiseWasHeld = held;
    if (this.holdFall <= time) {
      this.measureHoldSetup(this.meters.tHLS, this.holdFall, time);
      this.holdFall = NaN;
    }
    if (this.holdRise <= time) {
      this.measureHoldSetup(this.meters.tHHS, this.holdRise, time);
      this.holdRise = NaN;
    }
  }

  /** Within one sample, the two edges may have come in either order. */
  private measureHoldSetup(meter: Meter, holdEdge: Picoseconds, rise: Picoseconds): void {
    if (meter.measure(holdEdge, rise) || (rise === holdEdge && this.resolution > 0))
      this.frame.slipped = true;
  }

  holdEdge(time: Picoseconds, isFall: boolean): void {
    this.holdFall = isFall ? time : NaN;
    this.holdRise = isFall ? NaN : time;
    if (Number.isNaN(this.lastRise) || this.lastRiseWasHeld === isFall) return;
    if ((isFall ? this.meters.tHHH : this.meters.tHLH).measure(this.lastRise, time))
      this.frame.slipped = true;
  }

  /** `time` is NaN when CS did not rise to a proper high. */
  deselect(time: Picoseconds): void {
    const { frame, meters, wires } = this;
    // A spike of one sample is not the frame before the next one.
    if (!(time - frame.start <= ONE_SAMPLE * this.resolution)) this.csRise = time;
    this.idleRise = NaN;
    frame.otherClocks = frame.clocks;
    if (Number.isNaN(time) || Number.isNaN(this.lastRise)) return;

    const lateRise = meters.tCSLH.measure(this.lastRise, time);
    if (lateRise && !this.lastRiseWasHeld) this.doubtCount(frame.clocks - 1, true);
    const nextRise = wires.sck.nextRise();
    if (nextRise >= wires.cs.next) return;
    const earlyRise = meters.tCSHS.measure(time, nextRise);
    if (earlyRise || nextRise - time < this.resolution) this.doubtCount(frame.clocks + 1, earlyRise);
    if (frame.clocks & 7) frame.trailingClocks = this.countTrailingClocks(time);
  }

  private doubtCount(otherClocks: number, violated: boolean): void {
    this.frame.otherClocks = otherClocks;
    this.frame.endViolated ||= violated;
  }

  /** Clocks that carry on at the frame's pace after CS has risen, up to a few bytes' worth. */
  private countTrailingClocks(csRise: Picoseconds): number {
    const { sck, cs } = this.wires;
    const patience = (4 * (csRise - this.frame.start)) / this.frame.clocks;
    let count = 0;
    let previous = csRise;
    for (
      let ahead = 0;
      ahead < 64 && sck.timeAhead(ahead) < Math.min(cs.next, previous + patience);
      ahead++
    ) {
      if (sck.levelAhead(ahead) === HIGH) count++;
      else if (sck.levelAhead(ahead) !== LOW) break;
      previous = sck.timeAhead(ahead);
    }
    return count;
  }
}
