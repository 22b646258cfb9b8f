import type { Limits } from '../../src/parts/limits.ts';
import type { CaptureSettings, PartChoice } from '../../src/worker/messages.ts';
import { type CaptureRequest, type OwnPart, type ScenarioDraft, type State } from './state.ts';
import type { Store } from './store.ts';
import { offerUndo } from './undo-notice.ts';

export interface PartWorkbench extends Store {
  readonly draft: ScenarioDraft;
  open(request: CaptureRequest): Promise<void>;
  changeCapture(change: CaptureSettings): Promise<void>;
  choosePart(partId: string | undefined): Promise<void>;
  refresh(): Promise<void>;
  setLimits(limits: Limits): Promise<void>;
  setOwnLimits(limits: Limits): Promise<void>;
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

/** Whatever used the part goes back to the automatic choice. */
export async function removeOwnPart(workbench: PartWorkbench, part: OwnPart): Promise<void> {
  const { ownParts, scenarioPartId, capture } = workbench.state;
  const wasCaptures = capture?.settings.partId === part.id;
  workbench.update({
    ownParts: ownParts.filter(({ id }) => id !== part.id),
    scenarioPartId: scenarioPartId === part.id ? undefined : scenarioPartId,
  });
  // A capture may also have found the part by its ID.
  await Promise.all([wasCaptures && workbench.changeCapture({ partId: undefined }), workbench.refresh()]);
  offerUndo(workbench, `Removed the part ${part.name}.`, () => {
    workbench.update({ ownParts: withParts(workbench.state.ownParts, [part]) });
    if (scenarioPartId === part.id) workbench.update({ scenarioPartId });
    if (wasCaptures && workbench.state.capture?.files === capture.files)
      void workbench.changeCapture({ partId: part.id });
    void workbench.refresh();
  });
}
