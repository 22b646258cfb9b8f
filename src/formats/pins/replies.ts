import { countUpTo, nearestEdge } from '../../signal/search.ts';
import { HIGH, type Signal } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { shapeOf } from './commands.ts';
import { type Burst, changesIn, type Traffic } from './traffic.ts';

const MAX_FRAMES = 2048;
const MAX_REPLY_CHANGES = 1024;
const MAX_CHANGES_A_FRAME = 64;
/** In periods after SCK's fall. Skew puts an output a little before it, and a long cable past the next rise. */
const DELAYS = [-2, -1, 0, 1, 2, 3, 4, 5, 6].map((eighths) => eighths / 8);
/** How far an output's changes spread, in periods. */
const WIDTHS = [3 / 16, 1 / 2];
/** Jitter spreads them over this many samples, but a window of nearly a period would hold any change. */
const JITTER_SAMPLES = 2.1;
const MAX_WIDTH = 0.75;
const MAX_CHANCE = 0.9;
/** In periods. Changes this close are one, as when an output passes through X or rings. */
const SETTLING = 1 / 8;
/** In changes. */
const LONG_ANSWER = 8;
/** Heavy jitter leaves an answer one change out of step for so many in step. */
const STEPS_A_STRAY = 5;
/** Before a reply that starts this late, the address is on SI alone, and it has two bytes at least. */
const ONE_LANE_HEADER = 32;
const SHORTEST_HEADER = 24;
/** The share of a driven line's changes that are glitches. */
const GLITCHES = 0.02;
/** The share of requests that a chip leaves unanswered, because it is busy or asleep, or lacks the command. */
const UNANSWERED = 0.25;
/** In bits: the price of picking the best of the delays, and the most that being still outside the replies earns. */
const CHOICE_BITS = 1;
const MAX_STILLNESS_BITS = 4;
/** In bits: a wire that is this surely in step during headers too is driven throughout, as a counter is. */
const MIN_DRIVEN_BITS = 10;

/** A frame that asks for a reply, with a wire's changes in its header (opcode and address) and in the reply. */
interface Request {
  readonly frame: Burst;
  readonly period: Picoseconds;
  /** The output floats up to this clock for sure. */
  readonly lastFloating: number;
  readonly replyAfter: number;
  /** The reply is looked at up to this clock. */
  readonly lastClock: number;
  readonly inHeader: readonly Picoseconds[];
  readonly inReply: readonly Picoseconds[];
}

/** Clocks by what a wire does in them: one change in step with the fall, any other changes, or none. */
interface Tally {
  clocks: number;
  steps: number;
  strays: number;
}

function sumOf<T>(items: readonly T[], valueOf: (item: T) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0);
}

function total(tallies: readonly Tally[]): Tally {
  const sum = (key: keyof Tally): number => sumOf(tallies, (tally) => tally[key]);
  return { clocks: sum('clocks'), steps: sum('steps'), strays: sum('strays') };
}

/** The logarithm of the chance of a tally, for a wire that moves in this share of clocks, and so often in step. */
function bitsOf({ clocks, steps, strays }: Tally, moving: number, inStep: number): number {
  return (
    steps * Math.log2(moving * inStep) +
    strays * Math.log2(moving * (1 - inStep)) +
    (clocks - steps - strays) * Math.log2(1 - moving)
  );
}

const share = (count: number, clocks: number): number => (count + 0.5) / (clocks + 1);

function addChances(a: number, b: number): number {
  return Math.max(a, b) + Math.log2(1 + 2 ** -Math.abs(a - b));
}

/** A wire that floats in the headers and is driven in the replies, against one that does the same in both. */
function contrast(headers: Tally, replies: readonly Tally[], chance: number): number {
  const reply = total(replies);
  const headerMoves = headers.steps + headers.strays;
  const inStep = (headers.steps + 4 * chance) / (headerMoves + 4);
  const floating = share(headerMoves, headers.clocks);
  const throughout = share(headerMoves + reply.steps + reply.strays, headers.clocks + reply.clocks);
  const driven = share(reply.steps, reply.clocks);
  const asOutput = sumOf(replies, (tally) =>
    addChances(
      Math.log2(1 - UNANSWERED) + bitsOf(tally, driven, 1 - GLITCHES),
      Math.log2(UNANSWERED) + bitsOf(tally, floating, inStep),
    ),
  );
  return bitsOf(headers, floating, inStep) + asOutput - bitsOf(total([headers, reply]), throughout, inStep);
}

/** A wire that moves in bursts of its own is calm in some replies by chance, but not in most, and not for long. */
function isAnswering(replies: readonly Tally[]): boolean {
  const answers = replies.filter(({ steps, strays }) => strays <= steps / STEPS_A_STRAY);
  return 2 * answers.length >= replies.length || answers.some(({ steps }) => steps >= LONG_ANSWER);
}

/** The first few times from `start` to `end` at which a wire settles at a level. */
function settlings(
  { times, levels }: Signal,
  start: Picoseconds,
  end: Picoseconds,
  period: Picoseconds,
): Picoseconds[] {
  const found: Picoseconds[] = [];
  for (
    let edge = countUpTo(times, start - 1);
    times[edge] <= end && found.length < MAX_CHANGES_A_FRAME;
    edge++
  ) {
    const isNew = times[edge] - (found.at(-1) ?? -Infinity) > SETTLING * period;
    if (isNew && levels[edge] <= HIGH) found.push(times[edge]);
  }
  return found;
}

