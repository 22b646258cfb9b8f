import type { Limits } from '../../../parts/limits.ts';
import type { Lanes } from '../../../parts/part.ts';
import { UNKNOWN_BYTE } from '../../../signal/byte.ts';
import type { PinCursor } from '../../../signal/pin-cursor.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import { LANE_PINS } from '../../../signal/trace.ts';
import { NOT_DRIVEN } from '../device/handler.ts';
import type { Meters } from '../timing/meter.ts';
import type { OutputChecks } from '../timing/output-checks.ts';
import { gather, sliceRun } from './bit-run.ts';
import { OutputDriver } from './output-driver.ts';

/** The chip's output side. It drives the model's reply onto the pins or, given checks, times the captured one. */
export class ReplyPort {
  /** In the order of LANE_PINS. */
  readonly drivers: readonly OutputDriver[];
  /** The byte being shifted out, or NOT_DRIVEN. */
  byte = NOT_DRIVEN;
  /** The latest SCK edge that launched a bit. */
  launchedAt: Picoseconds = 0;
  driving = false;
  /** Whether SO's changes in this byte can only be the chip's answer to a fall. */
  isTimed = true;
  /** From when the latest bit can be read. */
  private validAt: Picoseconds = 0;
  private tV: Picoseconds = 0;
  private readonly tHHQX: Picoseconds;

  constructor(
    limits: Limits,
    private readonly sck: PinCursor,
    private readonly checks: OutputChecks | undefined,
  ) {
    this.drivers = LANE_PINS.map(() => new OutputDriver(limits));
    this.tHHQX = limits.tHHQX?.ps ?? 0;
  }

  /** Takes the output delays that are in force, since a command may have its own. */
  useDelays({ tV, tOH }: Meters): void {
    if (this.checks) return;
    this.tV = tV.limit?.ps ?? 0;
    for (const driver of this.drivers) driver.setDelays(this.tV, tOH.limit?.ps ?? 0);
  }

  /** The `count` bits of the byte that follow its first `bitsDone`. */
  bitsFrom(bitsDone: number, count: number): number {
    return sliceRun(this.byte === NOT_DRIVEN ? UNKNOWN_BYTE & ~0xff : this.byte, 8 - bitsDone - count, count);
  }

  /** Shifts out the bits after the first `bitsDone` of the byte, on `count` falls from SCK's edge `first` on. At double rate, on that one edge. */
  launch(first: number, count: number, lanes: Lanes, bitsDone: number, dtr = false): void {
    if (count === 0) return;
    const { times } = this.sck;
    const hadBit = this.driving;
    this.driving = this.byte !== NOT_DRIVEN;
    this.launchedAt = times[first + 2 * count - 2];
    if (this.checks) {
      if (!this.driving || !this.isTimed) return;
      if (dtr) this.checks.timeEdge(first, hadBit, 1);
      else this.checks.launch(first, count, hadBit);
      return;
    }
    this.validAt = this.launchedAt + this.tV;
    if (!this.driving) {
      if (hadBit) for (const driver of this.drivers) driver.release(times[first]);
      return;
    }
    const bits = this.bitsFrom(bitsDone, lanes * count);
    if (lanes === 1) return this.drivers[1].launch(times, first, count, bits);
    for (let lane = 0; lane < lanes; lane++)
      this.drivers[lane].launch(times, first, count, gather(bits, count, lanes, lane));
  }

  /** Times what was launched since the last call. CS and HOLD must not have moved since. */
  timeLaunches(): void {
    this.checks?.timeLaunches();
  }

  /** A mask of the rises in a run that come before the model's bit has settled. */
  notYetValid(first: number, count: number): number {
    const { times } = this.sck;
    let early = times[first] < this.validAt ? 1 : 0;
    for (let edge = first + 2; edge < first + 2 * count; edge += 2) {
      early = (early << 1) | (times[edge] - times[edge - 1] < this.tV ? 1 : 0);
    }
    return early;
  }

  startHold(time: Picoseconds): void {
    if (!this.driving) return;
    this.checks?.startHold(time);
    for (const driver of this.drivers) driver.startHold(time);
  }

  endHold(time: Picoseconds): void {
    if (!this.driving) return;
    this.checks?.endHold(time);
    this.validAt = Math.max(this.validAt, time + this.tHHQX);
    for (const driver of this.drivers) driver.endHold(time);
  }

  deselect(time: Picoseconds): void {
    if (this.checks) {
      if (this.driving) this.checks.deselect(time);
    } else {
      for (const driver of this.drivers) driver.deselect(time);
    }
    this.driving = false;
  }
}
