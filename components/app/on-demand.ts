import type { Workbench } from '../state/workbench.ts';

/** Waits for a part of the page that is fetched when first needed. False, with a notice, if it does not come. */
export async function fetchOnDemand(
  workbench: Workbench,
  name: string,
  module: Promise<unknown>,
): Promise<boolean> {
  try {
    await module;
    return true;
  } catch {
    workbench.update({
      notice: { text: `${name} could not be loaded. Check the connection and reload the page.` },
    });
    return false;
  }
}

const requested = new Set<string>();

/** For an element that is rendered before its code is there. Only the first call with a name fetches it. */
export function fetchOnce(workbench: Workbench, name: string, load: () => Promise<unknown>): void {
  if (!requested.has(name)) void fetchOnDemand(workbench, name, load());
  requested.add(name);
}
