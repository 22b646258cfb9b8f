import type { Analysis } from '../engine/analysis.ts';
import type { AnalysisOptions } from '../engine/options.ts';
import type { CaptureFile } from '../formats/capture-file.ts';
import type { ReadOptions } from '../formats/read-capture.ts';
import { PIN_NAMES, type PinAssignment } from '../signal/trace.ts';
import { analyzeCapture } from './capture.ts';
import { isScenarioFile } from './kind.ts';
import { analyzeScenario } from './scenario.ts';
import { readTextFile } from './text-file.ts';

/** An analysis, with what a report says about where it came from. */
export interface CheckedFile {
  readonly name: string;
  readonly format: string;
  readonly pins: PinAssignment;
  readonly analysis: Analysis;
}

const SCENARIO_PINS: PinAssignment = Object.fromEntries(PIN_NAMES.map((pin) => [pin, pin.toUpperCase()]));

/** Analyses a scenario or a capture, whichever the file holds. An InputError's message starts with its name. */
export async function checkFile(
  file: CaptureFile,
  options: ReadOptions & AnalysisOptions = {},
): Promise<CheckedFile> {
  const { name } = file;
  if (!(await isScenarioFile(file))) {
    const { analysis, capture } = await analyzeCapture([file], options);
    return { name, format: capture.format, pins: capture.pins, analysis };
  }
  const { analysis } = await readTextFile(file, (text) => analyzeScenario(text, options));
  return { name, format: 'scenario', pins: SCENARIO_PINS, analysis };
}
