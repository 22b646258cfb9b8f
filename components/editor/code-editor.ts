import { acceptCompletion } from '@codemirror/autocomplete';
import { insertNewlineKeepIndent, standardKeymap, toggleComment } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { diff } from '@codemirror/merge';
import { Annotation, Compartment, EditorState, type Extension, type StateEffect } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  type ViewUpdate,
} from '@codemirror/view';
import { insertLines } from '../../src/host/editing-help/insertion.ts';
import type { Part } from '../../src/parts/part.ts';
import type { Problem } from '../../src/worker/messages.ts';
import { keyOfDraft } from '../state/state.ts';
import type { Workbench } from '../state/workbench.ts';
import { annotations, diagnosticsOf, offsetOf } from './annotations.ts';
import { partForEditor } from './editor-part.ts';
import { editorTheme } from './editor-theme.ts';
import { scenarioLanguage, scenarioPart } from './language.ts';
import { TypingGestures } from './typing-gestures.ts';
import { versionNote } from './version-note.ts';
import { WaveformLink } from './waveform-link.ts';

/** Marks a change that the workbench has already. */
const fromWorkbench = Annotation.define<true>();
/** Past this many differing characters, the diff settles for coarser changes. */
const DIFF_SCAN_LIMIT = 2000;
/** Kept free below the caret, so that the list of errors does not cover the line being typed. */
const ERROR_ROOM_PX = 80;

/** CodeMirror, showing a workbench's draft. The workbench owns the text and its undo history. */
export class CodeEditor {
  private readonly view: EditorView;
  private readonly link: WaveformLink;
  private readonly gestures = new TypingGestures();
  private readonly partSlot = new Compartment();
  /** The caret and scroll position of each draft that has been left. */
  private readonly places = new Map<string, { caret: number; scroll: StateEffect<unknown> }>();
  private draftKey?: string;
  /** The draft's text that the view has, with its own line ends. */
  private text = '';
  private problems?: readonly Problem[];

  constructor(
    parent: HTMLElement,
    private readonly workbench: Workbench,
  ) {
    this.view = new EditorView({ parent });
    this.link = new WaveformLink(this.view, workbench);
    this.sync();
  }

  get value(): string {
    return this.view.state.doc.toString();
  }

  get part(): Part {
    return this.view.state.facet(scenarioPart);
  }

  /** The text up to the end of the caret's line. */
  get textBeforeInsertion(): string {
    const { doc, selection } = this.view.state;
    return doc.sliceString(0, doc.lineAt(selection.main.head).to);
  }

  /** Brings the view up to date. An undo from within the editor takes the caret to the change. */
  sync(movesCaret = false): void {
    const { view, workbench } = this;
    const { draft } = workbench;
    const { problems } = workbench.state;
    if (keyOfDraft(draft) !== this.draftKey) this.openDraft();
    else if (draft.text !== this.text) this.applyText(draft.text, movesCaret);
    const part = partForEditor(draft.text, workbench.state);
    if (part !== this.part) view.dispatch({ effects: this.partSlot.reconfigure(scenarioPart.of(part)) });
    if (problems !== this.problems && (problems.length > 0 || this.problems?.length))
      view.dispatch(setDiagnostics(view.state, diagnosticsOf(view.state.doc, problems)));
    this.problems = problems;
    this.link.sync();
  }

  goTo(line: number, column: number): void {
    this.view.dispatch({
      selection: { anchor: offsetOf(this.view.state.doc, line, column) },
      scrollIntoView: true,
    });
    this.view.focus();
  }

  insert(lines: readonly string[]): void {
    const { caret, ...changes } = insertLines(this.value, this.view.state.selection.main.head, lines);
    this.view.dispatch({ changes, selection: { anchor: caret }, scrollIntoView: true });
    this.view.focus();
  }

  destroy(): void {
    this.link.removeTint();
    this.view.destroy();
  }

