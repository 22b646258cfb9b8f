import type { Picoseconds } from '../../signal/time.ts';
import type { Frame } from '../scenario.ts';
import type { Timing } from '../settings.ts';
import type { ClockPlan } from './clock-plan.ts';

/** When the data pins take the levels that a frame's clocks carry. At double rate that is midway between two edges. */
export class Launches {
  private readonly dtrRuns: { readonly first: number; readonly last: number }[] = [];

  constructor(
    frame: Frame,
    private readonly timing: Timing,
    private readonly plan: ClockPlan,
    private readonly earliest: Picoseconds,
  ) {
    let first = 1;
    for (const { clocks, dtr } of frame.fields) {
      const last = Math.min(first + clocks - 1, frame.clocks);
      const open = this.dtrRuns.at(-1)?.last === first - 1 && dtr ? this.dtrRuns.pop() : undefined;
      if (dtr) this.dtrRuns.push({ first: open?.first ?? first, last });
      first += clocks;
    }
  }

  isDtr(clock: number): boolean {
    return this.dtrRuns.length > 0 && this.dtrRuns.some(({ first, last }) => clock >= first && clock <= last);
  }

  forRise(clock: number): Picoseconds {
    const { rises, falls } = this.plan;
    const { launch, siDelay, low } = this.timing;
    const usual = launch === 'fall' ? falls[clock - 1] : rises[launch === 'rise' ? clock : clock - 1];
    const isCentred = this.isDtr(clock) || this.isDtr(clock - 1);
    return Math.max((isCentred ? rises[clock] - Math.ceil(low / 2) : usual) + siDelay, this.earliest);
  }

  /** NaN for a clock at single rate. */
  forFall(clock: number): Picoseconds {
    return this.isDtr(clock) ? this.midHigh(clock) + this.timing.siDelay : NaN;
  }

  /** With no dummy clock to let go in, the host does so while the clock before the reply is still high. */
  release(clock: number): Picoseconds {
    const isFree = this.timing.launch === 'fall' && !this.isDtr(clock - 1);
    return isFree ? Math.max(this.midHigh(clock - 1), this.earliest) : this.forRise(clock);
  }

  private midHigh(clock: number): Picoseconds {
    return this.plan.rises[clock] + Math.floor(this.timing.high / 2);
  }
}
