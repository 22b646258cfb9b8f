import type { Analysis } from '../../src/analysis/analysis.ts';
import { lastArrayRead } from '../../src/analysis/query/transactions.ts';
import type { Focus, Lesson } from '../../src/lessons/lesson.ts';
import { firstSelection, selectionOfFinding, selectionOfTransaction } from '../state/selection.ts';
import { NO_SELECTION, type Selection } from '../state/state.ts';
import type { Workbench } from '../state/workbench.ts';

function selectionOfFocus(focus: Exclude<Focus, 'whole'>, analysis: Analysis): Selection {
  if (focus === 'last read') return selectionOfTransaction(lastArrayRead(analysis));
  if ('transaction' in focus) {
    return selectionOfTransaction(focus.transaction < analysis.transactions.count ? focus.transaction : null);
  }
  const finding = analysis.findings.findIndex(({ timing }) => timing?.symbol === focus.symbol);
  return finding < 0 ? { ...NO_SELECTION, symbol: focus.symbol } : selectionOfFinding(analysis, finding);
}

/** A view of the whole trace still marks the first fault in it. */
export function showFocus(workbench: Workbench, focus: Focus, analysis: Analysis): void {
  if (focus === 'whole')
    workbench.update({ selection: firstSelection(analysis), reveal: { ...NO_SELECTION } });
  else workbench.show(selectionOfFocus(focus, analysis));
}

/** Shows a lesson with its earlier edits, and takes the waveform to what its text is about. */
export async function openLesson(
  workbench: Workbench,
  { id, title, scenario, focus }: Lesson,
): Promise<void> {
  await workbench.openDraft({ id, title, origin: 'lesson', original: scenario });
  const { analysis, analysed, source } = workbench.state;
  const { draft } = workbench;
  const isShown = source === 'scenario' && draft.id === id && analysed?.text === draft.text;
  if (analysis && isShown) showFocus(workbench, focus, analysis);
}
