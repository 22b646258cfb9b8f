import type { AnalysisOptions } from '../engine/options.ts';
import type { CheckedFile } from '../session/checked-file.ts';

/** How the check was run, where the analysis does not tell. */
export interface CheckSettings extends Pick<AnalysisOptions, 'state'> {
  readonly strict?: boolean;
  /** The name of the file that the memory held at the start. */
  readonly image?: string;
}

/** A report on several files. It keeps the text about each, and lets go of the analysis. */
export interface CheckReport {
  add(checked: CheckedFile): void;
  addUnusable(name: string, message: string): void;
  text(): string;
}
