import type { Job, JobResult } from '../../src/worker/messages.ts';
import { carrySummary } from './capture-summary.ts';
import { ownSettings } from './link-settings.ts';
import { isJsonFile, openOwnFiles } from './open-own-files.ts';
import { partChoiceOf, type PartWorkbench } from './own-parts.ts';
import { addScenarioFile, type DraftWorkbench } from './scenario-file.ts';
import { shownInPlace } from './selection.ts';
import { type CaptureRequest, idOfFiles, nameOfFiles, type State, withEveryPin } from './state.ts';

interface FileWorkbench extends DraftWorkbench, PartWorkbench {
  showCapture(capture: State['capture']): void;
}

/** Sends a workbench's files to the worker, and acts on what they turn out to be. */
export class FileOpener {
  /** The open capture was judged by limits or a part that have changed since. */
  private isStale = false;

  constructor(
    private readonly workbench: FileWorkbench,
    private readonly run: (job: Job, label: string) => Promise<JobResult | null>,
  ) {}

  async open(request: CaptureRequest): Promise<void> {
    const { files } = request;
    if (files.some(isJsonFile)) {
      const others = { ...request, files: files.filter((file) => !isJsonFile(file)) };
      return openOwnFiles(this.workbench, files.filter(isJsonFile), others);
    }
    if (files.length === 0) return;
    this.workbench.update({ notice: null, pinQuestion: null, timeBaseQuestion: null });
    await this.read(request);
  }

  async openOwn(files: readonly File[]): Promise<void> {
    await openOwnFiles(this.workbench, files);
  }

  /** After a change to the limits or to a part. Files that are being read start again. */
  async refresh(): Promise<void> {
    const { opening, capture } = this.workbench.state;
    const request = opening ?? capture;
    this.isStale = true;
    if (request) await this.read({ files: request.files, settings: request.settings });
  }

  /** Makes up for a refresh that gave way to other work. */
  async catchUp(): Promise<void> {
    if (this.isStale && !this.workbench.state.opening) await this.refresh();
  }

  private async read(request: CaptureRequest): Promise<void> {
    const { workbench } = this;
    const { files } = request;
    const name = nameOfFiles(files);
    workbench.update({ opening: request });
    const result = await this.run(this.jobOf(request), `Reading ${name}`);
    if (!result) return;
    if (result.kind === 'capture') return this.takeCapture(request, result);
    if (result.kind === 'scenario-file') {
      await addScenarioFile(workbench, name, result);
    } else if (result.kind === 'pins-needed') {
      workbench.update({ pinQuestion: { ...request, ...result.question } });
    } else if (result.kind === 'time-base-needed') {
      workbench.update({ timeBaseQuestion: { ...request, message: result.message } });
    } else if (result.kind === 'failed') {
      const isNamed = files.some((file) => result.message.includes(file.name));
      workbench.update({ notice: { text: (isNamed ? '' : `Could not open ${name}. `) + result.message } });
    }
    const { source, capture } = workbench.state;
    if (source === 'capture' && capture?.files !== files) await this.catchUp();
  }

  private jobOf(request: CaptureRequest): Job {
    const { state } = this.workbench;
    const { limits, scenarioPartId, ownParts } = ownSettings(state);
    const { partId } = request.settings;
    return {
      kind: 'files',
      ...withEveryPin(request),
      ...partChoiceOf(state, partId),
      filesId: idOfFiles(request.files),
      ownPartFiles: ownParts.map(({ text }) => text),
      scenarioPart: partChoiceOf(state, partId ?? scenarioPartId),
      limits,
    };
  }

  private takeCapture(
    request: CaptureRequest,
    { analysis, summary }: Extract<JobResult, { kind: 'capture' }>,
  ): void {
    const { workbench } = this;
    const { state } = workbench;
    const before = state.capture;
    this.isStale = false;
    if (before?.files !== request.files) return workbench.showCapture({ ...request, analysis, summary });
    const carried = request.settings.pins ? carrySummary(before.summary, summary) : summary;
    workbench.update({
      capture: { ...request, analysis, summary: carried },
      ...(state.source === 'capture' && shownInPlace(state, analysis)),
    });
  }
}
