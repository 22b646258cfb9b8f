import { FrameFlag, type Verdict } from '../../../analysis/analysis.ts';
import { effectiveLimit } from '../../../analysis/verdict.ts';
import type { Limit } from '../../../parts/limits.ts';
import { type Picoseconds, SECOND } from '../../../signal/time.ts';
import type { Frame } from '../bus/frame.ts';
import type { Meter } from './meter.ts';

/** A longer run is judged in pieces, so that a clock which drifts over its limit is not averaged away. */
const LONGEST_RUN = 4096;
const OPCODE_CLOCKS = 8;
const NONE: readonly Limit[] = [];

/**
 * Judges a frame's clock against its opcode's limit. A single cycle is known only to ± q, but a steady run of
 * n cycles gives their period to ± q/n. A run is steady when its periods differ by no more than sampling explains.
 */
export class ClockJudge {
  /** The limit that applies. Until the opcode is in, the rises only wait. */
  private meter: Meter | undefined;
  private readonly waiting = new Float64Array(2 * OPCODE_CLOCKS);
  /** Of the frame so far. */
  private rises = 0;
  private firstRise: Picoseconds = NaN;
  private latestRise: Picoseconds = NaN;
  private shortestInFrame: Picoseconds = Infinity;
  /** Of the steady run under way. */
  private cycles = 0;
  private runStart: Picoseconds = NaN;
  private shortest: Picoseconds = NaN;
  private shortestFrom: Picoseconds = NaN;
  private longest: Picoseconds = NaN;

  constructor(
    private readonly resolution: Picoseconds,
    /** The limit of a frame without an opcode. */
    private readonly fallback: Meter,
    private readonly frame: Pick<Frame, 'flags' | 'unproven'>,
  ) {}

  /** Takes `count` rises: every other one of SCK's edges from `first` on. Steady ones are more than three. */
  addRises(edges: Float64Array, first: number, count: number, areSteady: boolean): void {
    const { meter } = this;
    if (!areSteady || !meter) return this.addEach(edges, first, count);
    // After two periods, more of the same can only lengthen the run.
    this.addEach(edges, first, 3);
    if (this.cycles === 0) return this.addEach(edges, first + 6, count - 3);
    this.rises += count - 3;
    this.cycles += count - 3;
    this.latestRise = edges[first + 2 * count - 2];
    if (this.cycles >= LONGEST_RUN) this.endRun(meter);
  }

  private addEach(edges: Float64Array, first: number, count: number): void {
    const { rises } = this;
    if (rises === 0) this.firstRise = this.latestRise = edges[first];
    if (!this.meter && rises + count > OPCODE_CLOCKS) this.use(this.fallback);
    this.rises += count;
    if (this.meter) this.follow(this.meter, edges, rises === 0 ? first + 2 : first, first + 2 * count);
    else
      for (let clock = 0; clock < count; clock++)
        this.waiting[2 * (rises + clock)] = edges[first + 2 * clock];
  }

  /** Names the frame's limit. */
  use(meter: Meter): void {
    if (!this.meter) this.follow(meter, this.waiting, 2, 2 * this.rises);
    this.meter = meter;
  }

  /** Whether the clock so far is, or for all that the trace can tell may be, faster than this period. */
  mayBeFasterThan(period: Picoseconds): boolean {
    if (this.resolution === 0) return this.shortestInFrame < period;
    return (this.latestRise - this.firstRise - this.resolution) / (this.rises - 1) < period;
  }

  endFrame(): void {
    const meter = this.meter ?? this.fallback;
    this.use(meter);
    this.endRun(meter);
    this.rises = 0;
    this.shortestInFrame = Infinity;
    this.meter = undefined;
  }

  private follow(meter: Meter, edges: Float64Array, first: number, end: number): void {
    for (let edge = first; edge < end;) {
      if (this.cycles === 0) {
        this.runStart = this.shortestFrom = this.latestRise;
        this.shortest = this.longest = edges[edge] - this.latestRise;
      }
      edge = this.extendRun(edges, edge, end);
      if (this.shortest < this.shortestInFrame) this.shortestInFrame = this.shortest;
      if (edge < end || this.cycles >= LONGEST_RUN) this.endRun(meter);
    }
  }

  /** Returns the first rise that does not fit the run. */
  private extendRun(edges: Float64Array, first: number, end: number): number {
    // One picosecond more, since both ends of a period were rounded.
    const spread = this.resolution + 1;
    let { latestRise, shortest, longest } = this;
    let edge = first;
    for (; edge < end; edge += 2) {
      const rise = edges[edge];
      const period = rise - latestRise;
      if (period < shortest) {
        if (period < longest - spread) break;
        shortest = period;
        this.shortestFrom = latestRise;
      } else if (period > longest) {
        if (period > shortest + spread) break;
        longest = period;
      }
      latestRise = rise;
    }
    this.latestRise = latestRise;
    this.shortest = shortest;
    this.longest = longest;
    this.cycles += (edge - first) >> 1;
    return edge;
  }

  private endRun(meter: Meter): void {
    const { cycles, shortest, shortestFrom, runStart, latestRise } = this;
    if (cycles === 0) return;
    this.cycles = 0;
    const single = meter.judge(shortest);
    if (this.resolution === 0 || single === 'fail') {
      meter.record(single, shortest, shortestFrom, shortestFrom + shortest, cycles);
      return;
    }
    const span = latestRise - runStart;
    const verdict = single === 'pass' ? single : this.judgeSpan(meter, span, cycles);
    // Where edges may be missing, the real clock may be faster than it looks.
    const isOpen = verdict === 'pass' && this.frame.unproven && (this.frame.flags & FrameFlag.Doubtful) !== 0;
    meter.record(isOpen ? 'inconclusive' : verdict, Math.round(span / cycles), runStart, latestRise, cycles);
  }

  private judgeSpan({ limit, allowance }: Meter, span: Picoseconds, cycles: number): Verdict {
    if (!limit) return 'inconclusive';
    const verdict = this.judgeSpanBy(limit, span, cycles, allowance);
    for (const other of limit.alternatives ?? NONE)
      if (this.judgeSpanBy(other, span, cycles, allowance) !== verdict) return 'inconclusive';
    return verdict;
  }

  private judgeSpanBy(limit: Limit, span: Picoseconds, cycles: number, allowance: Picoseconds): Verdict {
    const exactPeriod = limit.hertz === undefined ? limit.ps : SECOND / limit.hertz;
    if (span - this.resolution >= Math.floor(cycles * exactPeriod)) return 'pass';
    return span + allowance <= cycles * effectiveLimit(limit) ? 'fail' : 'inconclusive';
  }
}
