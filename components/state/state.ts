import type { Analysis } from '../../src/analysis/analysis.ts';
import type { Limits } from '../../src/parts/limits.ts';
import type { TimingSymbol } from '../../src/parts/parameters.ts';
import type { Picoseconds, TimeSpan } from '../../src/signal/time.ts';
import { PIN_NAMES } from '../../src/signal/trace.ts';
import type {
  CaptureSettings,
  CaptureSummary,
  PinQuestion,
  Problem,
  ScenarioResult,
} from '../../src/worker/messages.ts';
import { shownName } from '../common/user-text.ts';

/** An example, a lesson or an opened file. Each keeps its own edits, so that opening another loses nothing. */
export interface ScenarioDraft {
  /** Unique among drafts of one origin. */
  readonly id: string;
  readonly title: string;
  readonly origin: 'example' | 'lesson' | 'reference' | 'file';
  readonly original: string;
  readonly text: string;
  /** Only on a file that came from a share link. */
  readonly link?: LinkSettings;
}

/** The limits and the part that a shared scenario is judged by. */
export interface LinkSettings {
  readonly limits: Readonly<Record<string, string>>;
  readonly partId?: string;
  readonly part?: OwnPart;
}

export type OwnSettings = Pick<State, 'limits' | 'scenarioPartId'>;

export interface CaptureRequest {
  readonly files: readonly File[];
  readonly settings: CaptureSettings;
}

export interface OpenCapture extends CaptureRequest {
  readonly summary: CaptureSummary;
  readonly analysis: Analysis;
}

/** How the id of a part of the user's own begins, which keeps it apart from a built-in one of the same name. */
export const OWN_PART = 'own:';
/** The id of a part whose file came in a link. It is listed only while that link's scenario is on show. */
export const LINK_PART = 'link:part';

/** A part file that the user loaded. Its text is what is kept, so that a later version can read more of it. */
export interface OwnPart {
  readonly id: string;
  readonly name: string;
  readonly text: string;
}

/** What the waveform and the panels both point at. */
export interface Selection {
  readonly transaction: number | null;
  readonly finding: number | null;
  readonly occurrence: number | null;
  readonly symbol: TimingSymbol | null;
}

export const NO_SELECTION: Selection = { transaction: null, finding: null, occurrence: null, symbol: null };

export interface Notice {
  readonly text: string;
  /** It tells of something that went as asked. Any other notice is of a failure. */
  readonly isNeutral?: boolean;
  /** It is about the page as a whole, so it stays when another scenario is shown. */
  readonly lasts?: boolean;
  readonly action?: { readonly label: string; readonly run: () => void };
}

/** Everything the page shows. It is replaced, never changed in place. */
export interface State {
  readonly source: 'scenario' | 'capture';
  readonly drafts: readonly ScenarioDraft[];
  readonly draftIndex: number;
  /** The part that the user chose for scenarios. A capture has its own, among its settings. */
  readonly scenarioPartId: string | undefined;
  readonly ownParts: readonly OwnPart[];
  /** What is wrong with the scenario's text. While there is something, `analysis` is out of date. */
  readonly problems: readonly Problem[];
  /** The latest capture that opened. It stays while the scenario is shown. */
  readonly capture: OpenCapture | null;
  /** The files being read. */
  readonly opening: CaptureRequest | null;
  readonly analysis: Analysis | null;
  /** The text that the latest scenario analysis came from, its settings, and the line behind each of its frames. */
  readonly analysed: ({ readonly text: string } & Pick<ScenarioResult, 'frames' | 'settings'>) | null;
  /** The user's overrides, for scenarios and captures alike. */
  readonly limits: Limits;
  /** The user's own limits and part, while those of a link are in force. */
  readonly setAside: OwnSettings | null;
  /** Spans to tint in the waveform, such as the frames of the line being edited. */
  readonly highlight: readonly TimeSpan[];
  /** The reference entry on show: a rule id, a timing symbol or an opcode such as "0Bh". Empty for its index. */
  readonly referenceEntry: string | null;
  readonly selection: Selection;
  /** A new object asks the waveform to go to the selection, or with none to fit the whole trace. */
  readonly reveal: Selection | null;
  /** The waveform's cursor, at which the Chip state and Memory tabs look. */
  readonly cursor: Picoseconds | null;
  readonly tab: string | null;
  /** Asks the Findings tab to bring the four answers into view. The tab resets it. */
  readonly wantsAnswers: boolean;
  readonly progress: { readonly label: string; readonly fraction: number } | null;
  readonly notice: Notice | null;
  /** A capture that waits for the user to say which channel is which pin. */
  readonly pinQuestion: (CaptureRequest & PinQuestion) | null;
  /** A capture that waits for the user to say how far apart its samples are. */
  readonly timeBaseQuestion: (CaptureRequest & { readonly message: string }) | null;
}

export function keyOfDraft({ origin, id }: Pick<ScenarioDraft, 'origin' | 'id'>): string {
  return `${origin}/${id}`;
}

/** Its id sorts by age, and differs from those that other tabs make. */
export function fileDraft(title: string, original: string, text = original): ScenarioDraft {
  const id = `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
  return { id, title, origin: 'file', original, text };
}

/** The first of the titles that no draft has. They are numbered from 1. */
export function unusedTitle(drafts: readonly ScenarioDraft[], titleOf: (number: number) => string): string {
  let number = 1;
  while (drafts.some(({ title }) => title === titleOf(number))) number++;
  return titleOf(number);
}

export function nameOfFiles(files: readonly File[]): string {
  return shownName(files.map((file) => file.name).join(', '));
}

const fileIds = new WeakMap<readonly File[], number>();
let lastFileId = 0;

/** A file that is dropped again gets a new id, since it may have changed. */
export function idOfFiles(files: readonly File[]): number {
  const id = fileIds.get(files) ?? ++lastFileId;
  fileIds.set(files, id);
  return id;
}

/** The analysis on show does not belong to the text in the editor. */
export function isOutOfDate({ source, problems }: State): boolean {
  return source === 'scenario' && problems.length > 0;
}

/** The open capture's settings, with any change that is still being applied. */
export function captureSettingsOf({ capture, opening }: State): CaptureSettings {
  return (opening?.files === capture?.files ? opening : capture)?.settings ?? {};
}

/** The part that the user chose for what is on show. */
export function chosenPartId(state: State): string | undefined {
  return state.source === 'scenario' ? state.scenarioPartId : captureSettingsOf(state).partId;
}

/** A file takes the place of one with its name. The pins are looked for again, among the new channels too. */
export function withMoreFiles({ files, settings }: CaptureRequest, more: readonly File[]): CaptureRequest {
  const kept = files.filter((file) => !more.some(({ name }) => name === file.name));
  return { files: [...kept, ...more], settings: { ...settings, pins: undefined } };
}

/** On the page the user sets all pins at once, so one without a channel is not connected, and not to be looked for. */
export function withEveryPin({ files, settings }: CaptureRequest): CaptureRequest {
  const { pins } = settings;
  const every = pins && Object.fromEntries(PIN_NAMES.map((pin) => [pin, pins[pin] ?? '']));
  return { files, settings: { ...settings, pins: every } };
}
