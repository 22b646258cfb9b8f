import type { Limits } from '../../src/parts/limits.ts';
import type { CaptureSettings, Job } from '../../src/worker/messages.ts';
import { fetchOnDemand } from '../app/on-demand.ts';
import { EditHistory } from './edit-history.ts';
import type { FileOpener } from './file-opener.ts';
import { openingResultOf } from './opening.ts';
import { partChoiceOf } from './own-parts.ts';
import { Persistence } from './persistence.ts';
import { Runner } from './runner.ts';
import { shownAfresh, shownInPlace } from './selection.ts';
import {
  type CaptureRequest,
  captureSettingsOf,
  keyOfDraft,
  type ScenarioDraft,
  type Selection,
} from './state.ts';

/** The page's state, and the actions that decide what is analysed. Only the newest run of each kind counts. */
export class Workbench extends Runner {
  private isNewScenario = true;
  private draggedText?: string;
  private readonly histories = new Map<string, EditHistory>();
  private readonly persistence = new Persistence(this);
  /** Fetched with the first file. */
  private files?: FileOpener;

  /** The scenario in the editor. */
  get draft(): ScenarioDraft {
    return this.state.drafts[this.state.draftIndex];
  }

  get history(): EditHistory {
    return this.historyOf(this.draft);
  }

  /** The scenario in the editor has not run yet, so the analysis on show is of something else. */
  get showsLeftover(): boolean {
    return this.state.source === 'scenario' && this.isNewScenario;
  }

  /** A drag was the last thing to change the draft's text. */
  get wasDragged(): boolean {
    return this.draggedText === this.draft.text;
  }

  /** Selects something and takes the waveform there. */
  show(selection: Selection): void {
    this.update({ selection, reveal: { ...selection } });
  }

  async showScenario(draftIndex = this.state.draftIndex): Promise<void> {
    this.cancelRun(this.fileClient);
    this.isNewScenario = true;
    const notice = this.state.notice?.lasts ? this.state.notice : null;
    this.update({ source: 'scenario', draftIndex, problems: [], highlight: [], notice });
    await this.runScenario();
  }

  /** Consecutive edits with the same `gesture`, such as those of one drag, are one undo step. */
  async editScenario(text: string, gesture?: string, { isDrag = false } = {}): Promise<void> {
    if (text === this.draft.text) return;
    this.history.record(this.draft.text, text, gesture);
    await this.setText(text, isDrag);
  }

  async undo(): Promise<void> {
    if (this.state.source === 'scenario') await this.setText(this.history.undo(this.draft.text));
  }

  async redo(): Promise<void> {
    if (this.state.source === 'scenario') await this.setText(this.history.redo(this.draft.text));
  }

  /** Shows a lesson's or the reference's scenario, with any edits that it was given earlier. */
  async openDraft(draft: Omit<ScenarioDraft, 'text'>): Promise<void> {
    const known = this.state.drafts[this.indexOf(draft)];
    this.putDraft({ ...draft, text: known && known.text !== known.original ? known.text : draft.original });
    await this.showScenario(this.indexOf(draft));
  }

  /** Adds a draft, unless it is there already, and shows it. */
  async showDraft(draft: ScenarioDraft): Promise<void> {
    if (this.indexOf(draft) < 0) this.putDraft(draft);
    await this.showScenario(this.indexOf(draft));
  }

  /** Adds a draft or replaces it. A change of its text can be undone. */
  putDraft(draft: ScenarioDraft): void {
    const { drafts, draftIndex, source } = this.state;
    const index = this.indexOf(draft);
    if (index < 0) return this.update({ drafts: [...drafts, draft] });
    this.update({ drafts: drafts.with(index, draft) });
    const { text, link } = drafts[index];
    if (draft.text !== text) this.historyOf(draft).record(text, draft.text);
    else if (draft.link === link) return;
    if (index === draftIndex && source === 'scenario') void this.runScenario();
  }

  /** Removes the file on show, and goes to the newest other file or else the first example. */
  async closeDraft(): Promise<void> {
    const drafts = this.state.drafts.filter((draft) => draft !== this.draft);
    const draftIndex = Math.max(
      0,
      drafts.findLastIndex(({ origin }) => origin === 'file'),
    );
    this.update({ drafts, draftIndex });
    await this.showScenario();
  }

