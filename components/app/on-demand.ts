import type { Store } from '../state/store.ts';

/** Until one of these, the first screen does without the code that only answers a user. */
export const SIGNS_OF_A_USER = ['pointermove', 'pointerdown', 'keydown', 'focusin'];

/** Waits for a part of the page that is fetched when first needed. If it does not come, a notice says so. */
export async function fetchOnDemand<Module extends object>(
  store: Store,
  name: string,
  module: Promise<Module>,
): Promise<Module | undefined> {
  try {
    return await module;
  } catch {
    store.update({
      notice: { text: `${name} could not be loaded. Check the connection and reload the page.` },
    });
    return undefined;
  }
}

const requested = new Set<string>();

/** For an element that is rendered before its code is there. Only the first call with a name fetches it. */
export function fetchOnce(store: Store, name: string, load: () => Promise<object>): void {
  if (!requested.has(name)) void fetchOnDemand(store, name, load());
  requested.add(name);
}
