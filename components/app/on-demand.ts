import type { Workbench } from '../state/workbench.ts';

/** Until one of these, the first screen does without the code that only answers a user. */
export const SIGNS_OF_A_USER = ['pointermove', 'pointerdown', 'keydown', 'focusin'];

/** Waits for a part of the page that is fetched when first needed. If it does not come, a notice says so. */
export async function fetchOnDemand<Module extends object>(
  workbench: Workbench,
  name: string,
  module: Promise<Module>,
): Promise<Module | undefined> {
  try {
    return await module;
  } catch {
    workbench.update({
      notice: { text: `${name} could not be loaded. Check the connection and reload the page.` },
    });
    return undefined;
  }
}

const requested = new Set<string>();

/** For an element that is rendered before its code is there. Only the first call with a name fetches it. */
export function fetchOnce(workbench: Workbench, name: string, load: () => Promise<object>): void {
  if (!requested.has(name)) void fetchOnDemand(workbench, name, load());
  requested.add(name);
}
