import type { Limit } from '../../parts/limits.ts';
import { type Picoseconds, SECOND } from '../../signal/time.ts';
import { FrameFlag, type Verdict } from '../analysis.ts';
import type { Frame } from '../bus/frame.ts';
import type { Meter } from './meter.ts';
import { effectiveLimit } from './verdict.ts';

/** A steady run is booked in pieces of this many cycles, which bounds the memory that a long frame needs. */
const BATCH = 4096;
const NONE: readonly Limit[] = [];

/**
 * Judges a frame's clock against its opcode's limit. A single cycle is known only to ± q, but a steady run of
 * n cycles gives their period to ± q/n. A run is steady when its periods differ by no more than sampling explains.
 */
export class ClockJudge {
  /** The times of the rises that are not yet judged. */
  private readonly values = new Float64Array(BATCH + 8);
  private length = 0;
  /** The limit that applies. Until the opcode is in, the rises only wait. */
  meter: Meter | undefined;

  constructor(
    private readonly resolution: Picoseconds,
    /** The limit of a frame without an opcode. */
    private readonly fallback: Meter,
    private readonly frame: Pick<Frame, 'flags' | 'unproven'>,
  ) {}

  /** A run of rises: every other one of SCK's edges from `first` on. */
  addRises(edges: Float64Array, first: number, count: number): void {
    if (this.length > BATCH) {
      this.judgeRuns(this.meter ?? this.fallback);
      this.values[0] = this.values[this.length - 1];
      this.length = 1;
    }
    const { values, length } = this;
    for (let clock = 0; clock < count; clock++) values[length + clock] = edges[first + 2 * clock];
    this.length += count;
  }

  /** Whether the clock so far is, or for all that the trace can tell may be, faster than this period. */
  mayBeFasterThan(period: Picoseconds): boolean {
    const { values, length } = this;
    if (this.resolution > 0)
      return (values[length - 1] - values[0] - this.resolution) / (length - 1) < period;
    for (let i = 1; i < length; i++) if (values[i] - values[i - 1] < period) return true;
    return false;
  }

  endFrame(): void {
    this.judgeRuns(this.meter ?? this.fallback);
    this.length = 0;
    this.meter = undefined;
  }

  private judgeRuns(meter: Meter): void {
    const { values, length } = this;
    // One picosecond more, since both ends of a period were rounded.
    const spread = this.resolution + 1;
    for (let first = 0; first < length - 1;) {
      let shortest = values[first + 1] - values[first];
      let longest = shortest;
      let shortestAt = first;
      let last = first + 1;
      for (; last < length - 1; last++) {
        const period = values[last + 1] - values[last];
        if (period < longest - spread || period > shortest + spread) break;
        if (period > longest) longest = period;
        if (period < shortest) {
          shortest = period;
          shortestAt = last;
        }
      }
      this.judgeRun(meter, first, last, shortestAt);
      first = last;
    }
  }

  private judgeRun(meter: Meter, first: number, last: number, shortestAt: number): void {
    const { values } = this;
    const cycles = last - first;
    const from = values[shortestAt];
    const to = values[shortestAt + 1];
    const single = meter.judgeAgain(to - from);
    if (this.resolution === 0 || single === 'fail') {
      meter.record(single, to - from, from, to, cycles);
      return;
    }
    const span = values[last] - values[first];
    const verdict = single === 'pass' ? single : this.judgeSpan(meter, span, cycles);
    // Where edges may be missing, the real clock may be faster than it looks.
    const isOpen = verdict === 'pass' && this.frame.unproven && (this.frame.flags & FrameFlag.Doubtful) !== 0;
    meter.record(
      isOpen ? 'inconclusive' : verdict,
      Math.round(span / cycles),
      values[first],
      values[last],
      cycles,
    );
  }

  private judgeSpan({ limit }: Meter, span: Picoseconds, cycles: number): Verdict {
    if (!limit) return 'inconclusive';
    const verdict = this.judgeSpanBy(limit, span, cycles);
    for (const other of limit.alternatives ?? NONE)
      if (this.judgeSpanBy(other, span, cycles) !== verdict) return 'inconclusive';
    return verdict;
  }

  private judgeSpanBy(limit: Limit, span: Picoseconds, cycles: number): Verdict {
    const exactPeriod = limit.hertz === undefined ? limit.ps : SECOND / limit.hertz;
    if (span - this.resolution >= Math.floor(cycles * exactPeriod)) return 'pass';
    return span + this.resolution <= cycles * effectiveLimit(limit) ? 'fail' : 'inconclusive';
  }
}
