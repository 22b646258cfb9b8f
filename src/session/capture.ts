import { inFile } from '../formats/join.ts';
import type { Analysis } from '../engine/analysis.ts';
import { analyze } from '../engine/analyze.ts';
import type { AnalysisOptions } from '../engine/options.ts';
import type { CaptureFile } from '../formats/capture-file.ts';
import { type Capture, captureName, readCapture, type ReadOptions } from '../formats/read-capture.ts';

/** Reading usually takes about this share of the time. */
const READING_SHARE = 0.7;

export interface CaptureResult {
  readonly analysis: Analysis;
  readonly capture: Omit<Capture, 'trace'>;
}

/** Reads the files of one capture and analyses it. `onProgress` covers both stages. */
export async function analyzeCapture(
  files: readonly CaptureFile[],
  options: ReadOptions & AnalysisOptions = {},
): Promise<CaptureResult> {
  const { onProgress } = options;
  const { trace, ...capture } = await readCapture(files, {
    ...options,
    onProgress: (fraction) => onProgress?.(fraction * READING_SHARE),
  });
  const analysis = await inFile(captureName(files), async () =>
    analyze(trace, {
      ...options,
      fileWarnings: capture.warnings,
      onProgress: (fraction) => onProgress?.(READING_SHARE + fraction * (1 - READING_SHARE)),
    }),
  );
  return { analysis, capture };
}
