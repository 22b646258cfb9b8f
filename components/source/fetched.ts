import type { Store } from '../state/store.ts';

/** Waits for a module that is fetched on demand, and tells the user if it does not come. */
export async function fetched<T>(store: Store, name: string, module: Promise<T>): Promise<T | undefined> {
  try {
    return await module;
  } catch {
    store.update({
      notice: { text: `${name} could not be loaded. Check the connection and reload the page.` },
    });
    return undefined;
  }
}
