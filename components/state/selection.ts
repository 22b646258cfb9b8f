import type { Analysis } from '../../src/analysis/analysis.ts';
import { orNull } from '../../src/analysis/query/transactions.ts';
import { NO_SELECTION, type Selection, type State } from './state.ts';

export function selectionOfTransaction(transaction: number | null): Selection {
  return { ...NO_SELECTION, transaction };
}

/** Without an occurrence, the one that the finding describes. */
export function selectionOfFinding(analysis: Analysis, index: number, occurrence?: number | null): Selection {
  const { occurrences, worstOccurrence, transaction, timing } = analysis.findings[index];
  const shown = occurrences.start.length > 0 ? (occurrence ?? worstOccurrence) : null;
  return {
    finding: index,
    occurrence: shown,
    transaction: shown === null ? transaction : orNull(occurrences.transaction[shown]),
    symbol: timing?.symbol ?? null,
  };
}

/** Where to look first: the most severe finding that has a place, unless there are only notes. */
export function firstSelection(analysis: Analysis): Selection {
  const index = analysis.findings.findIndex(
    ({ severity, occurrences }) => severity !== 'note' && occurrences.start.length > 0,
  );
  return index < 0 ? NO_SELECTION : selectionOfFinding(analysis, index);
}

/** The same selection after an edit. Findings change places, so one is followed by its rule. */
function carrySelection(selection: Selection, before: Analysis, after: Analysis): Selection {
  if (selection.finding !== null) {
    const { rule } = before.findings[selection.finding];
    const index = after.findings.findIndex((finding) => finding.rule === rule);
    if (index < 0) return NO_SELECTION;
    const isStillThere = (selection.occurrence ?? 0) < after.findings[index].occurrences.start.length;
    return selectionOfFinding(after, index, isStillThere ? selection.occurrence : null);
  }
  return (selection.transaction ?? -1) < after.transactions.count ? selection : NO_SELECTION;
}

/** The analysis of something new: the view goes to where to look first. */
export function shownAfresh(analysis: Analysis): Partial<State> {
  const selection = firstSelection(analysis);
  return { analysis, selection, reveal: { ...selection }, cursor: null };
}

/** A new analysis of what is on show: the view and the selection stay. */
export function shownInPlace({ analysis: before, selection }: State, analysis: Analysis): Partial<State> {
  return { analysis, selection: before ? carrySelection(selection, before, analysis) : NO_SELECTION };
}
