import type { Analysis } from '../analysis/analysis.ts';
import { countUpTo } from '../signal/search.ts';
import type { Viewport } from './viewport.ts';

// Both walks cross `gap` pixels in at most two searches, so their cost follows the width and not the data.

/** Visits the times in view, as runs from `first` to `last` in which neighbours are at most `gap` pixels apart. */
export function forEachCluster(
  times: Float64Array,
  viewport: Viewport,
  gap: number,
  visit: (first: number, last: number) => void,
): void {
  const reach = gap * viewport.scale;
  const stop = countUpTo(times, viewport.end);
  let first = countUpTo(times, Math.ceil(viewport.start) - 1);
  while (first < stop) {
    let last = first;
    while (last + 1 < stop && times[last + 1] <= times[last] + reach) {
      last = countUpTo(times, times[last] + reach, last + 1, stop) - 1;
    }
    visit(first, last);
    first = last + 1;
  }
}

/** Stretches of time in order, none overlapping. */
interface Spans {
  readonly count: number;
  startOf(index: number): number;
  endOf(index: number): number;
}

export function transactionSpans({ transactions: { count, start, end } }: Analysis): Spans {
  return { count, startOf: (index) => start[index], endOf: (index) => end[index] };
}

function countStarted(spans: Spans, time: number, from: number, to: number): number {
  let started = from;
  for (let left = to - from; left > 0;) {
    const half = left >>> 1;
    const isBefore = spans.startOf(started + half) <= time;
    if (isBefore) started += half + 1;
    left = isBefore ? left - half - 1 : half;
  }
  return started;
}

/** Visits each span in view that is over `gap` pixels wide, and the narrower ones as runs from `first` to `last`. */
export function forEachSpan(
  spans: Spans,
  viewport: Viewport,
  gap: number,
  visitWide: (index: number) => void,
  visitNarrow?: (first: number, last: number) => void,
): void {
  const reach = gap * viewport.scale;
  const isWide = (index: number): boolean => spans.endOf(index) - spans.startOf(index) > reach;
  const stop = countStarted(spans, viewport.end, 0, spans.count);
  let first = Math.max(0, countStarted(spans, viewport.start, 0, stop) - 1);
  if (first < stop && spans.endOf(first) < viewport.start) first++;
  while (first < stop) {
    if (isWide(first)) {
      visitWide(first++);
      continue;
    }
    let last = first;
    for (;;) {
      let next = countStarted(spans, spans.endOf(last) + reach, last + 1, stop) - 1;
      // Of the spans that start within reach, only the last can be wide.
      if (next > last && isWide(next)) next--;
      if (next === last) break;
      last = next;
    }
    visitNarrow?.(first, last);
    first = last + 1;
  }
}
