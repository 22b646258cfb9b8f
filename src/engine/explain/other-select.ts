import { clockTime } from '../../analysis/query/clocks.ts';
import { nameOf } from '../../analysis/query/explain.ts';
import { commandOf } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { quote } from '../../signal/quote.ts';
import { countUpTo, levelBeforeEdge } from '../../signal/search.ts';
import { LOW, type Signal } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Evidence, Faults } from './faults.ts';

/** Whether a select is low at some time within a span. */
function isActiveWithin(select: Signal, start: Picoseconds, end: Picoseconds): boolean {
  const first = countUpTo(select.times, start);
  return (
    levelBeforeEdge(select, first) === LOW ||
    select.levels.subarray(first, countUpTo(select.times, end)).includes(LOW)
  );
}

/** Another device that is selected while the flash replies drives SO as well. */
export function reportOtherSelects(evidence: Evidence, faults: Faults): void {
  const { transactions, samples, mismatches } = evidence;
  const { otherSelects = [] } = samples.trace;
  if (otherSelects.length === 0) return;
  const spoilt = new Set([
    ...evidence.unerased.map(({ shownBy }) => shownBy),
    ...mismatches.flatMap(({ transaction, cause }) => [transaction, cause]),
    ...faults.placed.flatMap(({ rule, transaction }) => (rule === 'unstable-reply' ? transaction : [])),
    ...evidence.writes.flatMap(({ transaction }) =>
      transactions.reason[transaction] === Reason.lost ? transactions.cause[transaction] : [],
    ),
  ]);
  const shared = new Set<number>();
  for (let index = 0; index < transactions.count; index++) {
    const replyBytes =
      commandOf(evidence, index)?.data === 'out'
        ? transactions.firstData[index + 1] - transactions.firstData[index]
        : 0;
    if (replyBytes === 0) continue;
    const [first, last] = [0, transactions.clocks[index] - 1].map((clock) =>
      clockTime(evidence, index, clock),
    );
    const other = otherSelects.find(({ signal }) => isActiveWithin(signal, first, last));
    if (!other) continue;
    shared.add(index);
    faults.add(index, {
      rule: 'other-select',
      extent: spoilt.has(index) ? undefined : 'suspected',
      describe: () => ({
        title: 'Another device is selected too',
        summary: `${quote(other.name)} is low during ${nameOf(evidence, index)}, so two devices on the bus are selected at once.`,
        effect: spoilt.has(index)
          ? 'Both drive SO, and the reply is not what the flash holds.'
          : 'If both drive SO, the reply is spoilt.',
        advice: `Raise ${quote(other.name)} before the flash is selected, and give it a pull-up for the time before its driver starts.`,
      }),
    });
  }
  if (shared.size > 0) faults.accounts.push({ rule: 'other-select', has: (index) => shared.has(index) });
}
