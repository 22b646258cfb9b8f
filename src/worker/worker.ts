import { expose, transfer } from 'comlink';
import { loadReaders, runJob } from './jobs.ts';
import { holdLifeline } from './lifeline.ts';
import type { WorkerApi } from './messages.ts';
import { transferablesOf } from './transfer.ts';

/** Each report makes the page render, which takes processor time from the work. */
const PROGRESS_INTERVAL_MS = 100;

const api: WorkerApi = {
  ready: holdLifeline,
  async expectFiles() {
    await loadReaders();
  },
  async run(job, onProgress) {
    let reportedAt = -Infinity;
    const result = await runJob(job, (fraction) => {
      if (performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
      reportedAt = performance.now();
      onProgress(fraction);
    });
    return transfer(result, transferablesOf(result));
  },
};

expose(api);
