import type { Finding, Severity } from '../analysis/analysis.ts';
import { orNull } from '../analysis/query/transactions.ts';
import type { Picoseconds } from '../signal/time.ts';
import { OccurrenceLog } from './play/occurrence-log.ts';

export type FindingText = Pick<Finding, 'title' | 'summary' | 'effect' | 'advice'>;

interface Report {
  readonly rule: string;
  readonly severity: Severity;
  readonly start: Picoseconds;
  readonly end: Picoseconds;
  /** -1 for none. */
  readonly transaction: number;
  readonly cause: number;
}

export function findingFrom(
  rule: string,
  severity: Severity,
  text: FindingText,
  log: OccurrenceLog,
  timing: Finding['timing'] = null,
): Finding {
  const occurrences = log.build();
  return {
    rule,
    severity,
    ...text,
    start: occurrences.start[log.worst],
    end: occurrences.end[log.worst],
    count: log.count,
    transaction: orNull(occurrences.transaction[log.worst]),
    cause: orNull(occurrences.cause[log.worst]),
    timing,
    consequenceOf: null,
    occurrences,
    worstOccurrence: log.worst,
  };
}

/** Gathers the repeats of each protocol rule. Only the first is put into words. */
export class FindingLog {
  private readonly entries = new Map<string, { first: Report; text: FindingText; log: OccurrenceLog }>();
  private isDoubted = false;

  add(report: Report, describe: () => FindingText): void {
    const key = `${report.rule} ${report.severity}`;
    let entry = this.entries.get(key);
    if (!entry)
      this.entries.set(key, (entry = { first: report, text: describe(), log: new OccurrenceLog() }));
    entry.log.add(report.start, report.end, report.transaction, report.cause);
  }

  /** The decode that all of these rest on is in doubt, so none is an error. */
  doubtAll(): void {
    this.isDoubted = true;
  }

  build(): Finding[] {
    return [...this.entries.values()].map(({ first, text, log }) =>
      findingFrom(
        first.rule,
        this.isDoubted && first.severity === 'error' ? 'warning' : first.severity,
        text,
        log,
      ),
    );
  }
}
