import type { Diagnostic } from '@codemirror/lint';
import { StateEffect, StateField, type StateEffectType, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import { html, nothing, render } from 'lit';
import type { Analysis, Severity } from '../../src/analysis/analysis.ts';
import type { LineFinding } from '../../src/host/editing-help/line-links.ts';
import { bindUnits } from '../../src/lessons/prose.ts';
import type { Problem } from '../../src/worker/messages.ts';
import { statusLabel } from '../common/status.ts';

/** More would push the text apart. The Findings tab has them all. */
const FINDINGS_PER_LINE = 2;

export const setFindings = StateEffect.define<DecorationSet>();
export const setMarkedLine = StateEffect.define<DecorationSet>();

/** Decorations that move with the text until `effect` replaces them. */
function decorationField(effect: StateEffectType<DecorationSet>): StateField<DecorationSet> {
  return StateField.define({
    create: () => Decoration.none,
    update: (set, { effects, changes }) => effects.find((one) => one.is(effect))?.value ?? set.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
}

export const annotations = [decorationField(setFindings), decorationField(setMarkedLine)];

interface Label {
  readonly severity: Severity;
  readonly title: string;
  readonly message: string;
}

class FindingsWidget extends WidgetType {
  constructor(
    private readonly labels: readonly Label[],
    private readonly show: (line: number, nth: number) => void,
  ) {
    super();
  }

  override eq(other: FindingsWidget): boolean {
    return JSON.stringify(other.labels) === JSON.stringify(this.labels);
  }

  override toDOM(view: EditorView): HTMLElement {
    const box = Object.assign(document.createElement('div'), { className: 'findings' });
    const show = (nth: number): void => this.show(view.state.doc.lineAt(view.posAtDOM(box)).number, nth);
    // Out of the tab order, so that Tab leaves the editor. Ctrl+Enter does what a click does.
    const buttons = this.labels.map(
      ({ severity, title, message }, nth) =>
        html`<button tabindex="-1" title="Show in the waveform (Ctrl+Enter)" @click=${() => show(nth)}>
          ${statusLabel(severity, title)} ${message ? html`<span class="muted">${message}</span>` : nothing}
        </button>`,
    );
    render(buttons, box);
    return box;
  }
}

/** A finding's message is about its worst case, so other lines get the title alone. */
function labelOf(analysis: Analysis, { finding, occurrence, count }: LineFinding, nth: number): Label {
  const { severity, title, summary, worstOccurrence } = analysis.findings[finding];
  return {
    severity,
    title: count > 1 ? `${title} (${count} times)` : title,
    message: nth === 0 && occurrence === worstOccurrence ? bindUnits(summary) : '',
  };
}

export function findingDecorations(
  doc: Text,
  analysis: Analysis,
  findings: readonly LineFinding[],
  show: (line: number, nth: number) => void,
): DecorationSet {
  const byLine = new Map<number, Label[]>();
  for (const found of findings) {
    const labels = byLine.get(found.line) ?? [];
    if (labels.length < FINDINGS_PER_LINE)
      byLine.set(found.line, [...labels, labelOf(analysis, found, labels.length)]);
  }
  const widgets = [...byLine].map(([line, labels]) =>
    Decoration.widget({ widget: new FindingsWidget(labels, show), block: true, side: 1 }).range(
      doc.line(line).to,
    ),
  );
  return Decoration.set(widgets, true);
}

export function markedLineDecoration(doc: Text, line: number | null): DecorationSet {
  if (line === null) return Decoration.none;
  return Decoration.set(Decoration.line({ class: 'marked' }).range(doc.line(line).from));
}

export function offsetOf(doc: Text, line: number, column: number): number {
  const { from, to } = doc.line(Math.min(line, doc.lines));
  return Math.min(from + column - 1, to);
}

export function diagnosticsOf(doc: Text, problems: readonly Problem[]): Diagnostic[] {
  return problems.flatMap(({ message, place }) => {
    if (!place) return [];
    const { line, column, length } = place;
    return {
      severity: 'error',
      message,
      from: offsetOf(doc, line, column),
      to: offsetOf(doc, line, column + length),
    };
  });
}
