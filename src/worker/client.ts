import { proxy } from 'comlink';
import { Connection } from './connection.ts';
import type { Job, JobResult, WorkerApi } from './messages.ts';

/** How long unwanted work may go on before its worker is replaced. Most of it ends sooner than a worker starts. */
const GRACE_MS = 100;

/** Runs jobs in a worker, one at a time. The newest wins. */
export class AnalysisClient {
  private connection?: Connection<WorkerApi>;
  private newest = 0;
  private queue: Promise<unknown> = Promise.resolve();
  private isWorking = false;
  private graceTimer?: ReturnType<typeof setTimeout>;

  /** Gives null when the job was cancelled, or a newer one took its place. */
  run(job: Job, onProgress: (fraction: number) => void): Promise<JobResult | null> {
    this.cancel();
    const number = this.newest;
    const isWanted = (): boolean => number === this.newest;
    const result = this.queue
      .then(() => (isWanted() ? this.execute(job, isWanted, onProgress) : null))
      .then((outcome) => (isWanted() ? outcome : null));
    this.queue = result;
    return result;
  }

  cancel(): void {
    this.newest++;
    if (this.isWorking) this.graceTimer ??= setTimeout(() => this.connection?.close(), GRACE_MS);
  }

  /** Starts the worker ahead of its first job. If that fails, the job tries again. */
  start(): void {
    this.connect();
  }

  /** Starts the worker and its readers ahead of the files. If that fails, so will the job, which says why. */
  warmUp(): void {
    this.connect()
      .call((api) => api.expectFiles())
      .catch(() => undefined);
  }

  /** Frees the worker. A later job starts another. */
  dispose(): void {
    this.newest++;
    this.connection?.close();
  }

  private connect(): Connection<WorkerApi> {
    if (!this.connection || this.connection.isClosed)
      this.connection = new Connection(
        new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
      );
    return this.connection;
  }

  private async execute(
    job: Job,
    isWanted: () => boolean,
    onProgress: (fraction: number) => void,
  ): Promise<JobResult | null> {
    // Progress comes by a channel of its own, and may arrive after the result.
    let isOver = false;
    const report = (fraction: number): void => {
      if (!isOver && isWanted()) onProgress(fraction);
    };
    try {
      const connection = this.connect();
      // A worker that is still loading is not replaced, or steady typing would never let one start.
      await connection.ready;
      if (!isWanted()) return null;
      this.isWorking = true;
      return await connection.call<JobResult>((api) => api.run(job, proxy(report)));
    } catch (error) {
      this.connection?.close();
      return { kind: 'failed', message: `The analysis stopped: ${(error as Error).message}` };
    } finally {
      isOver = true;
      this.isWorking = false;
      clearTimeout(this.graceTimer);
      this.graceTimer = undefined;
    }
  }
}
