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