/** Weighs wires as a flash's outputs. While one floats it may do anything, but in a reply it follows SCK's falls. */
export class Replies {
  constructor(
    private readonly traffic: Traffic,
    private readonly si: Signal,
    private readonly isQuad: boolean,
    private readonly resolution: Picoseconds,
  ) {}

  /** How much better the flash's replies explain the wire than chance does, in bits. */
  evidenceFor(signal: Signal): number {
    const requests = this.withoutCrosstalk(this.requestsWhere(signal));
    if (requests.length === 0) return -Infinity;
    const sample = this.resolution / requests[0].period;
    const jitter = Math.min(MAX_WIDTH, JITTER_SAMPLES * sample);
    const isRestless = 2 * requests.filter(({ inHeader }) => inHeader.length > 0).length > requests.length;
    let best = -Infinity;
    for (const width of [...WIDTHS, ...(jitter > Math.max(...WIDTHS) ? [jitter] : [])]) {
      // Sampling brings any change nearer to being in step.
      const chance = Math.min(MAX_CHANCE, width + sample);
      for (const delay of DELAYS) {
        const headers = total(
          requests.map((it) => this.tally(it, it.inHeader, 1, it.lastFloating, delay, width)),
        );
        const replies = requests.map((it) =>
          this.tally(it, it.inReply, it.replyAfter, it.lastClock, delay, width),
        );
        if (isRestless && headers.strays === 0 && -headers.steps * Math.log2(chance) >= MIN_DRIVEN_BITS)
          return -Infinity;
        if (!isAnswering(replies)) continue;
        const stillness = this.stillness(signal, requests, total(replies).steps);
        best = Math.max(best, contrast(headers, replies, chance) + stillness);
      }
    }
    return best - CHOICE_BITS;
  }

  /** Going by the wire's own changes finds its replies however long it is flat before them. */
  private requestsWhere(signal: Signal): Request[] {
    const { traffic } = this;
    const requests: Request[] = [];
    let [frames, changes] = [0, 0];
    for (const frame of traffic.framesWhere(signal)) {
      if (++frames > MAX_FRAMES || changes > MAX_REPLY_CHANGES) break;
      const { replyAfter, isQuad = false } = shapeOf(traffic, frame, this.si) ?? {};
      if (!replyAfter || isQuad !== this.isQuad || frame.clocks <= replyAfter) continue;
      const period = (traffic.riseTime(frame, 7) - traffic.riseTime(frame, 0)) / 7;
      const headerEnd = (replyAfter < ONE_LANE_HEADER ? 8 : SHORTEST_HEADER) - 1;
      const inHeader = settlings(
        signal,
        traffic.riseTime(frame, 0),
        traffic.riseTime(frame, headerEnd),
        period,
      );
      const inReply = settlings(signal, traffic.riseTime(frame, replyAfter - 1), frame.end, period);
      const seenUpTo = (seen: readonly Picoseconds[]): number =>
        traffic.clockAt(frame, seen[MAX_CHANGES_A_FRAME - 1] ?? frame.end);
      const lastFloating = Math.min(headerEnd, seenUpTo(inHeader));
      const lastClock = Math.max(replyAfter, seenUpTo(inReply));
      requests.push({ frame, period, lastFloating, replyAfter, lastClock, inHeader, inReply });
      changes += inReply.length;
    }
    return requests;
  }

  /** A wire that picks up SI is in step with the clock as well, so those of its changes prove nothing. */
  private withoutCrosstalk(requests: Request[]): Request[] {
    const { si } = this;
    const own = (times: readonly Picoseconds[], period: Picoseconds): Picoseconds[] =>
      times.filter((time) => Math.abs(si.times[nearestEdge(si, time)] - time) > period / 2.5);
    const cleaned = requests.map((it) => ({
      ...it,
      inHeader: own(it.inHeader, it.period),
      inReply: own(it.inReply, it.period),
    }));
    const inHeaders = (list: Request[]): number => sumOf(list, ({ inHeader }) => inHeader.length);
    return 2 * inHeaders(cleaned) < inHeaders(requests) ? cleaned : requests;
  }

  private tally(
    { frame, period, replyAfter }: Request,
    times: readonly Picoseconds[],
    first: number,
    last: number,
    delay: number,
    width: number,
  ): Tally {
    const { traffic } = this;
    const isStepByClock = new Map<number, boolean>();
    for (const time of times) {
      const caused = time - delay * period;
      const clock = traffic.clockAt(frame, caused);
      if (clock < first || clock > last) continue;
      const isInStep = caused - traffic.fallTime(frame, clock) <= width * period;
      // The line is taken over during a reply's first clock, and let go during its last.
      if (isInStep || (clock !== replyAfter && clock < frame.clocks - 1))
        isStepByClock.set(clock, isInStep && !isStepByClock.has(clock));
    }
    const steps = [...isStepByClock.values()].filter(Boolean).length;
    const unjudged = [...new Set([replyAfter, frame.clocks - 1])].filter(
      (clock) => clock >= first && clock <= last && !isStepByClock.has(clock),
    );
    return { clocks: last - first + 1 - unjudged.length, steps, strays: isStepByClock.size - steps };
  }

  /** A few changes say more when the wire has hardly any others. An output may drift back once for each reply. */
  private stillness(signal: Signal, requests: readonly Request[], steps: number): number {
    const { span } = this.traffic;
    const changes = changesIn(signal, span.start, requests[requests.length - 1].frame.end);
    return MAX_STILLNESS_BITS * Math.min(1, (2 * steps) / changes) ** 2;
  }
}
