// The JSON of the command line, which is also what the library returns. Keys may be added, and never changed.
import type { PinAssignment, PinName } from '../signal/trace.ts';

/** Where a limit comes from. Only `datasheet` is confirmed for the very part. */
export type Source = 'datasheet' | 'related part' | 'user';

/** `inconclusive`: the trace leaves it open. `unmeasured`: it holds nothing that bears on the question. */
export type Answer = 'pass' | 'fail' | 'inconclusive' | 'unmeasured';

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

/** An answer that can be required to be `pass`. */
export type RequiredAnswer = Exclude<Topic, 'capture'>;

/** Something that keeps `protocol` from passing, and is no finding. */
export interface OpenQuestion {
  /** What is open, and what would settle it. */
  readonly message: string;
  /** The first transaction that it is about, as an index into `transactions`. */
  readonly transaction: number | null;
}

/** The result of a check, as `spiscope check --json` prints it. Times are whole picoseconds. */
export interface Report {
  readonly schema: 1;
  readonly file: string;
  /** A joined capture has several. */
  readonly files: readonly string[];
  /** What the input was read as, for people. */
  readonly format: string;
  /** The part's id. */
  readonly part: string;
  /** For people. Several readings share the id `generic`. */
  readonly partName: string;
  readonly partChoice: 'chosen' | 'identified' | 'assumed';
  /** The channel of each pin. */
  readonly pins: Readonly<PinAssignment>;
  /** How each pin was found, in words. */
  readonly pinReasons: Readonly<Partial<Record<PinName, string>>>;
  /** Further chip selects on the same bus. */
  readonly otherSelects: readonly string[];
  readonly thresholdsVolts: Readonly<Partial<Record<PinName, number>>>;
  /** An interval measured as m really lies within m ± this. */
  readonly resolutionPs: number;
  readonly resolutionSource: 'user' | 'file' | 'simulator' | 'grid' | 'scenario';
  /** All of `answers` in one word. `inconclusive` is no pass, though it may be only the flash's timing that is open. */
  readonly verdict: 'pass' | 'fail' | 'inconclusive';
  readonly answers: Answers;
  readonly openQuestions: readonly OpenQuestion[];
  readonly timing: readonly TimingCheck[];
  /** Most severe first, and each root cause before its consequences. */
  readonly findings: readonly ReportFinding[];
  readonly transactions: readonly ReportTransaction[];
}

/** One timing parameter over the whole trace. */
export interface TimingCheck {
  /** As in the datasheet, such as `tDS`. */
  readonly symbol: string;
  /** Whom the limit binds. */
  readonly topic: 'hostTiming' | 'flashTiming';
  readonly verdict: Answer;
  /** A clock limit is given as its shortest period, and a slew limit as the longest time for one volt. */
  readonly limitPs: number | null;
  readonly worstPs: number | null;
  readonly source: Source | null;
  /** The document or the part that the limit is from. */
  readonly reference: string | null;
  /** Negative past the limit. */
  readonly marginPs: number | null;
  /** The number of measurements. */
  readonly count: number;
  readonly failed: number;
  readonly inconclusive: number;
  /** For an inconclusive check, a sample period that should settle it. */
  readonly resolutionNeededPs: number | null;
}

/** Every repeat of one rule. The times and the message are those of the worst case, or else the first. */
export interface ReportFinding {
  /** A stable id. */
  readonly rule: string;
  readonly severity: 'error' | 'warning' | 'note';
  /** The answer that it bears on. */
  readonly topic: Topic;
  readonly title: string;
  readonly message: string;
  readonly startPs: number;
  readonly endPs: number;
  readonly count: number;
  /** An index into `transactions`. */
  readonly transaction: number | null;
  /** The earlier transaction behind it. */
  readonly cause: number | null;
  /** Its root cause, as an index into `findings`. */
  readonly consequenceOf: number | null;
  /** Timing rules only, as are `limitPs` and `source`. */
  readonly measuredPs?: number;
  readonly limitPs?: number;
  readonly source?: Source;
}

/** A CS frame with at least one SCK rise. Bytes are lower-case hex, with `??` where a bit is X or Z. */
export interface ReportTransaction {
  readonly startPs: number;
  readonly endPs: number;
  readonly clocks: number;
  readonly opcode: number | null;
  readonly command: string | null;
  readonly address: number | null;
  /** The shape that the chip's modes gave the command. */
  readonly form: {
    /** Those of opcode, address and data, such as `1-4-4`. 0 stands for a field that it lacks. */
    readonly lanes: string;
    readonly dtr: boolean;
    readonly addressBytes: number;
    /** Null when they are not known. */
    readonly dummyClocks: number | null;
  } | null;
  readonly si: string;
  readonly so: string;
  /** The data phase in the command's direction, lanes merged. */
  readonly data: string;
  readonly outcome: 'done' | 'ignored' | 'aborted' | 'unknown';
  /** The chip may have seen another opcode, address or clock count. */
  readonly doubtful: boolean;
  /** The earlier transaction behind the outcome. */
  readonly cause: number | null;
  readonly explanation: string;
}

/** The highest safe clocks, as `spiscope budget --json` prints them. */
export interface Budget {
  readonly schema: 1;
  readonly part: string;
  readonly host: {
    readonly setupPs: number;
    readonly holdPs: number;
    readonly boardDelayPs: number;
    readonly siDelayPs: number;
    readonly duty: number;
    readonly rapidS: boolean;
  };
  readonly commands: readonly BudgetRow[];
}

export interface BudgetRow {
  readonly opcode: number;
  readonly command: string;
  /** Where a command's limits depend on its mode or its wait, it has a row for each, such as `QPI, 4 dummy clocks`. */
  readonly variant: string | null;
  /** 0 when no clock is safe, and null when the part lacks a limit that the answer needs. */
  readonly maxClockHz: number | null;
  /** The symbol of the tightest limit. */
  readonly limitedBy: string | null;
  /** Where the sum of `terms` must fit. */
  readonly window: 'period' | 'high time' | 'low time' | 'shorter phase' | 'half phase' | 'no time' | null;
  readonly terms: readonly { readonly label: string; readonly ps: number; readonly source: Source }[];
}
