import type { Random } from './random.ts';
import { type Bit, Wire } from './wire.ts';

export type Floating = 'high' | 'low' | 'noise' | 'last-level';

/** A data line, with what the board makes of it while no device drives it. */
export class Line {
  readonly wire: Wire;
  private driven = false;
  private readonly pullTime: number;
  private readonly noisiness: number;

  constructor(
    private readonly floating: Floating,
    private readonly random: Random,
    initial: Bit = floating === 'high' ? 1 : floating === 'low' ? 0 : random.pick([0, 1]),
  ) {
    this.wire = new Wire(initial);
    this.pullTime = random.spread(20, 2000);
    this.noisiness = random.spread(0.05, 0.9);
  }

  /** No level releases the line. */
  drive(time: number, level: Bit | undefined) {
    if (level !== undefined) this.wire.set(time, level);
    else if (this.driven && this.floating === 'high') this.wire.set(time + this.pullTime, 1);
    else if (this.driven && this.floating === 'low') this.wire.set(time + this.pullTime, 0);
    this.driven = level !== undefined;
  }

  /** A chance for noise in this stretch of time, at the same cost however long it is. */
  disturb(time: number, length: number) {
    if (this.driven || this.floating !== 'noise' || !this.random.chance(this.noisiness)) return;
    const moments = [this.random.fraction(), this.random.fraction()].sort((a, b) => a - b);
    for (const moment of moments) this.wire.set(time + moment * length, this.random.pick([0, 1]));
  }
}
