import { ScenarioError } from '../host/scenario-error.ts';
import { InputError } from '../signal/input-error.ts';
import type { Job, JobResult } from './messages.ts';
import { partOf } from './part-choice.ts';
import { problemsOf } from './problems.ts';
import { runScenarioJob } from './scenario-job.ts';

/** A scenario needs none of the readers, so they are fetched apart. */
export function loadReaders(): Promise<typeof import('./files-job.ts')> {
  return import('./files-job.ts').catch((cause: unknown) => {
    throw new Error('its readers could not be loaded. Check the connection.', { cause });
  });
}

function resultOfError(error: unknown): JobResult {
  if (error instanceof ScenarioError) return { kind: 'problems', problems: problemsOf(error) };
  if (error instanceof InputError) return { kind: 'failed', message: error.message };
  if (error instanceof RangeError && /allocat|memory/i.test(error.message))
    return {
      kind: 'failed',
      message: 'The browser has too little memory for it. Try a shorter capture, or the command line.',
    };
  throw error;
}

/** Bad input is a result. Anything that is thrown is a fault of the program. */
export async function runJob(job: Job, onProgress: (fraction: number) => void): Promise<JobResult> {
  try {
    if (job.kind === 'files') return await (await loadReaders()).runFilesJob(job, onProgress);
    return runScenarioJob(job.text, { part: await partOf(job), limits: job.limits, onProgress });
  } catch (error) {
    return resultOfError(error);
  }
}
