import type { Bit } from '../../../analysis/bit.ts';
import type { Durations } from '../../../analysis/options.ts';
import { extremeOf } from '../../../parts/limits.ts';
import type { TimingSymbol } from '../../../parts/parameters.ts';
import { HIGH, LOW, UNKNOWN } from '../../../signal/signal.ts';
import { SignalBuilder } from '../../../signal/signal-builder.ts';
import { MS, type Picoseconds, US } from '../../../signal/time.ts';
import type { Setting } from '../setting.ts';
import type { Meters } from '../timing/meter.ts';
import type { Flag } from './flag.ts';
import type { Memory } from './memory.ts';

/** No flash erases anything in less. */
export const SHORTEST_ERASE = 1 * MS;
/** The wait that counts as none after a busy status, when it is not known how long the operation takes. */
const MOMENT = 100 * US;

/** The bytes that a program or erase is changing. */
export interface Target {
  readonly kind: 'program' | 'erase';
  readonly memory: Memory;
  readonly address: number;
  readonly length: number;
  readonly suspendable: boolean;
}

/** What a handler says about the self-timed operation that it starts. */
interface OperationPlan {
  readonly symbol: TimingSymbol | undefined;
  readonly transaction: number;
  readonly start: Picoseconds;
  /** False when the command may have been refused. */
  readonly sure: boolean;
  readonly target?: Target;
  /** For the time that a suspend or a resume takes: the transaction of the program or erase that it is about. */
  readonly subject?: number;
  /** Non-volatile bits that it is setting, which a loss of power leaves unknown. */
  readonly flags?: readonly Flag[];
  /** Time still needed by an operation that is resumed, in place of the symbol's duration. */
  readonly remaining?: Picoseconds;
  /** The most that it can take, in place of the symbol's maximum. */
  readonly longest?: Picoseconds;
  /** Time needed by the operation that follows this one without a pause. */
  readonly thenRemaining?: Picoseconds;
  readonly finish?: (time: Picoseconds) => void;
}

export interface Operation extends OperationPlan {
  /** When the model ends it, and when the slowest chip would have. */
  readonly end: Picoseconds;
  readonly latestEnd: Picoseconds;
  sure: boolean;
  /** No other operation can have been running at its start, so a busy status is its own. */
  readonly alone: boolean;
  seenBusyAt: Picoseconds;
  polled: boolean;
  measured: boolean;
}

/**
 * The self-timed operation under way. With no SO to watch, it lasts exactly its nominal time. In a capture only
 * the status says when it ends, or its maximum time does.
 */
export class Operations {
  running: Operation | undefined;
  durations: Durations;
  readonly busyWave: SignalBuilder;
  private readonly watched: boolean;

  constructor(
    private readonly setting: Setting,
    private readonly meters: Meters,
  ) {
    this.durations = setting.durations;
    this.watched = setting.soTrusted;
    this.busyWave = new SignalBuilder(setting.state === 'power-up' ? LOW : UNKNOWN);
  }

  /** Where only one figure is published, it serves as both. */
  durationOf(symbol: TimingSymbol | undefined): Picoseconds {
    const maximum = symbol && this.setting.limits[symbol]?.ps;
    const typical = symbol && this.setting.part.typical[symbol]?.ps;
    if (typical === undefined || maximum === undefined) return typical ?? maximum ?? 0;
    return this.durations === 'maximum' ? maximum : Math.min(typical, maximum);
  }

  start(plan: OperationPlan): Operation {
    const { symbol, start, remaining } = plan;
    const { limits } = this.setting;
    const earlier = this.running;
    const maximum = symbol && (limits[symbol] ?? (symbol === 'tBP' ? limits.tPP : undefined));
    this.running = {
      // Field by field, since a spread of plans of many shapes is slow, and a doubtful frame starts several.
      symbol,
      start,
      remaining,
      transaction: plan.transaction,
      sure: plan.sure,
      target: plan.target,
      subject: plan.subject,
      flags: plan.flags,
      thenRemaining: plan.thenRemaining,
      finish: plan.finish,
      end: Math.max(start + (remaining ?? this.durationOf(symbol)), earlier?.end ?? -Infinity),
      latestEnd: Math.max(
        start + (plan.longest ?? (maximum ? extremeOf(maximum).ps : Infinity)),
        earlier?.latestEnd ?? -Infinity,
      ),
      alone: earlier === undefined,
      seenBusyAt: -Infinity,
      polled: false,
      measured: false,
    };
    this.busyWave.set(start, plan.sure && !this.watched ? HIGH : UNKNOWN);
    return this.running;
  }

  /** Stops the running operation short, and returns it. */
  interrupt(): Operation | undefined {
    const { running } = this;
    this.running = undefined;
    return running;
  }

  /** Lets time pass. */
  advance(time: Picoseconds): void {
    while (!this.watched && this.running && this.running.end <= time) this.finish(this.running.end);
  }

  busyAt(time: Picoseconds): Bit {
    const { running } = this;
    if (!running) return LOW;
    if (!this.watched) return running.sure ? HIGH : UNKNOWN;
    return time >= running.latestEnd && running.seenBusyAt < running.latestEnd ? LOW : UNKNOWN;
  }

  /** Whether the operation has not had its typical time, or the latest status said busy and the host hardly waited. */
  isLikelyBusyAt(time: Picoseconds): boolean {
    if (!this.running) return false;
    const { symbol, start, end, seenBusyAt, polled, target, subject } = this.running;
    const isErasing = target?.kind === 'erase' && subject === undefined;
    const isEarly = time < Math.max(end, start + (isErasing ? SHORTEST_ERASE : 0));
    return (
      (isEarly && (this.watched || !polled)) ||
      time - seenBusyAt < (symbol && end > start ? (end - start) / 4 : MOMENT)
    );
  }

  /** The operation that may still be under way. One that has had its maximum time is over, polled or not. */
  runningAt(time: Picoseconds): Operation | undefined {
    if (this.busyAt(time) === LOW) this.settle(time);
    return this.running;
  }

  /** The chip is known to be ready, by its maximum time or by having answered a command. */
  settle(time: Picoseconds): void {
    while (this.running) {
      const overdue = this.running.seenBusyAt >= this.running.latestEnd;
      this.finish(overdue ? time : Math.min(time, this.running.latestEnd));
    }
  }

  seeBusy(time: Picoseconds, transaction: number): void {
    const running = this.running ?? this.start({ symbol: undefined, transaction, start: time, sure: true });
    running.seenBusyAt = time;
    this.busyWave.discardFrom(running.start);
    this.busyWave.set(running.start, HIGH);
    this.busyWave.set(time + 1, UNKNOWN);
    if (!running.alone) return;
    running.sure = true;
    this.measureDuration(running, time, 'fail');
  }

  seeReady(time: Picoseconds): void {
    if (this.running) this.measureDuration(this.running, time, 'pass');
    this.settle(time);
    this.busyWave.set(time, LOW);
  }

  /** A busy status can prove an operation too slow, and a ready one that it was not. A late poll proves neither. */
  private measureDuration(operation: Operation, time: Picoseconds, provable: 'pass' | 'fail'): void {
    const { symbol, start, sure, alone, remaining, measured } = operation;
    if (!symbol || !sure || !alone || measured || remaining !== undefined) return;
    const meter = this.meters[symbol];
    if (meter.judge(time - start) !== provable) return;
    meter.cause = operation.transaction;
    meter.measure(start, time);
    operation.measured = true;
  }

  private finish(time: Picoseconds): void {
    const finished = this.interrupt();
    this.busyWave.set(time, LOW);
    finished?.finish?.(time);
  }
}
