import type { Finding, TransactionColumns } from '../../analysis/analysis.ts';
import type { AnalysisOptions } from '../../analysis/options.ts';
import type { TimeSpan } from '../../signal/time.ts';
import type { OccurrenceLog } from '../play/occurrence-log.ts';
import type { Retraction, Settled } from '../settle/settle.ts';

export type FindingText = Pick<Finding, 'title' | 'summary' | 'effect' | 'advice'>;

/** Something that a check has to say. How severe it is, is for the judge to decide. */
export interface Remark {
  readonly rule: string;
  /**
   * `mild`: a lesser form of the rule. `suspected`: the evidence only suggests it. `certain`: it holds even if the
   * decode of its frame is in doubt. Default: it is as sure as that decode.
   */
  readonly extent?: 'mild' | 'suspected' | 'certain';
  /** It rests on status bits that only this part has. */
  readonly partSpecific?: true;
  /** Called only for the one repeat that is put into words. */
  describe(): Partial<FindingText>;
}

/** A remark with a place. */
export interface Fault extends Remark, TimeSpan {
  /** -1 for none, as in `cause`. */
  readonly transaction: number;
  readonly cause: number;
  /** Of the rule's repeats, this is the one to describe. Default: the first. */
  readonly isExample?: boolean;
}

/** The violations of one limit, either in sound frames or in the others. */
export interface BrokenLimit {
  readonly timing: NonNullable<Finding['timing']>;
  readonly log: OccurrenceLog;
  readonly isInSoundFrames: boolean;
  readonly text: FindingText;
}

/** A root cause, and the frames in which other findings follow from it. */
export interface Account {
  readonly rule: string;
  has(transaction: number): boolean;
  /** The rules that it accounts for. Default: all. */
  readonly covers?: readonly string[];
  /** It tells them itself, so they are not listed. */
  readonly replaces?: boolean;
}

/** All that the checks have found. */
export class Faults {
  readonly placed: Fault[] = [];
  readonly remarks: Remark[] = [];
  readonly brokenLimits: BrokenLimit[] = [];
  readonly accounts: Account[] = [];
  /** Set for each transaction that a root cause has explained, so that later checks leave it alone. */
  readonly explained: Uint8Array;
  /** Some frames are provably misread, so the rest may be too. */
  isDecodeInDoubt = false;

  constructor(private readonly transactions: TransactionColumns) {
    this.explained = new Uint8Array(transactions.count);
  }

  /** Adds a fault that spans its frame, unless it says otherwise. */
  add(transaction: number, fault: Remark & Partial<Fault>): void {
    const { start, end } = this.transactions;
    this.placed.push({ start: start[transaction], end: end[transaction], transaction, cause: -1, ...fault });
  }
}

/** What a check works from. */
export interface Evidence extends Settled {
  readonly options: AnalysisOptions;
  readonly retracted: Retraction;
}

export type Check = (evidence: Evidence, faults: Faults) => void;
