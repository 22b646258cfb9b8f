import type { Limits } from '../../../parts/limits.ts';
import type { Lanes } from '../../../parts/part.ts';
import { UNKNOWN_BYTE } from '../../../signal/byte.ts';
import type { PinCursor } from '../../../signal/pin-cursor.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import { NOT_DRIVEN } from '../device/handler.ts';
import type { OutputChecks } from '../timing/output-checks.ts';
import { gather, sliceRun } from './bit-run.ts';
import { OutputDriver } from './output-driver.ts';

/** The chip's output side. It drives the model's reply onto the pins or, given checks, times the captured one. */
export class ReplyPort {
  readonly so: OutputDriver;
  readonly si: OutputDriver;
  /** The byte being shifted out, or NOT_DRIVEN. */
  byte = NOT_DRIVEN;
  /** The latest SCK fall that launched a bit. */
  launchedAt: Picoseconds = 0;
  driving = false;
  /** Whether SO's changes in this byte can only be the chip's answer to a fall. */
  isTimed = true;
  /** From when the latest bit can be read. */
  private validAt: Picoseconds = 0;
  private readonly tV: Picoseconds;
  private readonly tHHQX: Picoseconds;

  constructor(
    limits: Limits,
    private readonly sck: PinCursor,
    private readonly checks: OutputChecks | undefined,
  ) {
    this.so = new OutputDriver(limits);
    this.si = new OutputDriver(limits);
    this.tV = limits.tV?.ps ?? 0;
    this.tHHQX = limits.tHHQX?.ps ?? 0;
  }

  /** The `count` bits of the byte that follow its first `bitsDone`. */
  bitsFrom(bitsDone: number, count: number): number {
    return sliceRun(this.byte === NOT_DRIVEN ? UNKNOWN_BYTE & ~0xff : this.byte, 8 - bitsDone - count, count);
  }

  /** Shifts out the bits after the first `bitsDone` of the byte, on `count` falls from SCK's edge `first` on. */
  launch(first: number, count: number, lanes: Lanes, bitsDone: number): void {
    if (count === 0) return;
    const { times } = this.sck;
    const hadBit = this.driving;
    this.driving = this.byte !== NOT_DRIVEN;
    this.launchedAt = times[first + 2 * count - 2];
    if (this.checks) {
      if (this.driving && this.isTimed) this.checks.launch(first, count, hadBit);
      return;
    }
    this.validAt = this.launchedAt + this.tV;
    if (!this.driving) {
      if (hadBit) for (const pin of [this.so, this.si]) pin.release(times[first]);
      return;
    }
    const bits = this.bitsFrom(bitsDone, lanes * count);
    this.so.launch(times, first, count, lanes === 1 ? bits : gather(bits, count, lanes, 1));
    if (lanes > 1) this.si.launch(times, first, count, gather(bits, count, lanes, 0));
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
    this.so.startHold(time);
    this.si.startHold(time);
  }

  endHold(time: Picoseconds): void {
    if (!this.driving) return;
    this.checks?.endHold(time);
    this.validAt = Math.max(this.validAt, time + this.tHHQX);
    this.so.endHold(time);
    this.si.endHold(time);
  }

  deselect(time: Picoseconds): void {
    if (this.checks) {
      if (this.driving) this.checks.deselect(time);
    } else {
      this.so.deselect(time);
      this.si.deselect(time);
    }
    this.driving = false;
  }
}