  private openDraft(): void {
    const { view } = this;
    if (this.draftKey)
      this.places.set(this.draftKey, {
        caret: view.state.selection.main.head,
        scroll: view.scrollSnapshot(),
      });
    this.draftKey = keyOfDraft(this.workbench.draft);
    this.text = this.workbench.draft.text;
    this.problems = undefined;
    const place = this.places.get(this.draftKey);
    const doc = view.state.toText(this.text);
    // At the end, so that the palette adds to a scenario that has not been clicked in.
    const selection = { anchor: Math.min(place?.caret ?? Infinity, doc.length) };
    view.setState(EditorState.create({ doc, selection, extensions: this.extensions() }));
    view.dispatch({ effects: place?.scroll ?? EditorView.scrollIntoView(0, { y: 'end' }) });
    this.link.reset();
  }

  private applyText(text: string, movesCaret: boolean): void {
    this.text = text;
    const next = text.replace(/\r\n?/g, '\n');
    const differences = diff(this.value, next, { scanLimit: DIFF_SCAN_LIMIT });
    const last = differences.at(-1);
    this.view.dispatch({
      changes: differences.map(({ fromA, toA, fromB, toB }) => ({
        from: fromA,
        to: toA,
        insert: next.slice(fromB, toB),
      })),
      annotations: fromWorkbench.of(true),
      ...(movesCaret && last && { selection: { anchor: last.toB }, scrollIntoView: true }),
    });
  }

  private handleUpdate(update: ViewUpdate): void {
    const { docChanged, selectionSet, focusChanged, transactions, state } = update;
    const gesture = this.gestures.follow(update);
    if (docChanged && !transactions.some((transaction) => transaction.annotation(fromWorkbench))) {
      this.text = state.doc.sliceString(0, undefined, this.text.includes('\r\n') ? '\r\n' : '\n');
      void this.workbench.editScenario(this.text, gesture);
    }
    if (selectionSet || focusChanged) this.link.tintCaretLine();
  }

  private step(direction: 'undo' | 'redo'): true {
    void this.workbench[direction]();
    this.sync(true);
    return true;
  }

  private showLineAt(position: number): true {
    this.link.showLine(this.view.state.doc.lineAt(position).number);
    return true;
  }

  private extensions(): Extension {
    const leave = ({ contentDOM }: EditorView): true => {
      contentDOM.blur();
      return true;
    };
    return [
      lineNumbers({ domEventHandlers: { click: (_, line) => this.showLineAt(line.from) } }),
      highlightActiveLine(),
      highlightSpecialChars(),
      EditorView.lineWrapping,
      EditorView.scrollMargins.of(({ scrollDOM }) => ({
        bottom: Math.min(ERROR_ROOM_PX, scrollDOM.clientHeight / 3),
      })),
      editorTheme,
      scenarioLanguage,
      versionNote,
      annotations,
      this.partSlot.of([]),
      EditorState.languageData.of(() => [{ commentTokens: { line: '#' } }]),
      EditorView.contentAttributes.of({ 'aria-label': 'Scenario', 'aria-describedby': 'problems' }),
      EditorView.updateListener.of((update) => this.handleUpdate(update)),
      EditorView.domEventHandlers({
        // The Edit menu, and a touch keyboard's undo.
        beforeinput: ({ inputType }) =>
          inputType.startsWith('history') && this.step(inputType === 'historyUndo' ? 'undo' : 'redo'),
        // The page opens a dropped file, so it must not be pasted here too.
        drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length),
      }),
      keymap.of([
        { key: 'Mod-z', run: () => this.step('undo'), shift: () => this.step('redo') },
        { key: 'Mod-y', run: () => this.step('redo') },
        { key: 'Mod-Enter', run: ({ state }) => this.showLineAt(state.selection.main.head) },
        { key: 'Mod-/', run: toggleComment },
        { key: 'Enter', run: insertNewlineKeepIndent },
        { key: 'Tab', run: acceptCompletion },
        { key: 'Escape', run: leave },
        ...standardKeymap,
      ]),
    ];
  }
}
