import { FLOATING, HIGH } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Wires } from '../bus/wires.ts';
import type { Meter, Meters } from './meter.ts';

/** The flash's own output delays, measured on a captured SO. */
export class OutputChecks {
  constructor(
    private readonly meters: Meters,
    private readonly wires: Wires,
  ) {}

  /** Every SO change up to the next fall belongs to this one: the first ends the old bit, the last settles the new. */
  launch(fall: Picoseconds, hadBit: boolean): void {
    const { so, sck, cs, hold } = this.wires;
    so.advanceTo(fall - 1);
    const until = Math.min(sck.timeAhead(1), cs.next, hold.next);
    if (so.next >= until) return;
    if (hadBit && so.level <= HIGH) this.meters.tOH.measure(fall, so.next);
    let last = 0;
    while (so.timeAhead(last + 1) < until) last++;
    if (so.levelAhead(last) <= HIGH) this.meters.tV.measure(fall, so.timeAhead(last));
  }

  deselect(time: Picoseconds): void {
    this.measureUntil(this.meters.tDIS, time, true, this.wires.cs.next);
  }

  startHold(time: Picoseconds): void {
    this.measureUntil(this.meters.tHLQZ, time, true, Math.min(this.wires.hold.next, this.wires.cs.next));
  }

  endHold(time: Picoseconds): void {
    this.measureUntil(this.meters.tHHQX, time, false, Math.min(this.wires.hold.next, this.wires.cs.next));
  }

  /** Only a simulator's dump shows Z. On an analyzer's capture these stay unmeasured. */
  private measureUntil(meter: Meter, from: Picoseconds, floats: boolean, until: Picoseconds): void {
    const { so } = this.wires;
    so.advanceTo(from - 1);
    if ((so.level === FLOATING) === floats) return;
    for (let ahead = 0; ahead < 4 && so.timeAhead(ahead) < until; ahead++) {
      if ((so.levelAhead(ahead) === FLOATING) === floats) {
        meter.measure(from, so.timeAhead(ahead));
        return;
      }
    }
  }
}