  async setLimits(limits: Limits): Promise<void> {
    this.update({ limits });
    await this.refresh();
  }

  /** Like `setLimits`, but it leaves alone those of a link that is on show. */
  async setOwnLimits(limits: Limits): Promise<void> {
    const { setAside } = this.state;
    this.update(setAside ? { setAside: { ...setAside, limits } } : { limits });
    await this.refresh();
  }

  /** Analyses again, after a change to the limits or to a part. */
  async refresh(): Promise<void> {
    await Promise.all([this.files?.refresh(), this.state.source === 'scenario' && this.runScenario()]);
  }

  showCapture(capture = this.state.capture): void {
    if (!capture) return;
    this.cancelRun(this.scenarioClient);
    this.update({ source: 'capture', capture, ...shownAfresh(capture.analysis) });
    void this.files?.catchUp();
  }

  /** Opens a capture, a scenario, a part or limits. If that fails, the page keeps what it was showing. */
  async open(request: CaptureRequest): Promise<void> {
    await (this.files ?? (await this.fetchOpener()))?.open(request);
  }

  /** Opens part and limit files, whatever their names. */
  async openOwnFiles(files: readonly File[]): Promise<void> {
    await (this.files ?? (await this.fetchOpener()))?.openOwn(files);
  }

  override expectFiles(): void {
    super.expectFiles();
    void this.fetchOpener();
  }

  async changeCapture(change: CaptureSettings): Promise<void> {
    const { capture } = this.state;
    if (!capture) return;
    await this.open({ files: capture.files, settings: { ...captureSettingsOf(this.state), ...change } });
  }

  async choosePart(partId: string | undefined): Promise<void> {
    if (this.state.source === 'capture') return this.changeCapture({ partId });
    this.update({ scenarioPartId: partId });
    return this.runScenario();
  }

  override dispose(): void {
    this.persistence.stopListening();
    super.dispose();
  }

  private async fetchOpener(): Promise<FileOpener | undefined> {
    const module = await fetchOnDemand(this, 'The opener of files', import('./file-opener.ts'));
    if (module)
      this.files ??= new module.FileOpener(this, (job, label) => this.run(this.fileClient, job, label));
    return this.files;
  }

  private indexOf(draft: Pick<ScenarioDraft, 'origin' | 'id'>): number {
    return this.state.drafts.findIndex((other) => keyOfDraft(other) === keyOfDraft(draft));
  }

  private historyOf(draft: ScenarioDraft): EditHistory {
    const history = this.histories.get(keyOfDraft(draft)) ?? new EditHistory();
    this.histories.set(keyOfDraft(draft), history);
    return history;
  }

  private async setText(text: string | undefined, isDrag = false): Promise<void> {
    if (text === undefined) return;
    const { drafts, draftIndex } = this.state;
    const change = { drafts: drafts.with(draftIndex, { ...this.draft, text }) };
    this.draggedText = isDrag ? text : undefined;
    if (isDrag) this.updateAheadOfResult(change);
    else this.update(change);
    await this.runScenario();
  }

  private async runScenario(): Promise<void> {
    const { drafts, draftIndex, scenarioPartId: partId, limits } = this.state;
    const { text } = drafts[draftIndex];
    const job: Job = { kind: 'scenario', text, ...partChoiceOf(this.state, partId), limits };
    const known = openingResultOf(this.state);
    if (known) this.cancelRun(this.scenarioClient);
    const result = known ?? (await this.run(this.scenarioClient, job, 'Running the scenario'));
    if (result?.kind === 'scenario') {
      const { analysis, frames, settings } = result;
      const shown = this.isNewScenario ? shownAfresh(analysis) : shownInPlace(this.state, analysis);
      this.isNewScenario = false;
      this.update({ ...shown, analysed: { text, frames, settings }, problems: [] });
    } else if (result?.kind === 'problems') {
      this.update({ problems: result.problems });
    } else if (result?.kind === 'failed') {
      this.update({ problems: [{ message: result.message }] });
    }
  }
}
