import type { Limits } from '../../src/parts/limits.ts';
import { fetchOnDemand } from '../app/on-demand.ts';
import { ownSettings } from './link-settings.ts';
import { type PartWorkbench, withParts } from './own-parts.ts';
import { type CaptureRequest, nameOfFiles } from './state.ts';
import { offerUndo } from './undo-notice.ts';

/** No capture format is JSON, so such a file holds a part or limits. */
export function isJsonFile({ name }: File): boolean {
  return /\.jsonc?$/i.test(name);
}

/** Applies part and limit files to what is on show, or to the files that came with them. */
export async function openOwnFiles(
  workbench: PartWorkbench,
  files: readonly File[],
  others: CaptureRequest = { files: [], settings: {} },
): Promise<void> {
  const reader = await fetchOnDemand(
    workbench,
    'The reader of part and limit files',
    import('./own-files.ts'),
  );
  if (!reader) return;
  const read = await reader.readOwnFiles(files);
  if ('error' in read) return workbench.update({ notice: { text: read.error } });

  // Limits that come with other files are for those, and not for a link that happens to be on show.
  const isAlone = others.files.length === 0;
  const setLimits = (limits: Limits): Promise<void> =>
    isAlone ? workbench.setLimits(limits) : workbench.setOwnLimits(limits);
  const { limits: before } = isAlone ? workbench.state : ownSettings(workbench.state);
  const partId = read.parts.at(-1)?.id;
  workbench.update({ notice: null, ownParts: withParts(workbench.state.ownParts, read.parts) });
  if (partId && isAlone) void workbench.choosePart(partId);
  await setLimits(read.limits ?? before);
  if (!isAlone) {
    const { draft } = workbench;
    await workbench.open({ ...others, settings: { ...others.settings, ...(partId && { partId }) } });
    // A scenario takes no part from the settings of a capture.
    if (partId && workbench.draft !== draft) await workbench.choosePart(partId);
  }

  if (!read.limits || workbench.state.notice) return;
  offerUndo(
    workbench,
    `Your limits are now those loaded from ${nameOfFiles(files)}.`,
    () => void setLimits(before),
  );
}
