import type { ReactiveController, ReactiveControllerHost } from 'lit';
import type { Sweep, SweepCell } from '../../../src/session/sweep.ts';
import { Connection } from '../../../src/worker/connection.ts';
import type { SweepApi } from '../../../src/worker/sweep-worker.ts';

/** While a slider is moving, the processor belongs to the waveform. */
const SETTLE_MS = 150;

/** Fills a plot column by column in a worker of its own. The newest plot wins. */
export class SweepController implements ReactiveController {
  /** Those from `done` on are left from an earlier sweep over the same grid. */
  columns: (readonly SweepCell[])[] = [];
  done = 0;
  failure = '';
  private connection?: Connection<SweepApi>;
  private grid = '';
  private key = '';
  private newestRun = 0;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  hostDisconnected(): void {
    this.stop();
    this.key = '';
  }

  /** Does nothing if this very sweep is on show or under way. */
  request(sweep: Sweep, xs: readonly number[], ys: readonly number[]): void {
    const grid = JSON.stringify([sweep.x, sweep.y, xs, ys]);
    const key = JSON.stringify([grid, sweep]);
    if (key === this.key) return;
    if (grid !== this.grid) this.columns = [];
    [this.grid, this.key, this.done, this.failure] = [grid, key, 0, ''];
    const number = ++this.newestRun;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.run(number, sweep, xs, ys).catch((error: Error) => {
        if (number === this.newestRun) this.fail(error.message);
      });
    }, SETTLE_MS);
  }

  private async run(
    number: number,
    sweep: Sweep,
    xs: readonly number[],
    ys: readonly number[],
  ): Promise<void> {
    const connection = this.connect();
    for (const across of xs) {
      const column = await connection.call((api) => api.judgeColumn(sweep, across, ys));
      if (number !== this.newestRun) return;
      this.columns[this.done++] = column;
      this.host.requestUpdate();
    }
  }

  private connect(): Connection<SweepApi> {
    if (!this.connection || this.connection.isClosed)
      this.connection = new Connection(
        new Worker(new URL('../../../src/worker/sweep-worker.ts', import.meta.url), { type: 'module' }),
      );
    return this.connection;
  }

  private stop(): void {
    this.newestRun++;
    clearTimeout(this.timer);
    this.connection?.close();
  }

  private fail(reason: string): void {
    this.stop();
    this.failure = `The plot stopped: ${reason}`;
    this.host.requestUpdate();
  }
}
