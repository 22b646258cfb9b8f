import type { Store } from './store.ts';

/** Tells what was just done, with a button that takes it back. */
export function offerUndo(store: Store, text: string, undo: () => void): void {
  const run = (): void => {
    store.update({ notice: null });
    undo();
  };
  store.update({ notice: { text, isNeutral: true, action: { label: 'Undo', run } } });
}
