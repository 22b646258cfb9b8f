import type { Limits } from '../../../parts/limits.ts';
import { FLOATING, type Level, type Signal, UNKNOWN } from '../../../signal/signal.ts';
import { SignalBuilder } from '../../../signal/signal-builder.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import { UNKNOWN_BIT } from './bit-run.ts';

/** What the model drives onto one pin, with the worst-case delays of the limits. */
export class OutputDriver {
  private wave = new SignalBuilder(FLOATING);
  private level: Level = FLOATING;
  private tV: Picoseconds = 0;
  private tOH: Picoseconds = 0;

  constructor(private readonly limits: Limits) {}

  setDelays(tV: Picoseconds, tOH: Picoseconds): void {
    this.tV = tV;
    this.tOH = Math.min(tOH, tV);
  }

  /** Shifts out a run of bits, on every other one of SCK's edges from `first` on. */
  launch(edges: Float64Array, first: number, count: number, run: number): void {
    const { wave, tOH, tV } = this;
    let { level } = this;
    for (let left = count - 1, edge = first; left >= 0; left--, edge += 2) {
      level = (run >> left) & UNKNOWN_BIT ? UNKNOWN : (((run >> left) & 1) as Level);
      wave.set(edges[edge] + tOH, UNKNOWN);
      wave.set(edges[edge] + tV, level);
    }
    this.level = level;
  }

  /** An SCK fall after which the chip has no more to say. */
  release(fall: Picoseconds): void {
    if (this.level === FLOATING) return;
    this.level = FLOATING;
    this.wave.set(fall + this.tOH, UNKNOWN);
    this.wave.set(fall + this.tV, FLOATING);
  }

  startHold(time: Picoseconds): void {
    this.float(time + (this.limits.tHLQZ?.ps ?? 0));
  }

  endHold(time: Picoseconds): void {
    this.wave.set(time + (this.limits.tHHQX?.ps ?? 0), this.level);
  }

  deselect(time: Picoseconds): void {
    this.level = FLOATING;
    this.float(time + (this.limits.tDIS?.ps ?? 0));
  }

  private float(time: Picoseconds): void {
    if (this.wave.level !== FLOATING) this.wave.set(time, FLOATING);
  }

  /** The waveform since the last call. */
  take(): Signal {
    const signal = this.wave.build();
    this.wave = new SignalBuilder(this.wave.level);
    return signal;
  }
}
