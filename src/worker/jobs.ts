import { analyze } from '../engine/analyze.ts';
import { fileFromBlob } from '../formats/capture-file.ts';
import { NoTimeBaseError } from '../formats/format.ts';
import { PinChoiceError } from '../formats/read-capture.ts';
import { compileScenario, ScenarioError } from '../host/compile.ts';
import { partById } from '../parts/catalog.ts';
import type { Part } from '../parts/part.ts';
import { withEnvelopes } from '../render/envelope.ts';
import { isScenarioFile, readScenarioText } from '../session/kind.ts';
import { analyzeScenario } from '../session/scenario.ts';
import { InputError } from '../signal/input-error.ts';
import { PIN_NAMES, type PinAssignment } from '../signal/trace.ts';
import { readOrRecall } from './kept-capture.ts';
import type { Job, JobResult, PartChoice, Problem } from './messages.ts';

/** In a browser, reading takes about this share of the time. */
const READING_SHARE = 0.6;

type OnProgress = (fraction: number) => void;

async function partOf({ partId, partFile }: PartChoice): Promise<Part | undefined> {
  if (partFile !== undefined) return (await import('../parts/part-file.ts')).readPartFile(partFile);
  return partId === undefined ? undefined : partById(partId);
}

function problemsOf(error: ScenarioError): Problem[] {
  return error.problems.map(({ message, ...place }) => ({ message, place }));
}

function checkScenario(text: string): Problem[] {
  try {
    compileScenario(text);
    return [];
  } catch (error) {
    if (error instanceof ScenarioError) return problemsOf(error);
    throw error;
  }
}

/** A reader looks for every pin that it is not told about, and takes an empty name as "not captured". */
function withEveryPin(pins: PinAssignment): PinAssignment {
  return Object.fromEntries(PIN_NAMES.map((pin) => [pin, pins[pin] ?? '']));
}

async function openFiles(
  { files: blobs, filesId, settings, limits, ...choice }: Extract<Job, { kind: 'files' }>,
  onProgress: OnProgress,
): Promise<JobResult> {
  const files = blobs.map((blob) => fileFromBlob(blob, blob.name));
  if (files.length === 1 && (await isScenarioFile(files[0]))) {
    const text = await readScenarioText(files[0]);
    return { kind: 'scenario-file', text, problems: checkScenario(text) };
  }
  const part = await partOf(choice);
  let read = 0;
  const capture = await readOrRecall(filesId, blobs, {
    ...settings,
    pins: settings.pins && withEveryPin(settings.pins),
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

function resultOfError(error: unknown): JobResult {
  if (error instanceof ScenarioError) return { kind: 'problems', problems: problemsOf(error) };
  if (error instanceof PinChoiceError) {
    const { message, channels, pins } = error;
    return { kind: 'pins-needed', question: { message, channels, pins } };
  }
  if (error instanceof NoTimeBaseError) return { kind: 'time-base-needed', message: error.message };
  if (error instanceof InputError) return { kind: 'failed', message: error.message };
  if (error instanceof RangeError && /allocat|memory/i.test(error.message))
    return {
      kind: 'failed',
      message: 'The browser has too little memory for it. Try a shorter capture, or the command line.',
    };
  throw error;
}

/** Bad input is a result. Anything that is thrown is a fault of the program. */
export async function runJob(job: Job, onProgress: OnProgress): Promise<JobResult> {
  try {
    if (job.kind === 'files') return await openFiles(job, onProgress);
    const { analysis, scenario } = analyzeScenario(job.text, {
      part: await partOf(job),
      limits: job.limits,
      onProgress,
    });
    return { kind: 'scenario', analysis, frames: scenario.frames };
  } catch (error) {
    return resultOfError(error);
  }
}
