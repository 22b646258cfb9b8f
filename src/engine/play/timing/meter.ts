import type { TimingResult, Verdict } from '../../../analysis/analysis.ts';
import { effectiveLimit, isBetweenAlternatives, judgeInterval } from '../../../analysis/verdict.ts';
import { extremeOf, type Limit } from '../../../parts/limits.ts';
import { PARAMETERS, TIMING_SYMBOLS, type TimingSymbol } from '../../../parts/parameters.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import { OccurrenceLog, pinPair } from '../occurrence-log.ts';
import type { Setting } from '../setting.ts';
import { Histogram } from './histogram.ts';

/** The frame in which measurements are being taken. */
interface MeterContext {
  readonly index: number;
  /** The trace cannot prove a fault in this frame, so a failed check only counts as suspected. */
  readonly unproven: boolean;
  readonly isTimed: boolean;
}

const RECENT_SLOTS = 32;

function slotOf(value: Picoseconds): number {
  return Math.imul(value | 0, 0x9e3779b1) >>> 27;
}

/** Takes every measurement of one timing parameter and judges it. */
export class Meter {
  /** Proven violations, and those that rest on a doubtful part of the trace. */
  readonly violations = new OccurrenceLog();
  readonly suspicions = new OccurrenceLog();
  /** The pins of the edges being measured, and the transaction that set the interval going. */
  pins: number;
  cause = -1;
  limit: Limit | null = null;
  /** The limit in force when the worst violation happened; a scenario can change its host between frames. */
  brokenLimit: Limit | null = null;

  private readonly bound: 'min' | 'max';
  private readonly sign: number;
  /** What a measurement must be past its limit to fail. */
  readonly allowance: Picoseconds;
  private limitPs = NaN;
  /** The extremes of the limit and its alternatives. */
  private lowestPs = NaN;
  private highestPs = NaN;
  private count = 0;
  private undecided = 0;
  private histogram: Histogram | undefined;
  private worstMargin = Infinity;
  private worst: TimingResult['worst'] = null;
  private worstLimit: Limit | null = null;
  private brokenMargin = Infinity;
  /** Most intervals repeat an earlier one, so recent values are kept with their verdicts and only counted. */
  private readonly recent = new Array<number>(RECENT_SLOTS).fill(NaN);
  /** The same, less the values that fail: each of those must be logged. */
  private readonly harmless = new Array<number>(RECENT_SLOTS).fill(NaN);
  private readonly recentVerdicts = new Array<Verdict>(RECENT_SLOTS).fill('pass');
  private readonly repeats = new Array<number>(RECENT_SLOTS).fill(0);

  constructor(
    readonly symbol: TimingSymbol,
    limit: Limit | undefined,
    private readonly resolution: Picoseconds,
    skew: Picoseconds,
    private readonly context: MeterContext,
  ) {
    const { bound, pins } = PARAMETERS[symbol];
    this.bound = bound;
    this.sign = bound === 'min' ? 1 : -1;
    this.allowance = resolution + skew;
    this.pins = pinPair(...pins);
    this.setLimit(limit ?? null);
  }

  setLimit(limit: Limit | null): void {
    this.bookAllRepeats();
    this.recent.fill(NaN);
    this.harmless.fill(NaN);
    this.limit = limit;
    this.limitPs = limit ? effectiveLimit(limit) : 0;
    this.lowestPs = limit ? effectiveLimit(extremeOf(limit, -1)) : 0;
    this.highestPs = limit ? effectiveLimit(extremeOf(limit)) : 0;
  }

  /** Measures the time between two edges. True when it breaks the limit. */
  measure(from: Picoseconds, to: Picoseconds): boolean {
    const slot = slotOf(to - from);
    if (this.harmless[slot] !== to - from) return this.measureAnew(from, to);
    this.repeats[slot]++;
    return false;
  }

  /** Whether an interval of this length was measured of late, and did not fail. */
  isHarmless(value: Picoseconds): boolean {
    return this.harmless[slotOf(value)] === value;
  }

  /** Books more measurements of a harmless length. */
  repeat(value: Picoseconds, times: number): void {
    this.repeats[slotOf(value)] += times;
  }

