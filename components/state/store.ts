import { EXAMPLES } from '../../src/lessons/examples.ts';
import { withLinkInForce } from './link-settings.ts';
import { NO_SELECTION, type State } from './state.ts';

/** One frame of the display. */
const RESULT_WAIT_MS = 16;

const INITIAL_STATE: State = {
  source: 'scenario',
  drafts: EXAMPLES.map(({ id, title, text }) => ({ id, title, origin: 'example', original: text, text })),
  draftIndex: 0,
  scenarioPartId: undefined,
  ownParts: [],
  problems: [],
  capture: null,
  opening: null,
  analysis: null,
  analysed: null,
  limits: {},
  setAside: null,
  highlight: [],
  referenceEntry: null,
  selection: NO_SELECTION,
  reveal: null,
  cursor: null,
  tab: null,
  wantsAnswers: false,
  progress: null,
  notice: null,
  pinQuestion: null,
  timeBaseQuestion: null,
};

/** Holds the state of one page and tells its elements of each change. */
export class Store {
  private current = INITIAL_STATE;
  private lateUpdate?: ReturnType<typeof setTimeout>;
  private readonly listeners = new Set<() => void>();

  get state(): State {
    return this.current;
  }

  update(change: Partial<State>): void {
    this.current = withLinkInForce(this.current, { ...this.current, ...change });
    clearTimeout(this.lateUpdate);
    this.lateUpdate = undefined;
    for (const listener of this.listeners) listener();
  }

  /** Changes the state at once, but lets the elements wait briefly for a result that would make them render again. */
  protected updateAheadOfResult(change: Partial<State>): void {
    this.current = { ...this.current, ...change };
    this.lateUpdate ??= setTimeout(() => this.update({}), RESULT_WAIT_MS);
  }

  /** Returns the function that ends the subscription. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }
}
