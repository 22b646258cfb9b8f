import { Transaction } from '@codemirror/state';
import type { ViewUpdate } from '@codemirror/view';

const PAUSE_MS = 1000;

/** Groups keystrokes into undo steps. A pause, a caret move, a new line or another kind of edit starts one. */
export class TypingGestures {
  private number = 0;
  private lastKind?: string;
  private lastTime = 0;

  /** Takes every update, and gives the gesture that it belongs to. */
  follow({ transactions, docChanged, selectionSet }: ViewUpdate): string {
    if (docChanged) {
      const kind = ['input.type', 'delete.backward', 'delete.forward'].find((event) =>
        transactions.every((transaction) => transaction.isUserEvent(event)),
      );
      const time = transactions[0].annotation(Transaction.time) ?? 0;
      if (!kind || kind !== this.lastKind || time - this.lastTime > PAUSE_MS) this.number++;
      this.lastKind = kind;
      this.lastTime = time;
    } else if (selectionSet) {
      this.lastKind = undefined;
    }
    return `typing ${this.number}`;
  }
}
