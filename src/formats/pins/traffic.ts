import { countUpTo, levelAt, levelBeforeEdge } from '../../signal/search.ts';
import { HIGH, LOW, type Signal } from '../../signal/signal.ts';
import type { Picoseconds, TimeSpan } from '../../signal/time.ts';
import { type Shape, SHAPES } from './opcodes.ts';

const MAX_FRAMES = 256;
/** What a frame still counts for when it has one of these against it. A faulty host makes them, but so does chance. */
const WEIGHT = {
  partialByte: 0.7,
  cutBurst: 0.5,
  unevenClock: 0.4,
  wrongLength: 0.3,
  wrongMode: 0.9,
  cutAtStart: 0.6,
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
  private readonly active: number;
  private readonly isCutAtStart: boolean;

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
      const end = cs.times[next] ?? span.end + 1;
      const after = Math.max(edge + 1, countUpTo(sck.times, end - 1));
      const firstRise = sck.levels[edge] === HIGH ? edge : edge + 1;
      if (levelBeforeEdge(cs, next) === this.active) {
        inside += after - edge;
        const clocks = Math.ceil((after - firstRise) / 2);
        const start = cs.times[next - 1] ?? span.start;
        if (clocks > 0) frames.push({ start, end, firstRise, clocks, isCutAtEnd: end > span.end });
      }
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

  /** From 0 to 1: how much the frames look like a flash's commands with `si` as SI, in any SPI mode. */
  commandFit(si: Signal): number {
    const fitAt = (atFalls: boolean): number =>
      this.mean((frame) => {
        const shape = this.shapeOf(frame, si, atFalls);
        if (!shape) return 0;
        const isLongEnough = frame.clocks >= shape.fewestClocks || frame.isCutAtEnd;
        return isLongEnough && frame.clocks <= shape.mostClocks ? 1 : WEIGHT.wrongLength;
      });
    return (
      Math.max(fitAt(false), this.changesWhileHigh(si) ? WEIGHT.wrongMode * fitAt(true) : 0) *
      (this.isCutAtStart ? WEIGHT.cutAtStart : 1)
    );
  }

  shapeOf({ start, firstRise, clocks }: Burst, si: Signal, atFalls = false): Shape | undefined {
    if (clocks < 8) return undefined;
    // The falls come after the rises in mode 1, and before them in mode 2.
    const edgeOffset = atFalls ? (levelAt(this.sck, start) === HIGH ? -1 : 1) : 0;
    let opcode = 0;
    for (let bit = 0; bit < 8; bit++) {
      const level = levelAt(si, this.sck.times[firstRise + 2 * bit + edgeOffset] ?? this.span.start);
      if (level > HIGH) return undefined;
      opcode = (opcode << 1) | level;
    }
    return SHAPES.get(opcode);
  }

  /** The mark of modes 1 and 2, in which a host means its bits to be read as SCK falls. */
  private changesWhileHigh(si: Signal): boolean {
    let lead = 0;
    for (const frame of this.frames) {
      const [from, to] = [0, 7].map((clock) => countUpTo(si.times, this.riseTime(frame, clock)));
      for (const time of si.times.subarray(from, Math.min(to, from + 8)))
        lead += levelAt(this.sck, time) === HIGH ? 1 : -1;
    }
    return lead > 0;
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
