import type { JobResult } from '../../src/worker/messages.ts';
import { fileDraft, type ScenarioDraft } from './state.ts';
import type { Store } from './store.ts';

export interface DraftWorkbench extends Store {
  showDraft(draft: ScenarioDraft): Promise<void>;
}

/** Shows a scenario file. One with a fault is only offered, so that the page keeps what it shows. */
export async function addScenarioFile(
  workbench: DraftWorkbench,
  title: string,
  { text, problems }: Extract<JobResult, { kind: 'scenario-file' }>,
): Promise<void> {
  const { drafts } = workbench.state;
  const known = drafts.findIndex((draft) => !draft.link && draft.title === title && draft.text === text);
  const draft = drafts[known] ?? fileDraft(title, text);
  const edit = (): Promise<void> => workbench.showDraft(draft);
  if (problems.length === 0) return edit();
  const [{ message, place }] = problems;
  const where = place ? `, line ${place.line}, column ${place.column}` : '';
  const action = { label: 'Open in the editor', run: () => void edit() };
  workbench.update({ notice: { text: `${title}${where}: ${message}`, action } });
}
