import { AnalysisClient } from '../../src/worker/client.ts';
import type { Job, JobResult } from '../../src/worker/messages.ts';

/** A page that is only being read keeps no worker. */
const IDLE_MS = 20_000;

const client = new AnalysisClient();
let queue: Promise<unknown> = Promise.resolve();
let idleTimer: ReturnType<typeof setTimeout> | undefined;

async function runNow(job: Job, signal: AbortSignal): Promise<JobResult | null> {
  if (signal.aborted) return null;
  const cancel = (): void => client.cancel();
  clearTimeout(idleTimer);
  signal.addEventListener('abort', cancel);
  const result = await client.run(job, () => undefined);
  signal.removeEventListener('abort', cancel);
  idleTimer = setTimeout(() => client.dispose(), IDLE_MS);
  return result;
}

/** All the elements of a page take turns at one worker. Gives null for a job that was aborted. */
export function runInTurn(job: Job, signal: AbortSignal): Promise<JobResult | null> {
  const result = queue.then(() => runNow(job, signal));
  queue = result;
  return result;
}
