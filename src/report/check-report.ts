import type { AnalysisOptions } from '../analysis/options.ts';
import type { CheckedFile } from '../session/checked-file.ts';
import { plural } from '../signal/count.ts';
import { formatDuration } from '../signal/time.ts';
import type { Requirable } from './answers/required.ts';

/** How the check was run, where the analysis does not tell. */
export interface CheckSettings extends Pick<AnalysisOptions, 'state'> {
  readonly strict?: boolean;
  /** The answers that must be `pass`. */
  readonly require?: readonly Requirable[];
  /** The name of the file that the memory held at the start. */
  readonly image?: string;
}

/** A report on several files. It keeps the text about each, and lets go of the analysis. */
export interface CheckReport {
  add(checked: CheckedFile): void;
  addUnusable(name: string, message: string): void;
  text(): string;
}

/** "VCD, 1.2 ms, 40 frames". */
export function describeInput({ files, format, analysis: { trace, transactions } }: CheckedFile): string {
  const joined = files.length > 1 ? `, ${files.length} files joined as one capture` : '';
  return `${format}${joined}, ${formatDuration(trace.end - trace.start, 4)}, ${plural(transactions.count, 'frame')}`;
}
