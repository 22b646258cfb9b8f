import { countUpTo } from '../../signal/search.ts';
import type { Evidence } from './faults.ts';

/** What a scenario's host means to send in a transaction. -1 where only the pins tell. */
export function meantIn(
  { options: { meant }, transactions }: Evidence,
  index: number,
  field: 'addressBytes' | 'dummyClocks',
): number {
  return meant?.[field][countUpTo(meant.start, transactions.start[index]) - 1] ?? -1;
}
