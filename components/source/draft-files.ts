import { download } from '../state/download.ts';
import { fileDraft, unusedTitle } from '../state/state.ts';
import type { Workbench } from '../state/workbench.ts';

const EMPTY_SCENARIO = 'spiscope 2\n';

export function startNewFile(workbench: Workbench): void {
  const title = unusedTitle(workbench.state.drafts, (n) => (n > 1 ? `untitled-${n}.spi` : 'untitled.spi'));
  void workbench.showDraft(fileDraft(title, EMPTY_SCENARIO));
}

export function saveFile(workbench: Workbench): void {
  const { draft } = workbench;
  const name = draft.origin === 'file' ? draft.title : draft.id;
  download(`${name.replace(/\.spi$/i, '')}.spi`, draft.text);
}

export function closeFile(workbench: Workbench): void {
  const { draft } = workbench;
  void workbench.closeDraft();
  if (draft.text === draft.original) return;
  const action = { label: 'Reopen', run: () => void workbench.showDraft(draft) };
  workbench.update({ notice: { text: `Closed ${draft.title}, which had edits.`, isNeutral: true, action } });
}
