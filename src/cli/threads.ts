import { availableParallelism } from 'node:os';
import type { Threads } from '../formats/vcd/plan.ts';

/** Each holds its section's edges until they are joined, so more would cost memory for little time. */
const MOST_THREADS = 3;
const HEAD_START_BYTES = 24e6;

/** Threads that read the open file `descriptor`. `entry` is the built vcd-thread.ts. */
export function threadsFor(descriptor: number, entry = new URL('./vcd-thread.js', import.meta.url)): Threads {
  return {
    count: Math.min(MOST_THREADS, availableParallelism() - 1),
    headStartBytes: HEAD_START_BYTES,
    async readSection(job) {
      const { Worker } = await import('node:worker_threads');
      return new Promise((resolve) => {
        new Worker(entry, { workerData: { descriptor, job }, execArgv: [] })
          .once('message', resolve)
          .once('error', () => resolve(undefined))
          .once('exit', () => resolve(undefined));
      });
    },
  };
}
