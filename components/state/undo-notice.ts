import type { Workbench } from './workbench.ts';

/** Tells what was just done, with a button that takes it back. */
export function offerUndo(workbench: Workbench, text: string, undo: () => void): void {
  const run = (): void => {
    workbench.update({ notice: null });
    undo();
  };
  workbench.update({ notice: { text, isNeutral: true, action: { label: 'Undo', run } } });
}
