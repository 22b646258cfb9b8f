import type { Analysis } from '../../src/engine/analysis.ts';
import type { TimingSymbol } from '../../src/parts/parameters.ts';
import type { Picoseconds } from '../../src/signal/time.ts';
import type { CaptureSettings, CaptureSummary, PinQuestion, Problem } from '../../src/worker/messages.ts';

/** An example or an opened file. Each keeps its own edits, so that opening another loses nothing. */
export interface ScenarioDraft {
  readonly title: string;
  readonly origin: 'example' | 'file';
  readonly original: string;
  readonly text: string;
}

export interface CaptureRequest {
  readonly files: readonly File[];
  readonly settings: CaptureSettings;
}

export interface OpenCapture extends CaptureRequest {
  readonly summary: CaptureSummary;
  readonly analysis: Analysis;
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
  readonly action?: { readonly label: string; readonly run: () => void };
}

/** Everything the page shows. It is replaced, never changed in place. */
export interface State {
  readonly source: 'scenario' | 'capture';
  readonly drafts: readonly ScenarioDraft[];
  readonly draftIndex: number;
  /** The part that the user chose for scenarios. A capture has its own, among its settings. */
  readonly scenarioPartId: string | undefined;
  /** What is wrong with the scenario's text. While there is something, `analysis` is out of date. */
  readonly problems: readonly Problem[];
  /** The latest capture that opened. It stays while the scenario is shown. */
  readonly capture: OpenCapture | null;
  /** The files being read. */
  readonly opening: CaptureRequest | null;
  readonly analysis: Analysis | null;
  readonly selection: Selection;
  /** A new object asks the waveform to go to the selection, or with none to fit the whole trace. */
  readonly reveal: Selection | null;
  /** The waveform's cursor, at which the Chip state and Memory tabs look. */
  readonly cursor: Picoseconds | null;
  readonly tab: string | null;
  readonly progress: { readonly label: string; readonly fraction: number } | null;
  readonly notice: Notice | null;
  /** A capture that waits for the user to say which channel is which pin. */
  readonly pinQuestion: (CaptureRequest & PinQuestion) | null;
}

export function nameOfFiles(files: readonly File[]): string {
  return files.map((file) => file.name).join(', ');
}

/** The analysis on show does not belong to the text in the editor. */
export function isOutOfDate({ source, problems }: State): boolean {
  return source === 'scenario' && problems.length > 0;
}

/** The open capture's settings, with any change that is still being applied. */
export function captureSettingsOf({ capture, opening }: State): CaptureSettings {
  return (opening?.files === capture?.files ? opening : capture)?.settings ?? {};
}
