import type { Analysis } from '../../analysis/analysis.ts';
import { countUpTo } from '../../signal/search.ts';
import type { Picoseconds, TimeSpan } from '../../signal/time.ts';
import type { FrameLines } from '../pins/timeline.ts';

/** One finding on one line, with the occurrence to show for it and how many the line has. */
export interface LineFinding {
  readonly line: number;
  readonly finding: number;
  readonly occurrence: number;
  readonly count: number;
}

export function spansOfLine(frames: FrameLines, line: number): TimeSpan[] {
  const spans: TimeSpan[] = [];
  frames.line.forEach((own, i) => own === line && spans.push({ start: frames.start[i], end: frames.end[i] }));
  return spans;
}

/** The line of the frame that is under way at `time`. */
export function lineAtTime(frames: FrameLines, time: Picoseconds): number | null {
  const index = countUpTo(frames.start, time) - 1;
  return index >= 0 && time <= frames.end[index] ? frames.line[index] : null;
}

export function lineOfTransaction(
  { transactions }: Analysis,
  frames: FrameLines,
  index: number,
): number | null {
  return lineAtTime(frames, (transactions.start[index] + transactions.end[index]) / 2);
}

/** In the order of the findings, so that the most severe come first. */
export function findingsByLine(analysis: Analysis, frames: FrameLines): LineFinding[] {
  return analysis.findings.flatMap(
    ({ occurrences: { transaction, start, end }, worstOccurrence }, finding) => {
      const byLine = new Map<number, LineFinding>();
      transaction.forEach((index, i) => {
        const line =
          index < 0
            ? (lineAtTime(frames, end[i]) ?? lineAtTime(frames, start[i]))
            : lineOfTransaction(analysis, frames, index);
        if (line === null) return;
        const known = byLine.get(line);
        const occurrence = known && i !== worstOccurrence ? known.occurrence : i;
        byLine.set(line, { line, finding, occurrence, count: (known?.count ?? 0) + 1 });
      });
      return [...byLine.values()];
    },
  );
}
