import type { Analysis } from '../analysis/analysis.ts';
import type { AnalysisOptions } from '../analysis/options.ts';
import type { CaptureFile } from '../formats/capture-file.ts';
import { captureName, type ReadOptions } from '../formats/read-capture.ts';
import { InputError } from '../signal/input-error.ts';
import { analyzeCapture } from './capture.ts';
import { isScenarioFile } from './kind.ts';
import { type Origin, SCENARIO_ORIGIN } from './scenario-origin.ts';
import { readTextFile } from './text-file.ts';

/** An analysis, with what a report says about where it came from. */
export interface CheckedFile extends Origin {
  readonly name: string;
  /** The names of the files, of which a joined capture has several. */
  readonly files: readonly string[];
  readonly analysis: Analysis;
}

/** Analyses the files as one capture. */
export async function checkCapture(
  files: readonly CaptureFile[],
  options: ReadOptions & AnalysisOptions = {},
): Promise<CheckedFile> {
  for (const file of files.length > 1 ? files : []) {
    if (await isScenarioFile(file))
      throw new InputError(`${file.name}: a scenario cannot be joined to other files.`);
  }
  const { analysis, capture } = await analyzeCapture(files, options);
  return { ...capture, name: captureName(files), files: files.map(({ name }) => name), analysis };
}

/** Analyses a scenario or a capture, whichever the file holds. An InputError's message starts with its name. */
export async function checkFile(
  file: CaptureFile,
  options: ReadOptions & AnalysisOptions = {},
): Promise<CheckedFile> {
  if (!(await isScenarioFile(file))) return checkCapture([file], options);
  const { analyzeScenario } = await import('./scenario.ts');
  const { analysis } = await readTextFile(file, (text) => analyzeScenario(text, options));
  return checkedScenario(file.name, analysis);
}

export function checkedScenario(name: string, analysis: Analysis): CheckedFile {
  return { ...SCENARIO_ORIGIN, name, files: [name], analysis };
}

/** One file may be a scenario. Several are one capture. */
export function checkFiles(
  files: readonly CaptureFile[],
  options: ReadOptions & AnalysisOptions = {},
): Promise<CheckedFile> {
  return files.length === 1 ? checkFile(files[0], options) : checkCapture(files, options);
}
