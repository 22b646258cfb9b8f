import { limitsToText } from '../../src/parts/limits.ts';
import { readPartFile } from '../../src/parts/part-file.ts';
import { confined } from '../../src/render/viewport.ts';
import { readShareLink, type Shared } from '../../src/session/share-link.ts';
import { attempt, InputError } from '../../src/signal/input-error.ts';
import type { Stage } from '../app/stage.ts';
import {
  fileDraft,
  isOutOfDate,
  LINK_PART,
  type LinkSettings,
  type ScenarioDraft,
  unusedTitle,
} from '../state/state.ts';
import type { Workbench } from '../state/workbench.ts';

/** A link's part is named as such, since its file may give it any name. */
function settingsOf({ limits, partId, partFile: text }: Shared): LinkSettings {
  if (text === undefined) return { limits: limitsToText(limits), partId };
  const part = { id: LINK_PART, name: `${readPartFile(text).name} (from a link)`, text };
  return { limits: limitsToText(limits), partId: LINK_PART, part };
}

/** A link that was opened before gets a new file if the first has been changed since. */
function draftOf(shared: Shared, drafts: readonly ScenarioDraft[]): ScenarioDraft {
  const link = settingsOf(shared);
  const isSame = (draft: ScenarioDraft): boolean =>
    draft.text === shared.scenario && JSON.stringify(draft.link) === JSON.stringify(link);
  const name = shared.title.replace(/ \(shared( \d+)?\)$/, '') || 'Scenario';
  const title = unusedTitle(drafts, (n) => (n > 1 ? `${name} (shared ${n})` : `${name} (shared)`));
  return drafts.find(isSame) ?? { ...fileDraft(title, shared.scenario), link };
}

/** Opens the link in the page's address as a file of its own. */
export async function openLink(workbench: Workbench, stage: Stage): Promise<void> {
  const { hash } = location;
  const shared = await attempt(() => readShareLink(hash));
  if (hash !== location.hash) return;
  if (shared instanceof InputError) {
    const text = `The link could not be opened. ${shared.message} Your work is unchanged.`;
    return workbench.update({ notice: { text } });
  }

  // From here on it is the user's file, and a reload must show their edits rather than the link again.
  history.replaceState(history.state, '', location.href.slice(0, -hash.length));
  const draft = draftOf(shared, workbench.state.drafts);
  await workbench.showDraft(draft);
  await stage.updateComplete;
  const { state } = workbench;
  const isOnShow = workbench.draft.id === draft.id && state.source === 'scenario' && !isOutOfDate(state);
  if (isOnShow && shared.view && state.analysis && stage.waveform)
    stage.waveform.view = confined(shared.view, state.analysis.trace);
}
