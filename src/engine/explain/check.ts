import type { Clocked } from '../../analysis/query/clocks.ts';
import type { Decode } from '../../analysis/query/transactions.ts';
import type { FindingLog } from '../finding-log.ts';

/** What a check works from, once the pass is over. */
export interface Evidence {
  readonly decode: Decode & Clocked;
  readonly findings: FindingLog;
  /** Set for each transaction that a root cause accounts for, so that later checks leave it alone. */
  readonly explained: Uint8Array;
  /**
   * Whether a fault in a transaction may be called an error: its decode is sound, and nothing speaks against
   * the part. `partSpecific` is for a fault that rests on this part's own status bits.
   */
  isProven(transaction: number, partSpecific?: boolean): boolean;
}

export type Check = (evidence: Evidence) => void;
