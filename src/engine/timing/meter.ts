import type { Limit, Limits } from '../../parts/limits.ts';
import { PARAMETERS, TIMING_SYMBOLS, type TimingSymbol } from '../../parts/parameters.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { TimingResult, Verdict } from '../analysis.ts';
import { OccurrenceLog, pinPair } from '../occurrence-log.ts';
import { Histogram } from './histogram.ts';
import { effectiveLimit, judge } from './verdict.ts';

/** The frame in which measurements are being taken. */
export interface MeterContext {
  readonly index: number;
  /** The trace cannot prove a fault in this frame, so a failed check only counts as suspected. */
  readonly unproven: boolean;
}

/** Takes every measurement of one timing parameter and judges it. */
export class Meter {
  /** Proven violations, and those that rest on a doubtful part of the trace. */
  violations = new OccurrenceLog();
  suspicions = new OccurrenceLog();
  /** The pins of the edges being measured, and the transaction that set the interval going. */
  pins: number;
  cause = -1;
  limit: Limit | null = null;
  /** The limit in force when the worst violation happened; a scenario can change its host between frames. */
  brokenLimit: Limit | null = null;

  private readonly bound: 'min' | 'max';
  private readonly sign: number;
  private limitPs = 0;
  private count = 0;
  private undecided = 0;
  private histogram: Histogram | undefined;
  private worstMargin = Infinity;
  private worst: TimingResult['worst'] = null;
  private worstLimit: Limit | null = null;
  private brokenMargin = Infinity;
  /** Most intervals repeat the one before and pass as it did, so they are only counted. */
  private passedValue = NaN;
  private passedRepeats = 0;

  constructor(
    readonly symbol: TimingSymbol,
    limit: Limit | undefined,
    private readonly resolution: Picoseconds,
    private readonly context: MeterContext,
  ) {
    const { bound, pins } = PARAMETERS[symbol];
    this.bound = bound;
    this.sign = bound === 'min' ? 1 : -1;
    this.pins = pinPair(...pins);
    if (limit) this.setLimit(limit);
  }

  setLimit(limit: Limit): void {
    this.countRepeats();
    this.passedValue = NaN;
    this.limit = limit;
    this.limitPs = effectiveLimit(limit);
  }

  /** Measures the time between two edges. True when it is proven to break the limit. */
  measure(from: Picoseconds, to: Picoseconds): boolean {
    if (to - from !== this.passedValue) return this.measureValue(to - from, from, to);
    this.passedRepeats++;
    return false;
  }

  /** The same for a value that is not simply the distance between its edges. */
  measureValue(value: Picoseconds, from: Picoseconds, to: Picoseconds): boolean {
    const verdict = this.judge(value);
    const failed = this.record(verdict, value, from, to, 1);
    if (verdict === 'pass' || !this.limit) {
      this.countRepeats();
      this.passedValue = value;
    }
    return failed;
  }

  judge(value: Picoseconds): Verdict {
    return this.limit ? judge(this.bound, this.limitPs, value, this.resolution) : 'inconclusive';
  }

  /** Books `times` measurements that the caller has judged. */
  record(verdict: Verdict, value: Picoseconds, from: Picoseconds, to: Picoseconds, times: number): boolean {
    const margin = this.sign * (value - this.limitPs);
    this.count += times;
    (this.histogram ??= new Histogram(this.bound === 'min')).add(value, times);
    if (margin < this.worstMargin) {
      this.worstMargin = margin;
      this.worstLimit = this.limit;
      const [start, end] = from <= to ? [from, to] : [to, from];
      this.worst = { ps: value, start, end, transaction: this.context.index };
    }
    if (verdict === 'inconclusive') this.undecided += times;
    if (verdict !== 'fail') return false;

    if (margin < this.brokenMargin) {
      this.brokenMargin = margin;
      this.brokenLimit = this.limit;
    }
    const log = this.context.unproven ? this.suspicions : this.violations;
    log.add(from, to, this.context.index, this.cause, value, this.pins, -margin);
    return true;
  }

  /** The limit may not be this chip's, so its violations are only suspected. A limit that the user set stands. */
  doubtViolations(): void {
    if (this.violations.count === 0 || this.limit?.source === 'user') return;
    this.undecided += this.suspicions.count;
    [this.violations, this.suspicions] = [new OccurrenceLog(), this.violations];
  }

  private countRepeats(): void {
    if (this.passedRepeats === 0) return;
    this.count += this.passedRepeats;
    this.histogram?.add(this.passedValue, this.passedRepeats);
    this.passedRepeats = 0;
  }

  result(): TimingResult {
    this.countRepeats();
    const { symbol, count, worst } = this;
    const limit = this.worstLimit ?? this.limit;
    const failed = this.violations.count;
    const inconclusive = limit ? this.undecided + this.suspicions.count : count;
    const verdict =
      count === 0 ? 'unmeasured' : failed > 0 ? 'fail' : inconclusive > 0 ? 'inconclusive' : 'pass';
    const marginPs = limit && worst ? this.shownMargin(limit, worst.ps) : null;
    const resolutionNeededPs =
      limit && this.undecided > 0 && failed === 0 ? this.resolutionNeeded(limit) : null;
    const histogram = this.histogram?.bins() ?? [];
    return {
      symbol,
      verdict,
      limit,
      count,
      failed,
      inconclusive,
      worst,
      marginPs,
      resolutionNeededPs,
      histogram,
    };
  }

  /** Against the limit as it is printed, except that a clock that meets it within rounding has no deficit. */
  private shownMargin(limit: Limit, worst: Picoseconds): Picoseconds {
    const margin = this.sign * (worst - limit.ps) + 0;
    return this.worstMargin >= 0 ? Math.max(0, margin) : margin;
  }

  /** Half the apparent margin, or of the limit when the margin is lost in the sampling, and always finer than now. */
  private resolutionNeeded(limit: Limit): Picoseconds {
    const scale = this.worstMargin > 0 ? this.worstMargin : limit.ps || this.resolution;
    return Math.max(1, Math.floor(Math.min(scale, this.resolution) / 2));
  }
}

export type Meters = Readonly<Record<TimingSymbol, Meter>>;

export function createMeters(limits: Limits, resolution: Picoseconds, context: MeterContext): Meters {
  const entries = TIMING_SYMBOLS.map((symbol) => [
    symbol,
    new Meter(symbol, limits[symbol], resolution, context),
  ]);
  return Object.fromEntries(entries) as Meters;
}