  /** Measures `count` pulses, which begin at every other one of the edges from `first` on. */
  measurePulses(edges: Float64Array, first: number, count: number, areAlike: boolean): void {
    const { harmless, repeats } = this;
    for (let edge = first, left = count; left > 0; edge += 2, left--) {
      const width = edges[edge + 1] - edges[edge];
      const slot = slotOf(width);
      if (harmless[slot] !== width) this.measureAnew(edges[edge], edges[edge + 1]);
      else if (areAlike) return this.repeat(width, left);
      else repeats[slot]++;
    }
  }

  private measureAnew(from: Picoseconds, to: Picoseconds): boolean {
    return this.record(this.judge(to - from), to - from, from, to, 1);
  }

  /** Where a limit and its alternatives differ, the verdict is inconclusive. */
  judge(value: Picoseconds): Verdict {
    if (!this.limit) return 'inconclusive';
    const { bound, lowestPs, highestPs } = this;
    if (judgeInterval(bound, bound === 'min' ? highestPs : lowestPs, value, this.resolution) === 'pass')
      return 'pass';
    return judgeInterval(bound, bound === 'min' ? lowestPs : highestPs, value, this.allowance) === 'fail'
      ? 'fail'
      : 'inconclusive';
  }

  /** Books `times` measurements that the caller has judged. */
  record(verdict: Verdict, value: Picoseconds, from: Picoseconds, to: Picoseconds, times: number): boolean {
    if (!this.context.isTimed) return false;
    const margin = this.sign * (value - this.limitPs);
    const slot = slotOf(value);
    if (this.recent[slot] !== value || this.recentVerdicts[slot] !== verdict) {
      this.bookRepeats(slot);
      this.recent[slot] = value;
      this.harmless[slot] = verdict === 'fail' ? NaN : value;
      this.recentVerdicts[slot] = verdict;
    }
    this.repeats[slot] += times;
    if (margin < this.worstMargin) {
      this.worstMargin = margin;
      this.worstLimit = this.limit;
      this.worst = {
        ps: value,
        start: Math.min(from, to),
        end: Math.max(from, to),
        transaction: this.context.index,
      };
    }
    if (verdict !== 'fail') return false;

    if (margin < this.brokenMargin) {
      this.brokenMargin = margin;
      this.brokenLimit = this.limit;
    }
    const log = this.context.unproven ? this.suspicions : this.violations;
    log.add(from, to, this.context.index, this.cause, value, this.pins, -margin);
    return true;
  }

  private bookRepeats(slot: number): void {
    const times = this.repeats[slot];
    if (times === 0) return;
    this.count += times;
    if (this.recentVerdicts[slot] === 'inconclusive') this.undecided += times;
    (this.histogram ??= new Histogram(this.bound === 'min')).add(this.recent[slot], times);
    this.repeats[slot] = 0;
  }

  private bookAllRepeats(): void {
    for (let slot = 0; slot < RECENT_SLOTS; slot++) this.bookRepeats(slot);
  }

  result(): TimingResult {
    this.bookAllRepeats();
    const { symbol, count, worst } = this;
    const limit = this.worstLimit ?? this.limit;
    const failed = this.violations.count;
    const inconclusive = limit ? this.undecided + this.suspicions.count : count;
    const verdict =
      count === 0 ? 'unmeasured' : failed > 0 ? 'fail' : inconclusive > 0 ? 'inconclusive' : 'pass';
    const marginPs = limit && worst ? this.shownMargin(limit, worst.ps) : null;
    // No sample rate settles a value that lies between a limit's alternatives.
    const isBetween = limit && worst && isBetweenAlternatives(this.bound, limit, worst.ps);
    const resolutionNeededPs =
      limit && this.undecided > 0 && failed === 0 && !isBetween ? this.resolutionNeeded(limit) : null;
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

export function createMeters(
  { limits, resolution, skew }: Pick<Setting, 'limits' | 'resolution' | 'skew'>,
  context: MeterContext,
): Meters {
  const entries = TIMING_SYMBOLS.map((symbol) => [
    symbol,
    new Meter(symbol, limits[symbol], resolution, skew, context),
  ]);
  return Object.fromEntries(entries) as Meters;
}
