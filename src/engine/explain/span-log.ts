import { type Decode, transactionAt } from '../../analysis/query/transactions.ts';
import type { TimeSpan } from '../../signal/time.ts';
import { OccurrenceLog } from '../play/occurrence-log.ts';

/** Spans of time as occurrences, each in the transaction where it starts. */
export function logOf(decode: Decode, spans: readonly TimeSpan[]): OccurrenceLog {
  const log = new OccurrenceLog();
  for (const { start, end } of spans) log.add(start, end, transactionAt(decode, start) ?? -1, -1);
  return log;
}
