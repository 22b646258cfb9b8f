import type { Limits } from '../../src/parts/limits.ts';
import type { CaptureSettings, PartChoice } from '../../src/worker/messages.ts';
import { fetchOnDemand } from '../app/on-demand.ts';
import { ownSettings } from './link-settings.ts';
import {
  type CaptureRequest,
  chosenPartId,
  nameOfFiles,
  type OwnPart,
  type ScenarioDraft,
  type State,
} from './state.ts';
import type { Store } from './store.ts';
import { offerUndo } from './undo-notice.ts';

export interface PartWorkbench extends Store {
  readonly draft: ScenarioDraft;
  open(request: CaptureRequest): Promise<void>;
  changeCapture(change: CaptureSettings): Promise<void>;
  choosePart(partId: string | undefined): Promise<void>;
  setLimits(limits: Limits): Promise<void>;
  setOwnLimits(limits: Limits): Promise<void>;
}

/** No capture format is JSON, so such a file holds a part or limits. */
export function isJsonFile({ name }: File): boolean {
  return /\.jsonc?$/i.test(name);
}

/** A part as a worker needs it. */
export function partChoiceOf({ ownParts }: State, id: string | undefined): PartChoice {
  const own = ownParts.find((part) => part.id === id);
  return own ? { partFile: own.text } : { partId: id };
}

/** A part takes the place of one with its id. */
export function withParts(known: readonly OwnPart[], added: readonly OwnPart[]): OwnPart[] {
  return [...new Map([...known, ...added].map((part) => [part.id, part])).values()];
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

/** Whatever used the part goes back to the automatic choice. */
export async function removeOwnPart(workbench: PartWorkbench, part: OwnPart): Promise<void> {
  const { ownParts, scenarioPartId, capture } = workbench.state;
  const wasChosen = chosenPartId(workbench.state) === part.id;
  workbench.update({
    ownParts: ownParts.filter(({ id }) => id !== part.id),
    scenarioPartId: scenarioPartId === part.id ? undefined : scenarioPartId,
  });
  await Promise.all([
    capture?.settings.partId === part.id && workbench.changeCapture({ partId: undefined }),
    workbench.state.source === 'scenario' && workbench.choosePart(workbench.state.scenarioPartId),
  ]);
  offerUndo(workbench, `Removed the part ${part.name}.`, () => {
    workbench.update({ ownParts: withParts(workbench.state.ownParts, [part]) });
    if (wasChosen) void workbench.choosePart(part.id);
  });
}
