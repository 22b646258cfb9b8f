import type { Limits } from '../../src/parts/limits.ts';
import { withParts } from './own-parts.ts';
import { PART_LIST } from './part-list.prebuilt.ts';
import { RecordStorage } from './record-storage.ts';
import { fileDraft, keyOfDraft, type ScenarioDraft, type State } from './state.ts';
import type { Store } from './store.ts';
import { DRAFT, DRAFT_PREFIX, LIMITS, PART, PART_PREFIX, recordsOf, VIEW } from './stored-records.ts';

interface StoredWorkbench extends Store {
  putDraft(draft: ScenarioDraft): void;
  setOwnLimits(limits: Limits): Promise<void>;
  refresh(): Promise<void>;
}

const STORED_FIELDS = ['drafts', 'draftIndex', 'scenarioPartId', 'ownParts', 'limits', 'setAside'] as const;

/** Restores a workbench from the browser's storage, writes each change back at once, and follows other tabs. */
export class Persistence {
  private readonly storage = new RecordStorage((notice) => this.workbench.update({ notice }));
  private lastState: State;
  /** The records as this tab had them when it last agreed with the storage. */
  private saved: Map<string, object>;

  constructor(private readonly workbench: StoredWorkbench) {
    this.restore();
    this.lastState = workbench.state;
    this.saved = recordsOf(workbench.state);
    workbench.subscribe(() => this.save());
    addEventListener('storage', this.followOtherTab);
  }

  stopListening(): void {
    removeEventListener('storage', this.followOtherTab);
  }

  private restore(): void {
    const { storage, workbench } = this;
    const drafts = new Map(workbench.state.drafts.map((draft) => [keyOfDraft(draft), draft]));
    const names = storage.names();
    for (const name of names.filter((one) => one.startsWith(DRAFT_PREFIX))) {
      const draft = this.readDraft(name);
      if (draft) drafts.set(keyOfDraft(draft), draft);
    }
    const ownParts = names.flatMap(
      (name) => (name.startsWith(PART_PREFIX) && storage.read(name, PART)) || [],
    );
    const view = storage.read('view', VIEW);
    workbench.update({
      drafts: [...drafts.values()],
      draftIndex: Math.max(0, [...drafts.keys()].indexOf(view?.draft ?? '')),
      ownParts,
      scenarioPartId: [...PART_LIST, ...ownParts].find(({ id }) => id === view?.part)?.id,
      limits: storage.read('limits', LIMITS) ?? {},
    });
  }

  /** An example keeps the app's title and original, and takes only the edited text. */
  private readDraft(name: string): ScenarioDraft | undefined {
    const stored = this.storage.read(name, DRAFT);
    if (stored?.origin !== 'example') return stored;
    // The edits of an example that the app no longer has are still listed, under its old title.
    return { ...(this.draftNamed(name) ?? stored), text: stored.text };
  }

  private draftNamed(name: string): ScenarioDraft | undefined {
    return this.workbench.state.drafts.find((draft) => DRAFT_PREFIX + keyOfDraft(draft) === name);
  }

  private save(): void {
    const { state } = this.workbench;
    if (STORED_FIELDS.every((field) => state[field] === this.lastState[field])) return;
    this.lastState = state;
    const records = recordsOf(state);
    const rescued: ScenarioDraft[] = [];
    for (const name of new Set([...this.saved.keys(), ...records.keys()])) {
      const record = records.get(name);
      if (isSame(record, this.saved.get(name))) continue;
      rescued.push(...this.unseenEdit(name));
      if (this.storage.write(name, record)) this.markSaved(name, record);
    }
    for (const draft of rescued) this.workbench.putDraft(draft);
  }

  private markSaved(name: string, record: object | undefined): void {
    if (record) this.saved.set(name, record);
    else this.saved.delete(name);
  }

  /** What another tab wrote without this one hearing of it, as a file of its own. */
  private unseenEdit(name: string): ScenarioDraft[] {
    if (!name.startsWith(DRAFT_PREFIX) || !this.storage.wasChangedElsewhere(name)) return [];
    const theirs = this.storage.read(name, DRAFT);
    if (!theirs || theirs.text === theirs.original || theirs.text === this.draftNamed(name)?.text) return [];
    return [{ ...fileDraft(`${theirs.title} (other tab)`, theirs.original, theirs.text), link: theirs.link }];
  }

  private readonly followOtherTab = ({ key }: StorageEvent): void => {
    const name = RecordStorage.nameOf(key);
    if (name === undefined || !this.storage.wasChangedElsewhere(name)) return;
    // An edit that could not be stored exists only here, and must not be replaced.
    if (!isSame(recordsOf(this.workbench.state).get(name), this.saved.get(name))) return;
    if (name === 'limits') void this.workbench.setOwnLimits(this.storage.read(name, LIMITS) ?? {});
    else if (name.startsWith(DRAFT_PREFIX)) this.followDraft(name);
    else if (name.startsWith(PART_PREFIX)) this.followPart(name);
  };

  /** A part that another tab removes stays here until a reload, since it may be in use. */
  private followPart(name: string): void {
    const part = this.storage.read(name, PART);
    if (!part) return;
    this.markSaved(name, part);
    this.workbench.update({ ownParts: withParts(this.workbench.state.ownParts, [part]) });
    void this.workbench.refresh();
  }

  /** A record goes when its draft is reset or, for a file, closed. A file stays open here. */
  private followDraft(name: string): void {
    const own = this.draftNamed(name);
    const reset = own && own.origin !== 'file' ? { ...own, text: own.original } : undefined;
    const draft = this.readDraft(name) ?? reset;
    if (!draft) return;
    // Marked as saved first, so that it is not written back over a later keystroke of the other tab.
    const { state } = this.workbench;
    const drafts = own ? state.drafts.map((one) => (one === own ? draft : one)) : [...state.drafts, draft];
    this.markSaved(name, recordsOf({ ...state, drafts }).get(name));
    this.workbench.putDraft(draft);
  }
}

function isSame(a: object | undefined, b: object | undefined): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}
