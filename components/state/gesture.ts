import { keyOfDraft } from './state.ts';
import type { Workbench } from './workbench.ts';

let gestures = 0;

/**
 * The edits of one drag, which are one undo step. Each waits for the run before it, and only the latest waits:
 * were each to cancel the one before, a steady drag would show nothing until it stopped.
 */
export class Gesture {
  private readonly id = `drag ${++gestures}`;
  private readonly draft: string;
  private waiting?: (text: string) => string;
  private running?: Promise<void>;

  constructor(private readonly workbench: Workbench) {
    this.draft = keyOfDraft(workbench.draft);
  }

  /** Resolves once the analysis has caught up with every edit so far. */
  edit(change: (text: string) => string): Promise<void> {
    this.waiting = change;
    return (this.running ??= this.run().finally(() => (this.running = undefined)));
  }

  private async run(): Promise<void> {
    const { workbench } = this;
    while (this.waiting && keyOfDraft(workbench.draft) === this.draft) {
      const text = this.waiting(workbench.draft.text);
      this.waiting = undefined;
      await workbench.editScenario(text, this.id, { isDrag: true });
      // Whatever else changed the text meanwhile, such as an undo, came later than the edit that waits.
      if (workbench.draft.text !== text) return;
    }
  }
}
