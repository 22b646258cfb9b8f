import { FLOATING, HIGH } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Wires } from '../bus/wires.ts';
import type { Meter, Meters } from './meter.ts';

/** The flash's own output delays, measured on a captured SO. */
export class OutputChecks {
  constructor(
    private readonly meters: Meters,
    private readonly wires: Wires,
    private readonly resolution: Picoseconds,
  ) {}

  /**
   * Times the bits of `count` falls from SCK's edge `first` on. Every SO change up to the next fall belongs to
   * this one: the first ends the old bit, and the last settles the new.
   */
  launch(first: number, count: number, hadBit: boolean): void {
    const { soEdges: so, sck, cs, hold } = this.wires;
    const { times, levels } = so;
    const { tOH, tV } = this.meters;
    const edges = sck.times;
    const control = Math.min(cs.next, hold.next);
    let { index } = so;
    for (let edge = first; edge < first + 2 * count; edge += 2) {
      const fall = edges[edge];
      while (index < times.length && times[index] < fall) index++;
      const until = edge + 2 < edges.length && edges[edge + 2] < control ? edges[edge + 2] : control;
      if (index === times.length || times[index] >= until) continue;
      const before = index > so.index ? levels[index - 1] : so.level;
      // In exact time, only a model of the flash that has no delays answers at the very instant of the fall.
      const instant = this.resolution === 0 ? fall : NaN;
      if ((hadBit || edge > first) && before <= HIGH && times[index] !== instant)
        tOH.measure(fall, times[index]);
      let last = index;
      while (last + 1 < times.length && times[last + 1] < until) last++;
      if (levels[last] <= HIGH && times[last] !== instant) tV.measure(fall, times[last]);
    }
    so.moveTo(index);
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
    const { soEdges: so } = this.wires;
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
