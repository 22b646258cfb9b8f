import { fileFromBlob } from '../formats/capture-file.ts';
import { NoTimeBaseError, PinChoiceError } from '../formats/read-capture.ts';
import { compileScenario } from '../host/compile.ts';
import { ScenarioError } from '../host/scenario-error.ts';
import { withEnvelopes } from '../render/envelope.ts';
import { analyzeCapture } from '../session/capture.ts';
import { isScenarioFile } from '../session/kind.ts';
import { readTextFile } from '../session/text-file.ts';
import { InputError } from '../signal/input-error.ts';
import { readOrRecall } from './kept-capture.ts';
import type { Job, JobResult, PartChoice, Problem } from './messages.ts';
import { ownPartsOf, partOf } from './part-choice.ts';
import { problemsOf } from './problems.ts';

async function checkScenario(text: string, choice: PartChoice = {}): Promise<Problem[]> {
  try {
    compileScenario(text, { part: await partOf(choice) });
  } catch (error) {
    if (error instanceof ScenarioError) return problemsOf(error);
    // A fault of the part is none of the file's. The scenario's run reports it.
    if (!(error instanceof InputError)) throw error;
  }
  return [];
}

async function openFiles(
  job: Extract<Job, { kind: 'files' }>,
  onProgress: (fraction: number) => void,
): Promise<JobResult> {
  const files = job.files.map((blob) => fileFromBlob(blob, blob.name));
  if (files.length === 1 && (await isScenarioFile(files[0]))) {
    const text = await readTextFile(files[0], String);
    return { kind: 'scenario-file', text, problems: await checkScenario(text, job.scenarioPart) };
  }
  const [part, ownParts] = await Promise.all([partOf(job), ownPartsOf(job.ownPartFiles)]);
  const { analysis, capture } = await analyzeCapture(
    files,
    { ...job.settings, part, ownParts, limits: job.limits, onProgress },
    (...what) => readOrRecall(job.filesId, ...what),
  );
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
