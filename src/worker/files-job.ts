import { analyze } from '../engine/analyze.ts';
import { fileFromBlob } from '../formats/capture-file.ts';
import { NoTimeBaseError, PinChoiceError } from '../formats/read-capture.ts';
import { compileScenario, ScenarioError } from '../host/compile.ts';
import type { Part } from '../parts/part.ts';
import { withEnvelopes } from '../render/envelope.ts';
import { isScenarioFile, readScenarioText } from '../session/kind.ts';
import { readOrRecall } from './kept-capture.ts';
import type { Job, JobResult, Problem } from './messages.ts';
import { problemsOf } from './problems.ts';

/** In a browser, reading takes about this share of the time. */
const READING_SHARE = 0.6;

function checkScenario(text: string): Problem[] {
  try {
    compileScenario(text);
    return [];
  } catch (error) {
    if (error instanceof ScenarioError) return problemsOf(error);
    throw error;
  }
}

async function openFiles(
  { files: blobs, filesId, settings, limits }: Extract<Job, { kind: 'files' }>,
  loadPart: () => Promise<Part | undefined>,
  onProgress: (fraction: number) => void,
): Promise<JobResult> {
  const files = blobs.map((blob) => fileFromBlob(blob, blob.name));
  if (files.length === 1 && (await isScenarioFile(files[0]))) {
    const text = await readScenarioText(files[0]);
    return { kind: 'scenario-file', text, problems: checkScenario(text) };
  }
  const part = await loadPart();
  let read = 0;
  const capture = await readOrRecall(filesId, blobs, {
    ...settings,
    onProgress: (fraction) => onProgress((read = fraction * READING_SHARE)),
  });
  const analysis = analyze(capture.trace, {
    ...settings,
    part,
    limits,
    fileWarnings: capture.warnings,
    onProgress: (fraction) => onProgress(read + fraction * (1 - read)),
  });
  const { format, channels, pins, pinReasons, otherSelects } = capture;
  return {
    kind: 'capture',
    analysis: { ...analysis, trace: withEnvelopes(analysis.trace) },
    summary: { format, channels, pins, pinReasons, otherSelects },
  };
}

/** What only the user can tell about a capture comes back as a question. */
export async function runFilesJob(...job: Parameters<typeof openFiles>): Promise<JobResult> {
  try {
    return await openFiles(...job);
  } catch (error) {
    if (error instanceof PinChoiceError) {
      const { message, channels, pins } = error;
      return { kind: 'pins-needed', question: { message, channels, pins } };
    }
    if (error instanceof NoTimeBaseError) return { kind: 'time-base-needed', message: error.message };
    throw error;
  }
}
