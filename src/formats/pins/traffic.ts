import { countUpTo, countUpToNear, levelAt, levelBeforeEdge } from '../../signal/search.ts';
import { HIGH, LOW, type Signal } from '../../signal/signal.ts';
import type { Picoseconds, TimeSpan } from '../../signal/time.ts';

const MAX_FRAMES = 256;
/** The edges of SCK in one byte. */
export const BURST_EDGES = 15;
/** What a frame still counts for when it has one of these against it. A faulty host makes them, but so does chance. */
const WEIGHT = {
  partialByte: 0.7,
  cutBurst: 0.5,
  unevenClock: 0.4,
};
/** Clocks this close, in periods, belong to one burst. */
const BURST_GAP = 1.5;
/** The longest period of a first byte over its shortest. Sampling alone makes 2 and 3 samples of one period. */
const EVEN_CLOCK = 1.6;

/** A time in which a would-be CS is active and a would-be SCK rises. */
export interface Burst extends TimeSpan {
  /** The index of SCK's first rise among its edges. Rises and falls alternate from there. */
  readonly firstRise: number;
  readonly clocks: number;
  readonly isCutAtEnd: boolean;
}

export function changesIn({ times }: Signal, after: Picoseconds, upTo: Picoseconds): number {
  return countUpTo(times, upTo) - countUpTo(times, after);
}

/** Whether two channels show one net, as a probe's analog and logic sides do. */
export function isCopy(a: Signal, b: Signal): boolean {
  if (a.times.length !== b.times.length) return false;
  const { times } = a;
  return times.subarray(0, MAX_FRAMES).every((time, i) => {
    const room = Math.min(time - (times[i - 1] ?? -Infinity), (times[i + 1] ?? Infinity) - time);
    return a.levels[i] === b.levels[i] && Math.abs(time - b.times[i]) <= (room < Infinity ? room / 4 : 0);
  });
}

/** The first frames that two signals would make as CS and SCK. */
export class Traffic {
  /** Without a frame that the capture starts in, unless there is no other. */
  readonly frames: Burst[] = [];
  /** The share of SCK's edges that lie in frames. */
  readonly coverage: number;
  readonly isCutAtStart: boolean;
  private readonly active: number;

  constructor(
    readonly cs: Signal,
    readonly activeHigh: boolean,
    readonly sck: Signal,
    readonly span: TimeSpan,
  ) {
    this.active = activeHigh ? HIGH : LOW;
    const { frames } = this;
    let [edge, inside] = [0, 0];
    // Stepping from SCK's edges skips any amount of noise on CS between the bursts.
    for (let steps = 0; edge < sck.times.length && steps < 8 * MAX_FRAMES; steps++) {
      const next = countUpTo(cs.times, sck.times[edge]);
      const after = Math.max(edge + 1, countUpTo(sck.times, (cs.times[next] ?? span.end + 1) - 1));
      if (levelBeforeEdge(cs, next) === this.active) inside += after - edge;
      const frame = this.frameBefore(next);
      if (frame) frames.push(frame);
      edge = after;
      if (frames.length === MAX_FRAMES) break;
    }
    this.coverage = edge > 0 ? inside / edge : 0;
    if (frames.length > 1 && frames[0].start === span.start) frames.shift();
    this.isCutAtStart = frames[0]?.start === span.start;
  }

  /** Counted from 0. Past the frame's last rise, that one. */
  riseTime({ firstRise, clocks }: Burst, clock: number): Picoseconds {
    return this.sck.times[firstRise + 2 * Math.min(clock, clocks - 1)];
  }

  /** The fall before a clock's rise, on which a flash puts out that clock's bit. Not for clock 0. */
  fallTime({ firstRise }: Burst, clock: number): Picoseconds {
    return this.sck.times[firstRise + 2 * clock - 1];
  }

  /** The last clock of the frame whose fall has come by a time. */
  clockAt({ firstRise, clocks }: Burst, time: Picoseconds): number {
    return (countUpTo(this.sck.times, time, firstRise, firstRise + 2 * clocks - 1) - firstRise) >> 1;
  }

  /** From 0 to 1: how well CS frames whole bytes of SCK. */
  get framing(): number {
    if (this.cs.times.length === 0) return 0;
    return this.mean((frame) => {
      if (frame.clocks < 8) return 0;
      const isWhole = frame.clocks % 8 === 0 || frame.isCutAtEnd;
      return (
        (isWhole ? 1 : WEIGHT.partialByte) *
        (this.cutsBurst(frame) ? WEIGHT.cutBurst : 1) *
        (this.startsEvenly(frame) ? 1 : WEIGHT.unevenClock)
      );
    });
  }

  /** Whether SCK makes a whole byte outside the frames, anywhere in the capture. */
  get hasOtherBursts(): boolean {
    const { cs, sck } = this;
    for (let next = 0, edge = 0; next <= cs.times.length; next++) {
      const after = countUpToNear(sck.times, next < cs.times.length ? cs.times[next] : Infinity, edge);
      if (after - edge >= BURST_EDGES && levelBeforeEdge(cs, next) !== this.active) return true;
      edge = after;
    }
    return false;
  }

  /** The frames in which a signal changes, through the whole span. */
  *framesWhere({ times }: Signal): Generator<Burst> {
    for (let edge = 0; edge < times.length;) {
      const next = countUpTo(this.cs.times, times[edge]);
      const frame = this.frameBefore(next);
      if (frame) yield frame;
      edge = Math.max(edge + 1, countUpTo(times, (this.cs.times[next] ?? Infinity) - 1));
    }
  }

  /** The frame that an edge of CS ends, if it does end one. */
  private frameBefore(edge: number): Burst | undefined {
    const { cs, sck, span } = this;
    if (levelBeforeEdge(cs, edge) !== this.active) return undefined;
    const [start, end] = [cs.times[edge - 1] ?? span.start, cs.times[edge] ?? span.end + 1];
    const first = countUpTo(sck.times, start - 1);
    const firstRise = sck.levels[first] === HIGH ? first : first + 1;
    const clocks = Math.ceil((countUpTo(sck.times, end - 1) - firstRise) / 2);
    return clocks > 0 ? { start, end, firstRise, clocks, isCutAtEnd: end > span.end } : undefined;
  }

  /** Data that is taken for SCK has no steady period. */
  private startsEvenly(frame: Burst): boolean {
    const periods = Array.from(
      { length: 7 },
      (_, i) => this.riseTime(frame, i + 1) - this.riseTime(frame, i),
    );
    return Math.max(...periods) <= EVEN_CLOCK * Math.min(...periods);
  }

  /** A data line that is taken for CS changes while the clock runs on. */
  private cutsBurst(frame: Burst): boolean {
    const { times } = this.sck;
    const [first, last] = [frame.firstRise, frame.firstRise + 2 * (frame.clocks - 1)];
    const gap = (BURST_GAP * (times[first + 14] - times[first])) / 7;
    const runsOn = (inside: number, outside: number): boolean =>
      Math.abs(times[outside] - times[inside]) < gap && levelAt(this.cs, times[outside]) !== this.active;
    return runsOn(first, first - 2) || runsOn(last, last + 2);
  }

  private mean(valueOf: (frame: Burst) => number): number {
    return this.frames.reduce((sum, frame) => sum + valueOf(frame), 0) / Math.max(1, this.frames.length);
  }
}
