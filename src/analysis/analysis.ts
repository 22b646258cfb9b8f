import type { Limit, Limits } from '../parts/limits.ts';
import type { TimingSymbol } from '../parts/parameters.ts';
import type { Command, Part } from '../parts/part.ts';
import type { Signal } from '../signal/signal.ts';
import type { Picoseconds, TimeSpan } from '../signal/time.ts';
import type { Trace } from '../signal/trace.ts';
import type { ChipHistory } from './history.ts';
import type { HostInput } from './options.ts';

export type Verdict = 'pass' | 'fail' | 'inconclusive';
export type Severity = 'error' | 'warning' | 'note';
export type Outcome = 'done' | 'ignored' | 'aborted' | 'unknown';

/** `unmeasured`: the trace holds nothing that bears on the question. */
export type Answer = Verdict | 'unmeasured';

export interface Answers {
  /** Did the commands do what the host meant? */
  readonly protocol: Answer;
  /** Did the host keep the limits that bind it? */
  readonly hostTiming: Answer;
  /** Did the flash keep its own? */
  readonly flashTiming: Answer;
  /** Can the capture be trusted? */
  readonly capture: 'sound' | 'doubtful' | 'not-a-flash';
}

/** One of the four questions. */
export type Topic = keyof Answers;

/** Something that keeps `protocol` from passing, and is no finding. */
export interface OpenQuestion {
  /** What is open, and what would settle it. */
  readonly text: string;
  /** The first transaction that it is about. */
  readonly transaction: number | null;
}

/** Everything the engine found. Plain data and typed arrays, so that a worker can hand it over without a copy. */
export interface Analysis {
  readonly part: Part;
  readonly partChoice: 'chosen' | 'identified' | 'assumed';
  /** The part's limits with the user's overrides. */
  readonly limits: Limits;
  /** The wires. Where the input lacked the flash's side, the model's output is merged into SO and SI. */
  readonly trace: Trace;
  readonly soSource: 'captured' | 'model';
  /** High while a hold is in effect. */
  readonly held: Signal;
  /** High during a self-timed operation, X where the trace does not tell. */
  readonly busy: Signal;
  /** How the host reads SO, from each time on. Empty when that is not known. */
  readonly hosts: readonly { readonly time: Picoseconds; readonly host: HostInput }[];
  readonly transactions: TransactionColumns;
  readonly history: ChipHistory;
  readonly timing: readonly TimingResult[];
  /** Most severe first, and each root cause before its consequences. */
  readonly findings: readonly Finding[];
  readonly answers: Answers;
  readonly openQuestions: readonly OpenQuestion[];
  readonly verdict: Verdict;
}

/** Bits of `TransactionColumns.flags`. */
export const FrameFlag = {
  CutAtStart: 1,
  CutAtEnd: 2,
  /** The opcode, the address or the clock count may not be what the chip saw. */
  Doubtful: 4,
  /** A continuous read, which begins with its address. */
  NoOpcode: 8,
  /** SCK was high when CS fell. */
  Mode3: 16,
  /** No frame of the host's: pins that move as the power comes or goes. */
  Noise: 32,
  /** The chip took the opcode from four lanes. */
  Qpi: 64,
} as const;

/**
 * One entry for each CS frame with at least one SCK rise. The functions in query/ read it.
 * A group is eight counted clocks; the last group of a frame may be shorter, with its bits at the top.
 */
export interface TransactionColumns {
  readonly count: number;
  readonly start: Float64Array;
  readonly end: Float64Array;
  /** SCK rises that were not held. */
  readonly clocks: Uint32Array;
  /** -1 for none, here and in `form`, `address` and `cause`. */
  readonly opcode: Int16Array;
  /** The command in the shape that the chip's modes gave it, as an index into `forms`. */
  readonly form: Int16Array;
  readonly forms: readonly Command[];
  /** With the bits that a top-address register adds. */
  readonly address: Float64Array;
  readonly flags: Uint8Array;
  /** Why it ended as it did, as an index into REASONS, which also gives the outcome. */
  readonly reason: Uint8Array;
  /** A number for the reason's sentence, such as a sector or a time. */
  readonly detail: Float64Array;
  /** The earlier transaction that brought the reason about. */
  readonly cause: Int32Array;
  /** Where each transaction's groups and data bytes begin. Both have `count` + 1 entries. */
  readonly firstGroup: Uint32Array;
  readonly firstData: Uint32Array;
  /** For each group: the index of its first rise among SCK's edges, and the FuzzyBytes latched from SI and SO. */
  readonly groupEdge: Uint32Array;
  readonly si: Uint16Array;
  readonly so: Uint16Array;
  /** FuzzyBytes of the data phases, in the command's direction, lanes merged. */
  readonly data: Uint16Array;
}

export interface TimingResult {
  readonly symbol: TimingSymbol;
  /** A measured parameter with no limit is inconclusive. */
  readonly verdict: Answer;
  readonly limit: Limit | null;
  readonly count: number;
  readonly failed: number;
  readonly inconclusive: number;
  /** The measurement closest to the limit, or furthest past it. */
  readonly worst: (TimeSpan & { readonly ps: Picoseconds; readonly transaction: number | null }) | null;
  /** How far the worst case is on the right side of the limit. Negative past it. */
  readonly marginPs: Picoseconds | null;
  /** When inconclusive: a sample period that is sure to settle it unless the real margin is tiny. */
  readonly resolutionNeededPs: Picoseconds | null;
  /** The measurements, gathered into bins of rising value. */
  readonly histogram: readonly { readonly ps: Picoseconds; readonly count: number }[];
}

/** The places where one rule was broken, in order of their start. -1 stands for none. */
export interface Occurrences {
  readonly start: Float64Array;
  readonly end: Float64Array;
  readonly transaction: Int32Array;
  readonly cause: Int32Array;
  /** Timing rules: the measured value, which for a clock run or a host check is not `end` - `start`. */
  readonly measured: Float64Array;
  /** Timing rules: the indices into PIN_NAMES of the two edges, as from * 8 + to. */
  readonly pins: Uint8Array;
}

/** Every repeat of one rule. Its span, message and transaction are those of the worst case, or else the first. */
export interface Finding extends TimeSpan {
  readonly rule: string;
  readonly severity: Severity;
  /** A few words for a heading. */
  readonly title: string;
  /** What happened, with the measured value against the limit and its source. */
  readonly summary: string;
  /** What the chip did about it. May be empty. */
  readonly effect: string;
  /** What to change. May be empty. */
  readonly advice: string;
  readonly count: number;
  readonly transaction: number | null;
  readonly cause: number | null;
  /** Timing rules only. */
  readonly timing: {
    readonly symbol: TimingSymbol;
    readonly measuredPs: Picoseconds;
    readonly limit: Limit;
  } | null;
  /** The finding that this one follows from, as an index into `findings`. */
  readonly consequenceOf: number | null;
  /** Empty for a remark about the whole trace. A very long list is thinned evenly; `count` is exact. */
  readonly occurrences: Occurrences;
  /** Which of the occurrences is the one described. */
  readonly worstOccurrence: number;
}
