import { expose, transfer } from 'comlink';
import { runJob } from './jobs.ts';
import type { WorkerApi } from './messages.ts';
import { transferablesOf } from './transfer.ts';

/** Smaller steps would not move a progress bar. */
const PROGRESS_STEP = 0.01;

const api: WorkerApi = {
  ready: () => true,
  async run(job, onProgress) {
    let reported = 0;
    const result = await runJob(job, (fraction) => {
      if (fraction - reported < PROGRESS_STEP) return;
      reported = fraction;
      onProgress(fraction);
    });
    return transfer(result, transferablesOf(result));
  },
};

expose(api);
