import type { Analysis } from '../analysis/analysis.ts';
import type { AnalysisOptions } from '../analysis/options.ts';
import { analyze } from '../engine/analyze.ts';
import type { CaptureFile } from '../formats/capture-file.ts';
import { inFile } from '../formats/join.ts';
import { type Capture, captureName, readCapture, type ReadOptions } from '../formats/read-capture.ts';

/** Reading usually takes about this share of the time. */
const READING_SHARE = 0.7;

interface CaptureResult {
  readonly analysis: Analysis;
  readonly capture: Omit<Capture, 'trace'>;
}

/** Reads the files of one capture and analyses it. `onProgress` covers both stages. */
export async function analyzeCapture(
  files: readonly CaptureFile[],
  options: ReadOptions & AnalysisOptions = {},
  read = readCapture,
): Promise<CaptureResult> {
  const { onProgress } = options;
  // The analysis takes what is left, which is all of it when `read` has kept the capture.
  let done = 0;
  const { trace, ...capture } = await read(files, {
    ...options,
    onProgress: (fraction) => onProgress?.((done = fraction * READING_SHARE)),
  });
  const analysis = await inFile(captureName(files), async () =>
    analyze(trace, {
      ...options,
      fileWarnings: capture.warnings,
      onProgress: (fraction) => onProgress?.(done + fraction * (1 - done)),
    }),
  );
  return { analysis, capture };
}
