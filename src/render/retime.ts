import type { Analysis } from '../analysis/analysis.ts';
import { clocksUpTo, clockTime } from '../analysis/query/clocks.ts';
import { countUpTo } from '../signal/search.ts';
import type { TimeSpan } from '../signal/time.ts';
import { centredAt, lengthOf, wholeView } from './viewport.ts';

/** The stretch after a transaction, or with -1 before the first. */
function gapAfter({ transactions, trace }: Analysis, index: number): TimeSpan {
  return { start: transactions.end[index] ?? trace.start, end: transactions.start[index + 1] ?? trace.end };
}

/** The stretch that follows so many clocks of a transaction. */
function cellAfter(analysis: Analysis, index: number, count: number): TimeSpan {
  const { start, end, clocks } = analysis.transactions;
  const done = Math.min(count, clocks[index]);
  return {
    start: done === 0 ? start[index] : clockTime(analysis, index, done - 1),
    end: done === clocks[index] ? end[index] : clockTime(analysis, index, done),
  };
}

function sameMoment(before: Analysis, after: Analysis, time: number): number {
  const index = countUpTo(before.transactions.start, time) - 1;
  const isInFrame = time < before.transactions.end[index];
  const count = isInFrame ? clocksUpTo(before, index, time) : 0;
  const [from, to] = [before, after].map((analysis) => {
    if (index >= after.transactions.count) return analysis.trace;
    return isInFrame ? cellAfter(analysis, index, count) : gapAfter(analysis, index);
  });
  return to.start + ((time - from.start) * lengthOf(to)) / Math.max(1, lengthOf(from));
}

/**
 * The view of the same clocks, once the same traffic has been given other timing. Without `isRescaled` only its
 * middle follows, so that an interval which grows is seen to grow.
 */
export function retimedView(
  before: Analysis,
  after: Analysis,
  view: TimeSpan,
  isRescaled: boolean,
): TimeSpan {
  if (view.start <= before.trace.start && view.end >= before.trace.end) return wholeView(after.trace);
  const [start, middle, end] = [view.start, (view.start + view.end) / 2, view.end].map((time) =>
    sameMoment(before, after, time),
  );
  return isRescaled ? { start, end } : centredAt(middle, lengthOf(view));
}
