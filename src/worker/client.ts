import { proxy, type Remote, wrap } from 'comlink';
import type { Job, JobResult, WorkerApi } from './messages.ts';

/** How long unwanted work may go on before its worker is replaced. Most of it ends sooner than a worker starts. */
const GRACE_MS = 100;

/** One worker. A call to it ends when the worker does, where comlink alone would wait for ever. */
class Connection {
  private readonly worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  private readonly api: Remote<WorkerApi> = wrap(this.worker);
  private readonly waiting = new Set<(error: Error) => void>();
  isClosed = false;

  constructor() {
    this.worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.close(event.message || 'its worker could not be loaded');
    });
  }

  call<T>(send: (api: Remote<WorkerApi>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      void send(this.api)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  close(reason = 'it was cancelled'): void {
    this.isClosed = true;
    this.worker.terminate();
    for (const reject of this.waiting) reject(new Error(reason));
  }
}

/** Runs jobs in a worker, one at a time. The newest wins. */
export class AnalysisClient {
  private connection?: Connection;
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

  /** Frees the worker. A later job starts another. */
  dispose(): void {
    this.newest++;
    this.connection?.close();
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
      if (!this.connection || this.connection.isClosed) {
        this.connection = new Connection();
        // A worker that is still loading is not replaced, or steady typing would never let one start.
        await this.connection.call((api) => api.ready());
        if (!isWanted()) return null;
      }
      this.isWorking = true;
      return await this.connection.call<JobResult>((api) => api.run(job, proxy(report)));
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
