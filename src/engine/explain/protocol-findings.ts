import { storyOf } from '../../analysis/query/explain.ts';
import { REASONS } from '../../analysis/reasons.ts';
import { tell } from '../../analysis/reasons/reason.ts';
import type { Evidence } from './check.ts';

/** Raises the finding that each reason calls for, unless a root cause has `explained` it. An unproven error is a warning. */
export function reportReasons({ decode, findings, explained, isProven }: Evidence): void {
  const { count, reason, start, end, cause } = decode.transactions;
  for (let transaction = 0; transaction < count; transaction++) {
    const { finding, summary, effect } = REASONS[reason[transaction]];
    if (!finding || explained[transaction]) continue;
    const { rule, title, advice, partSpecific = false } = finding;
    const severity =
      finding.severity === 'error' && !isProven(transaction, partSpecific) ? 'warning' : finding.severity;
    const place = {
      start: start[transaction],
      end: end[transaction],
      transaction,
      cause: cause[transaction],
    };
    findings.add({ rule, severity, ...place }, () => {
      const story = storyOf(decode, transaction);
      return {
        title,
        summary: tell(summary, story),
        effect: tell(effect, story),
        advice: tell(advice, story),
      };
    });
  }
}
