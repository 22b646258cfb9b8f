import type { Analysis } from '../../src/analysis/analysis.ts';
import { reportSummary } from '../../src/report/json.ts';
import type { Report } from '../../src/report/json-shapes.ts';
import { SCENARIO_ORIGIN } from '../../src/session/scenario-origin.ts';
import { InputError } from '../../src/signal/input-error.ts';
import type { Job, JobResult } from '../../src/worker/messages.ts';
import { idOfFiles } from '../state/state.ts';
import { attributeName, CAPTURE_ATTRIBUTES, captureSettings, limitsOf } from './attributes.ts';
import { runInTurn } from './shared-worker.ts';

/** What `spiscope check --json` prints, without the transactions. */
export type ScopeReport = Omit<Report, 'transactions'>;

/** A mistake in a scenario has a line and a column, which count from 1. */
export interface ScopeError {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

type Attribute = (typeof CAPTURE_ATTRIBUTES)[number] | 'src' | 'partId' | 'partFile' | 'limits';

/** With a `scenario`, `src` is not looked at. */
type LoadRequest = Readonly<Partial<Record<Attribute | 'scenario', string>>>;

export interface Loaded {
  /** The text that was run. A capture has none. */
  readonly scenario?: string;
  readonly result?: { readonly analysis: Analysis; readonly report: ScopeReport };
  readonly errors: readonly ScopeError[];
}

const MOST_NAME_LENGTH = 200;

function nameOf({ pathname }: URL): string {
  const name = pathname.slice(pathname.lastIndexOf('/') + 1).slice(-MOST_NAME_LENGTH);
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

async function download(src: string, signal: AbortSignal): Promise<File> {
  try {
    const url = new URL(src, document.baseURI);
    const response = await fetch(url, { signal });
    if (response.ok) return new File([await response.blob()], nameOf(url));
    throw new InputError(`${src} could not be fetched: the server answered ${response.status}.`);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const advice =
      location.protocol === 'file:'
        ? 'A page that is opened from a disk may not read other files. Serve it, or put the scenario inside the element.'
        : 'Check the address. Another site must allow this one by CORS.';
    throw new InputError(`${src} could not be fetched. ${advice}`);
  }
}

function errorsOf(result: JobResult): ScopeError[] {
  if (result.kind === 'problems')
    return result.problems.map(({ message, place }) => ({
      message,
      ...(place && { line: place.line, column: place.column }),
    }));
  if (result.kind === 'pins-needed')
    return [{ message: `${result.question.message} Name the channels in the pins attribute.` }];
  if (result.kind === 'time-base-needed')
    return [{ message: `${result.message} Give it in the resolution attribute.` }];
  return result.kind === 'failed' ? [{ message: result.message }] : [];
}

function loadedFrom(result: JobResult, name: string): Loaded {
  if (result.kind !== 'scenario' && result.kind !== 'capture') return { errors: errorsOf(result) };
  const { analysis } = result;
  const origin = result.kind === 'capture' ? result.summary : SCENARIO_ORIGIN;
  const report = reportSummary({ ...origin, name, files: name ? [name] : [], analysis });
  return { result: { analysis, report }, errors: [] };
}

/** Fetches and analyses for one element. The newest request wins, and a file is fetched only once. */
export class Loader {
  private running?: AbortController;
  private fetched?: { readonly src: string; readonly files: readonly File[] };

  /** Gives null when it was cancelled, or a newer request took its place. */
  async load(request: LoadRequest): Promise<Loaded | null> {
    this.cancel();
    const { signal } = (this.running = new AbortController());
    const loaded = await this.analyse(request, signal).catch((error: unknown) => ({
      scenario: request.scenario,
      errors: [{ message: error instanceof InputError ? error.message : String(error) }],
    }));
    if (signal.aborted) return null;
    this.running = undefined;
    return loaded;
  }

  /** True if something was under way. */
  cancel(): boolean {
    const { running } = this;
    this.running = undefined;
    running?.abort();
    return running !== undefined;
  }

  private async analyse(request: LoadRequest, signal: AbortSignal): Promise<Loaded | null> {
    const { src, partFile } = request;
    const common = { partId: request.partId || undefined, partFile, limits: limitsOf(request.limits) };
    let text = request.scenario;
    if (text === undefined) {
      if (!src)
        throw new InputError(
          'There is nothing to show. Put a scenario inside <spi-scope>, or give it a src.',
        );
      if (this.fetched?.src !== src) this.fetched = { src, files: [await download(src, signal)] };
      const { files } = this.fetched;
      const settings = captureSettings(request);
      const job: Job = { kind: 'files', files, filesId: idOfFiles(files), settings, ...common };
      const result = await runInTurn(job, signal);
      if (result?.kind !== 'scenario-file') return result && loadedFrom(result, files[0].name);
      text = result.text;
    }
    const misplaced = CAPTURE_ATTRIBUTES.find((name) => request[name]);
    if (misplaced)
      throw new InputError(
        `The ${attributeName(misplaced)} attribute is for captures. A scenario has lines of its own, such as "state unknown" and "sample-rate 100MS/s".`,
      );
    const result = await runInTurn({ kind: 'scenario', text, ...common }, signal);
    const name = src && this.fetched?.src === src ? this.fetched.files[0].name : '';
    return result && { ...loadedFrom(result, name), scenario: text };
  }
}
