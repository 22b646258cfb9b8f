import { type Remote, wrap } from 'comlink';
import { watchLifeline } from './lifeline.ts';

export interface WatchedApi {
  /** Answers once the worker's code has loaded, with the name of its lifeline. */
  ready(): Promise<string | null>;
}

/** One worker. A call to it ends when the worker does, where comlink alone would wait for ever. */
export class Connection<Api extends WatchedApi> {
  /** Fails if the worker does not start. */
  readonly ready: Promise<void>;
  private readonly api: Remote<Api>;
  private readonly waiting = new Set<(error: Error) => void>();
  private closedBy?: Error;

  constructor(private readonly worker: Worker) {
    this.api = wrap(worker);
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.close(event.message || 'its worker could not be loaded');
    });
    worker.addEventListener('messageerror', () => this.close('there is too little memory for its result'));
    this.ready = this.call((api) => (api as WatchedApi).ready()).then((lifeline) =>
      watchLifeline(lifeline, () => this.close('the browser ended its worker, perhaps for lack of memory')),
    );
    this.ready.catch(() => undefined);
  }

  get isClosed(): boolean {
    return this.closedBy !== undefined;
  }

  call<T>(send: (api: Remote<Api>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.closedBy) return reject(this.closedBy);
      this.waiting.add(reject);
      void send(this.api)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  close(reason = 'it was cancelled'): void {
    this.closedBy ??= new Error(reason);
    this.worker.terminate();
    for (const reject of this.waiting) reject(this.closedBy);
  }
}
