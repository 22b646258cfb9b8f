const MOST_STEPS = 500;

/** The texts that one draft has had, whatever changed them. Each method takes the text on show. */
export class EditHistory {
  private readonly past: string[] = [];
  private future: string[] = [];
  private openGesture?: string;

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  record(before: string, after: string, gesture?: string): void {
    if (gesture === undefined || gesture !== this.openGesture) this.past.push(before);
    if (this.past.length > MOST_STEPS) this.past.shift();
    this.future = [];
    this.openGesture = gesture;
    if (this.past.at(-1) !== after) return;
    // A drag that comes back to where it began leaves nothing to undo.
    this.past.pop();
    this.openGesture = undefined;
  }

  undo(current: string): string | undefined {
    return this.step(this.past, this.future, current);
  }

  redo(current: string): string | undefined {
    return this.step(this.future, this.past, current);
  }

  private step(from: string[], to: string[], current: string): string | undefined {
    this.openGesture = undefined;
    if (from.length > 0) to.push(current);
    return from.pop();
  }
}
