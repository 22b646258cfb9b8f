import type { Analysis, Answer, Answers, Severity, TimingResult, Topic } from '../../analysis/analysis.ts';
import { topicOf, topicOfSymbol } from '../../analysis/query/topics.ts';

function answerOnTiming(timing: readonly TimingResult[], topic: Topic): Answer {
  const verdicts = timing
    .filter(({ symbol }) => topicOfSymbol(symbol) === topic)
    .map(({ verdict }) => verdict);
  return (
    (['fail', 'inconclusive', 'pass'] as const).find((verdict) => verdicts.includes(verdict)) ?? 'unmeasured'
  );
}

export function answersOf({
  findings,
  timing,
  transactions,
  openQuestions,
}: Pick<Analysis, 'findings' | 'timing' | 'transactions' | 'openQuestions'>): Answers {
  const has = (topic: Topic, severity: Severity): boolean =>
    findings.some((finding) => finding.severity === severity && topicOf(finding) === topic);
  const isOpen = has('protocol', 'warning') || openQuestions.length > 0;
  return {
    protocol: has('protocol', 'error')
      ? 'fail'
      : transactions.count === 0
        ? 'unmeasured'
        : isOpen
          ? 'inconclusive'
          : 'pass',
    hostTiming: answerOnTiming(timing, 'hostTiming'),
    flashTiming: answerOnTiming(timing, 'flashTiming'),
    capture: has('capture', 'warning') ? 'doubtful' : 'sound',
  };
}
