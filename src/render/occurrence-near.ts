import { bisectCenter } from 'd3';
import type { Analysis } from '../analysis/analysis.ts';
import type { Place } from './occurrences.ts';

/** An occurrence that starts within `reach` of `time`: the nearest one of the gravest such finding. */
export function occurrenceNear({ findings }: Analysis, time: number, reach: number): Place | null {
  for (const [finding, { occurrences }] of findings.entries()) {
    const occurrence = bisectCenter(occurrences.start, time);
    if (Math.abs(occurrences.start[occurrence] - time) <= reach) return { finding, occurrence };
  }
  return null;
}
