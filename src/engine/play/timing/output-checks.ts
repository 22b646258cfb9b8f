import { FLOATING, HIGH } from '../../../signal/signal.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import { ONE_SAMPLE } from '../../clean/glitches.ts';
import type { Wires } from '../bus/wires.ts';
import type { Meter, Meters } from './meter.ts';

/** The flash's own output delays, measured on a captured SO. */
export class OutputChecks {
  /** The falls that wait to be timed, as edges of SCK, and whether SO held a bit before the first. */
  private first = 0;
  private end = 0;
  private hadBit = false;
  /** From the latest fall that moved SO to that change. */
  private delay: Picoseconds = NaN;

  constructor(
    private readonly meters: Meters,
    private readonly wires: Wires,
    private readonly resolution: Picoseconds,
  ) {}

  /** Notes `count` falls from SCK's edge `first` on, each of which launched a bit. */
  launch(first: number, count: number, hadBit: boolean): void {
    if (first !== this.end || this.first === this.end) {
      this.timeLaunches();
      this.first = first;
      this.hadBit = hadBit;
    }
    this.end = first + 2 * count;
  }

  timeLaunches(): void {
    const { first, end } = this;
    if (first === end) return;
    this.first = end;
    this.timeEdge(first, this.hadBit);
    const last = end - 2;
    const rest = last > first + 2 && this.countAlike(first + 2, last) ? last : first + 2;
    for (let edge = rest; edge < end; edge += 2) this.timeEdge(edge, true);
  }

  /**
   * Every SO change up to the next fall belongs to this one: the first ends the old bit, and the last settles the new.
   * A change within a sample before a fall, or before CS or HOLD moves, is that edge's, since the probes may be skewed.
   * With a `stride` of 1, rises launch bits as falls do.
   */
  timeEdge(edge: number, hadBit: boolean, stride = 2): void {
    const { soEdges: so, sck, cs, hold } = this.wires;
    const { tOH, tV } = this.meters;
    const fall = sck.times[edge];
    const nextFall = edge + stride < sck.times.length ? sck.times[edge + stride] : Infinity;
    const skew = ONE_SAMPLE * this.resolution;
    const until = Math.min(cs.next, hold.next, nextFall) - skew;
    so.advanceTo(fall - skew - 1);
    if (so.next >= until) return;
    // In exact time, only a model of the flash that has no delays answers at the very instant of the fall.
    const instant = this.resolution === 0 ? fall : NaN;
    this.delay = so.next - fall;
    if (hadBit && so.level <= HIGH && so.next !== instant) tOH.measure(fall, Math.max(fall, so.next));
    const { times, levels } = so;
    let last = so.index;
    while (last + 1 < times.length && times[last + 1] < until) last++;
    if (levels[last] <= HIGH && times[last] !== instant) tV.measure(fall, Math.max(fall, times[last]));
  }

  /** Books the falls from `first` up to `end` at once, if SO only ever follows a steady clock by the usual delay. */
  private countAlike(first: number, end: number): boolean {
    const { delay } = this;
    const { tOH, tV } = this.meters;
    const { soEdges: so, sck, steadyPeriod } = this.wires;
    const isTimed = delay > 0 || this.resolution > 0;
    if (!(delay < steadyPeriod) || (isTimed && !(tOH.isHarmless(delay) && tV.isHarmless(delay))))
      return false;
    so.advanceTo(sck.times[first] - 1);
    if (so.level > HIGH) return false;
    const { times, levels } = so;
    const firstDue = sck.times[first] + delay;
    const until = sck.times[end];
    let { index } = so;
    for (; index < times.length && times[index] < until; index++) {
      const late = times[index] - firstDue;
      if (levels[index] > HIGH || Math.floor(late / steadyPeriod) * steadyPeriod !== late) return false;
    }
    if (isTimed) for (const meter of [tOH, tV]) meter.repeat(delay, index - so.index);
    so.moveTo(index);
    return true;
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
