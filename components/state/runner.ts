import { AnalysisClient } from '../../src/worker/client.ts';
import type { Job, JobResult } from '../../src/worker/messages.ts';
import type { State } from './state.ts';
import { Store } from './store.ts';

/** Work that shows its progress. */
interface Task {
  cancel(): void;
}

/** Runs long work, and keeps its progress in the state. */
export class Runner extends Store {
  // Apart, so that typing does not cancel a file that is being opened.
  protected readonly scenarioClient = new AnalysisClient();
  protected readonly fileClient = new AnalysisClient();
  private readonly progressOf = new Map<Task, State['progress']>();

  /** Stops the run whose progress is on show. */
  cancel(): void {
    const task = this.taskOnShow;
    this.cancelRun(task);
    if (task === this.scenarioClient)
      this.update({ problems: [{ message: 'The run was cancelled. Edit the scenario to run it again.' }] });
  }

  /** Shows how far a task is, or with null that it is over. */
  setProgress(task: Task, progress: State['progress']): void {
    if (progress) this.progressOf.set(task, progress);
    else this.progressOf.delete(task);
    this.updateAheadOfResult({
      opening: this.progressOf.has(this.fileClient) ? this.state.opening : null,
      progress: this.progressOf.get(this.taskOnShow) ?? null,
    });
  }

  /** The user may soon change the scenario. */
  expectEdits(): void {
    this.scenarioClient.start();
  }

  /** The user is choosing a file. */
  expectFiles(): void {
    this.fileClient.warmUp();
  }

  dispose(): void {
    for (const client of [this.scenarioClient, this.fileClient]) {
      this.cancelRun(client);
      client.dispose();
    }
  }

  protected async run(client: AnalysisClient, job: Job, label: string): Promise<JobResult | null> {
    this.setProgress(client, { label, fraction: 0 });
    const result = await client.run(job, (fraction) => this.setProgress(client, { label, fraction }));
    if (result) this.setProgress(client, null);
    return result;
  }

  protected cancelRun(task: Task): void {
    task.cancel();
    this.setProgress(task, null);
    this.update({});
  }

  /** The scenario runs at each keystroke, so any other task comes first. */
  private get taskOnShow(): Task {
    return (
      [...this.progressOf.keys()].findLast((task) => task !== this.scenarioClient) ?? this.scenarioClient
    );
  }
}
