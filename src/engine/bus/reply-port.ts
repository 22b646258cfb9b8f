import type { Limits } from '../../parts/limits.ts';
import type { Lanes } from '../../parts/part.ts';
import { FLOATING, type Level, UNKNOWN } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { NOT_DRIVEN } from '../device/handler.ts';
import type { OutputChecks } from '../timing/output-checks.ts';
import { UNKNOWN_BIT } from './deserializer.ts';
import { OutputDriver } from './output-driver.ts';

const LANE_MASKS = { 1: 0x101, 2: 0x303, 4: 0xf0f } as const;

/** The chip's output side. It drives the model's reply onto the pins or, given checks, times the captured one. */
export class ReplyPort {
  readonly so: OutputDriver;
  readonly si: OutputDriver;
  /** The byte being shifted out, or NOT_DRIVEN. */
  byte = NOT_DRIVEN;
  /** The bits now on the lanes, highest lane first, and the SCK fall that launched them. */
  bits = 0;
  launchedAt: Picoseconds = 0;
  driving = false;
  /** The byte is the status of a busy chip, whose bits may change at any moment and not only after a fall. */
  isLive = false;
  /** From when the bits can be read. */
  validAt: Picoseconds = 0;
  private readonly tV: Picoseconds;
  private readonly tHHQX: Picoseconds;

  constructor(
    limits: Limits,
    private readonly checks: OutputChecks | undefined,
  ) {
    this.so = new OutputDriver(limits);
    this.si = new OutputDriver(limits);
    this.tV = limits.tV?.ps ?? 0;
    this.tHHQX = limits.tHHQX?.ps ?? 0;
  }

  /** Shifts out the bits that follow the first `bitsDone` of the byte. */
  launch(fall: Picoseconds, lanes: Lanes, bitsDone: number): void {
    const hadBit = this.driving;
    this.driving = this.byte !== NOT_DRIVEN;
    this.launchedAt = fall;
    if (this.checks) {
      if (this.driving && !this.isLive) this.checks.launch(fall, hadBit);
      return;
    }
    const mask = LANE_MASKS[lanes];
    this.bits = this.driving ? (this.byte >> (8 - lanes - bitsDone)) & mask : mask & 0xf00;
    this.validAt = fall + this.tV;
    this.so.launch(fall, this.levelOf(lanes === 1 ? 0 : 1));
    if (lanes > 1) this.si.launch(fall, this.levelOf(0));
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
    if (this.driving) this.checks?.deselect(time);
    this.driving = false;
    this.so.deselect(time);
    this.si.deselect(time);
  }

  private levelOf(lane: number): Level {
    if (!this.driving) return FLOATING;
    const bit = this.bits >> lane;
    return bit & UNKNOWN_BIT ? UNKNOWN : ((bit & 1) as Level);
  }
}
