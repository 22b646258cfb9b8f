import type { Analysis } from '../analysis/analysis.ts';
import type { Report, ReportTransaction } from '../report/json-shapes.ts';
import { reportSummary, transactionJson } from '../report/json.ts';
import * as session from '../session/checked-file.ts';
import { analyzeScenario } from '../session/scenario.ts';
import { InputError } from '../signal/input-error.ts';
import { type FileInput, fileOf } from './input.ts';
import type { CaptureOptions, CheckOptions } from './options.ts';
import { CAPTURE_OPTIONS, SCENARIO_OPTIONS, validated } from './validation.ts';

/** The columns behind a report are free to change, so they stay out of the caller's reach. */
const analyses = new WeakMap<Report, Analysis>();

export function analysisOf(report: Report): Analysis {
  const analysis = analyses.get(report);
  if (analysis) return analysis;
  throw new InputError(
    'The report must be what checkScenario or checkCapture returned; a copy has no edges.',
  );
}

function reportOf(checked: session.CheckedFile): Report {
  const { analysis } = checked;
  let transactions: ReportTransaction[] | undefined;
  const report: Report = {
    ...reportSummary(checked),
    // A long capture has a million of them, and most callers want only the verdict.
    get transactions() {
      return (transactions ??= Array.from(
        { length: analysis.transactions.count },
        (_, index) => JSON.parse([...transactionJson(analysis, index)].join('')) as ReportTransaction,
      ));
    },
  };
  analyses.set(report, analysis);
  return report;
}

/** Plays a scenario's text into the model of the flash. Throws an InputError for bad input. */
export function checkScenario(text: string, options: CheckOptions = {}): Report {
  if (typeof text !== 'string') throw new InputError('A scenario must be given as text.');
  const { analysis } = analyzeScenario(text, validated(SCENARIO_OPTIONS, options));
  return reportOf(session.checkedScenario('scenario', analysis));
}

/**
 * Decodes and checks a capture in any format that spiscope reads. Several files are joined into one capture.
 * Rejects with an InputError for bad input.
 */
export async function checkCapture(
  input: FileInput | readonly FileInput[],
  options: CaptureOptions = {},
): Promise<Report> {
  const inputs = [input].flat();
  const files = inputs.map((one, i) => fileOf(one, inputs.length > 1 ? `file ${i + 1}` : 'capture'));
  const settings = validated(CAPTURE_OPTIONS, options);
  return reportOf(await session.checkFiles(files, settings));
}
