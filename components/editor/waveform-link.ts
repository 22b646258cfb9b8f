import type { StateEffect } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { transactionAt } from '../../src/analysis/query/transactions.ts';
import {
  findingsByLine,
  lineAtTime,
  type LineFinding,
  lineOfTransaction,
  spansOfLine,
} from '../../src/host/editing-help/line-links.ts';
import { selectionOfFinding, selectionOfTransaction } from '../state/selection.ts';
import type { State } from '../state/state.ts';
import type { Workbench } from '../state/workbench.ts';
import { findingDecorations, markedLineDecoration, setFindings, setMarkedLine } from './annotations.ts';

type Run = { readonly [Name in 'analysis' | 'analysed']: NonNullable<State[Name]> };

/** Ties an editor's lines to their frames and findings, in both directions. */
export class WaveformLink {
  private findings: readonly LineFinding[] = [];
  private shown?: State;
  private followsCursor = false;
  private tinted?: { readonly line: number; readonly analysed: Run['analysed'] };

  constructor(
    private readonly view: EditorView,
    private readonly workbench: Workbench,
  ) {}

  /** The analysis, if it is of the very text in the editor. */
  private get run(): Run | null {
    const { analysis, analysed, source } = this.workbench.state;
    const isCurrent = source === 'scenario' && analysed?.text === this.workbench.draft.text;
    return isCurrent && analysis ? { analysis, analysed } : null;
  }

  /** Call it when the editor has been given another document. */
  reset(): void {
    this.shown = undefined;
  }

  /** Until the text has run, the old marks stay, so that the lines do not jump with each key. */
  sync(): void {
    const { run, shown, view } = this;
    const { state } = this.workbench;
    if (!run) return;
    this.shown = state;
    const isNewRun = state.analysed !== shown?.analysed;
    const hasCursorMoved = state.cursor !== shown?.cursor;
    const isNewSelection =
      state.selection.transaction !== shown?.selection.transaction || state.reveal !== shown?.reveal;
    if (!isNewRun && !hasCursorMoved && !isNewSelection) return;
    if (hasCursorMoved || isNewSelection) this.followsCursor = !isNewSelection;

    const { doc } = view.state;
    const line = this.markedLine(run);
    const effects: StateEffect<unknown>[] = [setMarkedLine.of(markedLineDecoration(doc, line))];
    if (isNewRun) {
      this.findings = findingsByLine(run.analysis, run.analysed.frames);
      effects.push(setFindings.of(findingDecorations(doc, run.analysis, this.findings, this.showLine)));
    }
    // An edit never scrolls the text. Going somewhere in the waveform does.
    if (line !== null && !isNewRun && !view.hasFocus)
      effects.push(EditorView.scrollIntoView(doc.line(line).from, { yMargin: 40 }));
    view.dispatch({ effects });
    this.tintCaretLine();
  }

  /** Tints the frames of the caret's line, for as long as the editor has the focus. */
  tintCaretLine(): void {
    // This may be part of a render, which a change of state must not interrupt.
    setTimeout(() => this.tint());
  }

  removeTint(): void {
    if (!this.tinted) return;
    this.tinted = undefined;
    this.workbench.update({ highlight: [] });
  }

  /** Takes the waveform to one of a line's findings, or else to its first frame. */
  readonly showLine = (line: number, nth = 0): void => {
    const { run } = this;
    if (!run) return;
    const found = this.findings.filter((one) => one.line === line).at(nth);
    if (found) return this.workbench.show(selectionOfFinding(run.analysis, found.finding, found.occurrence));
    const span = spansOfLine(run.analysed.frames, line).at(0);
    const transaction = span ? transactionAt(run.analysis, (span.start + span.end) / 2) : null;
    if (transaction !== null) this.workbench.show(selectionOfTransaction(transaction));
  };

  private tint(): void {
    const { run, view, tinted } = this;
    if (!view.hasFocus) return this.removeTint();
    const line = view.state.doc.lineAt(view.state.selection.main.head).number;
    if (!run || (tinted?.line === line && tinted.analysed === run.analysed)) return;
    this.tinted = { line, analysed: run.analysed };
    this.workbench.update({ highlight: spansOfLine(run.analysed.frames, line) });
  }

  private markedLine({ analysis, analysed: { frames } }: Run): number | null {
    const { cursor, selection } = this.workbench.state;
    if (cursor !== null && (this.followsCursor || selection.transaction === null))
      return lineAtTime(frames, cursor);
    return selection.transaction === null ? null : lineOfTransaction(analysis, frames, selection.transaction);
  }
}
