import {
  type Analysis,
  type Answer,
  type Answers,
  FrameFlag,
  type Severity,
  type TimingResult,
  type Topic,
  type Verdict,
} from '../../analysis/analysis.ts';
import { topicOf, topicOfSymbol } from '../../analysis/query/topics.ts';
import { Reason } from '../../analysis/reasons.ts';
import type { Settled } from '../settle/settle.ts';
import type { Graded } from './findings.ts';

type Results = Pick<Analysis, 'findings' | 'timing' | 'openQuestions'>;

/** Warnings that the frames may be misread, and those about the file as a whole. */
const FLAWS = ['undersampled', 'glitch'];
const INPUT_FLAWS = ['file-warning', 'no-frames'];

function answerOnTiming(timing: readonly TimingResult[], topic: Topic): Answer {
  const verdicts = timing
    .filter(({ symbol }) => topicOfSymbol(symbol) === topic)
    .map(({ verdict }) => verdict);
  return (
    (['fail', 'inconclusive', 'pass'] as const).find((verdict) => verdicts.includes(verdict)) ?? 'unmeasured'
  );
}

export function answersOf(settled: Settled, { findings, timing, openQuestions }: Results): Answers {
  const { count, reason } = settled.transactions;
  const isFlash = !settled.reading.otherDevice;
  const has = (topic: Topic, severity: Severity): boolean =>
    findings.some((finding) => finding.severity === severity && topicOf(finding) === topic);
  const isMisread =
    findings.some(({ rule, severity }) => FLAWS.includes(rule) && severity === 'warning') ||
    reason.includes(Reason.flawed);
  const isOpen =
    has('protocol', 'warning') ||
    openQuestions.length > 0 ||
    findings.some(({ rule }) => rule === 'part-misfit') ||
    isMisread;
  return {
    protocol: has('protocol', 'error')
      ? 'fail'
      : count === 0 || !isFlash
        ? 'unmeasured'
        : isOpen
          ? 'inconclusive'
          : 'pass',
    hostTiming: answerOnTiming(timing, 'hostTiming'),
    flashTiming: answerOnTiming(timing, 'flashTiming'),
    capture: !isFlash
      ? 'not-a-flash'
      : isMisread ||
          findings.some(({ rule, severity }) => INPUT_FLAWS.includes(rule) && severity === 'warning')
        ? 'doubtful'
        : 'sound',
  };
}

/** The one word for all of it, which is `pass` only if nothing at all is open. */
export function verdictOf(
  settled: Settled,
  findings: readonly Graded[],
  { timing, openQuestions }: Results,
): Verdict {
  if (findings.some(({ severity }) => severity === 'error')) return 'fail';
  const { count, flags } = settled.transactions;
  const isOpen =
    count === 0 ||
    openQuestions.length > 0 ||
    findings.some(({ rule, isOpen }) => isOpen || rule === 'not-a-flash' || rule === 'part-misfit') ||
    timing.some(({ verdict }) => verdict === 'inconclusive') ||
    flags.some((flag) => flag & FrameFlag.Doubtful);
  return isOpen ? 'inconclusive' : 'pass';
}
