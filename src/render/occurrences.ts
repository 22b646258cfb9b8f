import type { Analysis, Finding } from '../analysis/analysis.ts';
import { countUpTo } from '../signal/search.ts';
import type { TimeSpan } from '../signal/time.ts';

/** One place where a rule was broken. */
export interface Place {
  readonly finding: number;
  readonly occurrence: number;
}

export function occurrenceSpan({ occurrences }: Finding, index: number): TimeSpan {
  return { start: occurrences.start[index], end: occurrences.end[index] };
}

function startOf({ findings }: Analysis, place: Place): number {
  return findings[place.finding].occurrences.start[place.occurrence];
}

/**
 * The occurrence of any finding that comes next in time, going round at the ends of the trace. Those that start
 * together come in the order of their findings, so each is reached.
 */
export function stepOccurrence(analysis: Analysis, from: Place | number, direction: 1 | -1): Place | null {
  const isPlace = typeof from !== 'number';
  const time = isPlace ? startOf(analysis, from) : from;
  const places = analysis.findings.flatMap(({ occurrences: { start } }, finding) => {
    const takesTies = !isPlace || (finding - from.finding) * direction > 0;
    const boundary = countUpTo(start, takesTies === direction > 0 ? Math.ceil(time) - 1 : time);
    const occurrence =
      isPlace && finding === from.finding ? from.occurrence + direction : boundary - (direction > 0 ? 0 : 1);
    return occurrence >= 0 && occurrence < start.length ? [{ finding, occurrence }] : [];
  });
  places.sort((a, b) => startOf(analysis, a) - startOf(analysis, b));
  const next = places.at(direction > 0 ? 0 : -1);
  return next ?? (Number.isFinite(time) ? stepOccurrence(analysis, -direction * Infinity, direction) : null);
}
