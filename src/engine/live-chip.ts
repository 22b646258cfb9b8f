import type { TimingResult, TransactionColumns } from '../analysis/analysis.ts';
import type { AnalysisOptions, ChipEvent } from '../analysis/options.ts';
import { TIMING_SYMBOLS } from '../parts/parameters.ts';
import { HIGH, type Signal } from '../signal/signal.ts';
import type { Picoseconds } from '../signal/time.ts';
import type { Trace } from '../signal/trace.ts';
import { Bus } from './play/bus/bus.ts';
import { eventsFrom, hostOnlySetting } from './play/setting.ts';

/** The engine for a host that must see each reply before it goes on. */
export class LiveChip {
  private readonly bus: Bus;
  private started = false;

  constructor(private readonly options: AnalysisOptions) {
    this.bus = new Bus(hostOnlySetting(options));
  }

  /**
   * Plays the next stretch of the host's pins, which begins and ends with CS high. Returns what the chip drove
   * on SO, and the last frame's data as the host sampled it.
   */
  play(segment: Trace, events: readonly ChipEvent[] = []): { reply: Uint16Array; so: Signal } {
    const { bus, options } = this;
    bus.run(segment, this.started ? events : eventsFrom(segment.start, { ...options, events }));
    this.started = true;
    const [, so] = bus.port.drivers.map((driver) => driver.take());
    const { count, firstData, data } = this.transactions();
    return { reply: data.subarray(firstData[Math.max(0, count - 1)]), so };
  }

  /** When the chip will be ready: in the past when it is idle, and never when it is asleep or without power. */
  get readyAt(): Picoseconds {
    const { powered, registers, operations } = this.bus.device.chip;
    if (!powered || registers.asleep.value === HIGH) return Infinity;
    const { running } = operations;
    return running ? running.end + (running.thenRemaining ?? 0) : -Infinity;
  }

  /** Every frame so far, with the reason it ended as it did. */
  transactions(): TransactionColumns {
    return this.bus.transactions.build();
  }

  /** Every measurement so far. */
  timing(): TimingResult[] {
    return TIMING_SYMBOLS.map((symbol) => this.bus.meters[symbol].result());
  }
}
