import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { cache } from 'lit/directives/cache.js';
import { fetchOnce } from '../app/on-demand.ts';
import { icon } from '../common/icons.ts';
import { baseStyles } from '../common/styles.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { closeFile, saveFile, startNewFile } from './draft-files.ts';
import './scenario-editor.ts';
import type { ScenarioEditor } from './scenario-editor.ts';
import { type ScenarioAction, ScenarioKeysController } from './scenario-keys.ts';
import { sourcePaneStyles } from './source-pane.styles.ts';
import { toolButton } from './tool-button.ts';

/** The left side: the scenario or the capture, and the way from one to the other. */
@customElement('spi-source-pane')
export class SourcePane extends WorkbenchElement {
  static override styles = [baseStyles, sourcePaneStyles];

  @query('spi-scenario-editor') private editor?: ScenarioEditor;

  constructor() {
    super();
    this.addController(new ScenarioKeysController(this.ownerDocument, (action) => this.runAction(action)));
  }

  override render(): TemplateResult {
    const { workbench } = this;
    const isScenario = this.state.source === 'scenario';
    return html`
      <header>${isScenario ? this.renderScenarioHeader() : this.renderCaptureHeader()}</header>
      ${cache(
        isScenario
          ? this.renderScenario()
          : html`<spi-capture-panel .workbench=${workbench}></spi-capture-panel>`,
      )}
      <spi-time-base-dialog .workbench=${workbench}></spi-time-base-dialog>
    `;
  }

  protected override updated(): void {
    const { opening, capture, pinQuestion, timeBaseQuestion } = this.state;
    fetchOnce(this.workbench, 'The sliders', () => import('./host-sliders.ts'));
    if (opening ?? capture ?? pinQuestion ?? timeBaseQuestion)
      fetchOnce(this.workbench, 'The capture panel', () => import('./capture-elements.ts'));
    if (this.workbench.draft.origin === 'lesson')
      fetchOnce(this.workbench, 'The lesson', () => import('../lessons/lesson-card.ts'));
  }

  private runAction(action: ScenarioAction): boolean {
    if (this.state.source !== 'scenario') return false;
    if (action === 'palette') void this.editor?.showPalette();
    else if (action === 'save') saveFile(this.workbench);
    else void this.workbench[action]();
    return true;
  }

  private renderScenario(): TemplateResult {
    const { workbench } = this;
    const isLesson = workbench.draft.origin === 'lesson';
    return html`<div class="scenario">
      ${isLesson ? html`<spi-lesson-card .workbench=${workbench}></spi-lesson-card>` : nothing}
      <div class="text-and-sliders">
        <spi-scenario-editor .workbench=${workbench}></spi-scenario-editor>
        <spi-host-sliders .workbench=${workbench}></spi-host-sliders>
      </div>
    </div>`;
  }

  private renderScenarioHeader(): TemplateResult {
    const { workbench } = this;
    const { draft, history } = workbench;
    const reset = html`<button
      class="quiet reset"
      title="Go back to the original text"
      @click=${() => workbench.editScenario(draft.original)}
    >
      Reset
    </button>`;
    const toCapture = html`<button class="quiet to-capture" @click=${() => workbench.showCapture()}>
      Capture ${icon('next')}
    </button>`;
    return html`<h2>Scenario</h2>
      ${draft.text === draft.original ? nothing : reset}
      <button
        class="quiet insert"
        title="Build a command with a form (Ctrl+K)"
        aria-haspopup="dialog"
        @click=${() => this.runAction('palette')}
      >
        Insert…
      </button>
      <div class="tools">
        ${toolButton('undo', () => workbench.undo(), history.canUndo)}
        ${toolButton('redo', () => workbench.redo(), history.canRedo)}
        ${toolButton('new', () => startNewFile(workbench))} ${toolButton('save', () => saveFile(workbench))}
        ${draft.origin === 'file' ? toolButton('close', () => closeFile(workbench)) : nothing}
      </div>
      ${this.state.capture ? toCapture : nothing}`;
  }

  private renderCaptureHeader(): TemplateResult {
    return html`<h2>Capture</h2>
      <button class="quiet" @click=${() => this.workbench.showScenario()}>
        ${icon('previous')} Back to the scenario
      </button>`;
  }
}
