import { storyOf } from '../../analysis/query/explain.ts';
import { commandOf } from '../../analysis/query/transactions.ts';
import { REASONS } from '../../analysis/reasons.ts';
import { tell } from '../../analysis/reasons/reason.ts';
import type { Evidence, Faults, FindingText } from './faults.ts';

/** Raises the finding that the ending of each transaction calls for. */
export function reportReasons(evidence: Evidence, faults: Faults): void {
  const { count, reason, cause } = evidence.transactions;
  for (let transaction = 0; transaction < count; transaction++) {
    const { finding, summary, effect } = REASONS[reason[transaction]];
    if (!finding || faults.explained[transaction]) continue;
    const { rule, extent, partSpecific, title, advice } = finding;
    const describe = (): FindingText => {
      const story = storyOf(evidence, transaction);
      return {
        title,
        summary: tell(summary, story),
        effect: tell(effect, story),
        advice: tell(advice, story),
      };
    };
    // The write is the loss, and its Write Enable only the first sign of it.
    const isExample = rule === 'busy' && commandOf(evidence, transaction)?.needsWel;
    faults.add(transaction, { rule, extent, partSpecific, cause: cause[transaction], isExample, describe });
  }
}
