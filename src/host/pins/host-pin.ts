import { countUpTo } from '../../signal/search.ts';
import type { Level, Signal } from '../../signal/signal.ts';
import { SignalBuilder } from '../../signal/signal-builder.ts';
import { formatDuration, type Picoseconds } from '../../signal/time.ts';
import { failAt, type Place } from '../scenario-error.ts';
import { checkTime } from '../size.ts';

interface EdgeShift {
  readonly index: number;
  readonly by: Picoseconds;
  readonly place: Place;
}

/** What the host does to one pin. */
export class HostPin {
  private builder: SignalBuilder;
  /** The latest edge that was moved, which edges yet to come must stay behind. */
  private movedTo = -Infinity;
  private movedAt?: Place;
  private readonly shifts = new Map<number, EdgeShift>();

  constructor(
    private readonly label: string,
    initial: Level,
  ) {
    this.builder = new SignalBuilder(initial);
  }

  get level(): Level {
    return this.builder.level;
  }

  get signal(): Signal {
    return this.builder.build();
  }

  /** Only for a pin that has no edge yet. */
  startAt(level: Level): void {
    this.builder = new SignalBuilder(level);
  }

  set(time: Picoseconds, level: Level): void {
    if (level === this.builder.level) return;
    if (time <= this.movedTo && this.movedAt) this.refuse(this.movedAt, 'next', this.movedTo - time);
    this.builder.set(time, level);
  }

  /** The index of the edge at exactly this time, or -1. */
  edgeAt(time: Picoseconds): number {
    const { times } = this.signal;
    const index = countUpTo(times, time) - 1;
    return times[index] === time ? index : -1;
  }

  /** How far an edge has been moved in all, and the last option that moved it. */
  shiftOf(index: number): EdgeShift | undefined {
    return this.shifts.get(index);
  }

  /** Where an edge was before any move. NaN when there is no such edge. */
  plannedTime(index: number): Picoseconds {
    return this.signal.times[index] - (this.shifts.get(index)?.by ?? 0);
  }

  /** Moves edges all at once, and checks that each is still between its neighbours. */
  move(shifts: readonly EdgeShift[]): void {
    const { times } = this.signal;
    for (const { index, by, place } of shifts) {
      times[index] += by;
      this.shifts.set(index, { index, by: by + (this.shifts.get(index)?.by ?? 0), place });
    }
    for (const { index, place } of shifts) {
      const time = times[index];
      checkTime(time, place);
      if (time <= 0) failAt(place, 'This moves the edge to before the scenario starts.');
      if (time <= times[index - 1]) this.refuse(place, 'previous', times[index - 1] - time);
      if (time >= times[index + 1]) this.refuse(place, 'next', time - times[index + 1]);
      if (time > this.movedTo) [this.movedTo, this.movedAt] = [time, place];
    }
  }

  private refuse(place: Place, neighbour: string, excess: Picoseconds): never {
    const where = excess === 0 ? 'onto' : `${formatDuration(excess)} past`;
    failAt(place, `This moves the edge ${where} the ${neighbour} edge of ${this.label}.`);
  }
}
