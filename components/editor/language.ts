import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { type Extension, Facet, type Range } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  type EditorView,
  ViewPlugin,
  type ViewUpdate,
} from '@codemirror/view';
import { completeLine } from '../../src/host/editing-help/completion.ts';
import { type Highlight, highlightLine } from '../../src/host/editing-help/highlighting.ts';
import { DEFAULT_PART } from '../../src/parts/catalog.ts';
import type { Part } from '../../src/parts/part.ts';

/** The part whose commands the text may use. */
export const scenarioPart = Facet.define<Part, Part>({ combine: ([part]) => part ?? DEFAULT_PART });

class Highlighter {
  decorations: DecorationSet;
  /** The lines on show, by their text. A line with much data is costly to parse again. */
  private known = new Map<string, Highlight[]>();

  constructor(view: EditorView) {
    this.decorations = this.decorate(view);
  }

  update({ view, state, startState, docChanged, viewportChanged }: ViewUpdate): void {
    const isNewPart = state.facet(scenarioPart) !== startState.facet(scenarioPart);
    if (isNewPart) this.known.clear();
    if (isNewPart || docChanged || viewportChanged) this.decorations = this.decorate(view);
  }

  private decorate({ state, viewport }: EditorView): DecorationSet {
    const shown = new Map<string, Highlight[]>();
    const marks: Range<Decoration>[] = [];
    for (let position = viewport.from; position < viewport.to;) {
      const line = state.doc.lineAt(position);
      const highlights = this.known.get(line.text) ?? highlightLine(line.text, state.facet(scenarioPart));
      shown.set(line.text, highlights);
      for (const { from, to, role } of highlights)
        marks.push(Decoration.mark({ class: `token-${role}` }).range(line.from + from, line.from + to));
      position = line.to + 1;
    }
    this.known = shown;
    return Decoration.set(marks);
  }
}

function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const line = state.doc.lineAt(pos);
  const { typed, isWhole, suggestions } = completeLine(
    line.text.slice(0, pos - line.from),
    state.facet(scenarioPart),
  );
  // After a finished word, Enter must start a new line and not take a suggestion.
  if (!explicit && (typed === '' || isWhole)) return null;
  const options = suggestions.map(({ text, title, help }, index) => ({
    label: text,
    detail: title,
    info: help,
    sortText: String(index).padStart(3, '0'),
  }));
  return { from: pos - typed.length, options };
}

export const scenarioLanguage: Extension = [
  ViewPlugin.fromClass(Highlighter, { decorations: ({ decorations }) => decorations }),
  autocompletion({ override: [complete], icons: false }),
];
