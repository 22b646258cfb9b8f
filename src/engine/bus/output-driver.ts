import type { Limits } from '../../parts/limits.ts';
import { FLOATING, type Level, type Signal, SignalBuilder, UNKNOWN } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';

/** What the model drives onto one pin, with the worst-case delays of the limits. */
export class OutputDriver {
  private wave = new SignalBuilder(FLOATING);
  private level: Level = FLOATING;
  private readonly tV: Picoseconds;
  private readonly tOH: Picoseconds;

  constructor(private readonly limits: Limits) {
    this.tV = limits.tV?.ps ?? 0;
    this.tOH = Math.min(limits.tOH?.ps ?? 0, this.tV);
  }

  /** An SCK fall shifts out a new bit. */
  launch(fall: Picoseconds, level: Level): void {
    if (level === FLOATING && this.level === FLOATING) return;
    this.level = level;
    this.wave.set(fall + this.tOH, UNKNOWN);
    this.wave.set(fall + this.tV, level);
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
