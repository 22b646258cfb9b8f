import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { cache } from 'lit/directives/cache.js';
import { icon } from '../common/icons.ts';
import { baseStyles } from '../common/styles.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import './capture-panel.ts';
import './scenario-editor.ts';

/** The left side: the scenario or the capture, and the way from one to the other. */
@customElement('spi-source-pane')
export class SourcePane extends WorkbenchElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: grid;
        grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
      }
      header {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 0 0.8em;
        min-height: 2.7em;
        padding: 0 0.3em 0 1em;
        overflow: hidden;
        background: var(--spi-chrome);
        box-shadow: inset 0 -1px var(--spi-border);
      }
      .scenario {
        display: flex;
        flex-direction: column;
      }
      spi-scenario-editor {
        flex: 1 0 9em;
        min-height: 0;
      }
      spi-lesson-card,
      spi-host-sliders {
        flex: 0 1 auto;
        min-height: 0;
        overflow-y: auto;
      }
      h2 {
        margin-right: auto;
      }
      button.quiet {
        gap: 0.15em;
        color: var(--spi-accent);
      }
    `,
  ];

  /** The edit that Reset last took away, so that it can be put back. */
  private lastReset?: { readonly draftIndex: number; readonly text: string };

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
    `;
  }

  private renderScenario(): TemplateResult {
    const { workbench } = this;
    const isLesson = workbench.draft.origin === 'lesson';
    return html`<div class="scenario">
      ${isLesson ? html`<spi-lesson-card .workbench=${workbench}></spi-lesson-card>` : nothing}
      <spi-scenario-editor .workbench=${workbench}></spi-scenario-editor>
      <spi-host-sliders .workbench=${workbench}></spi-host-sliders>
    </div>`;
  }

  private renderScenarioHeader(): TemplateResult {
    const toCapture = html`<button class="quiet" @click=${() => this.workbench.showCapture()}>
      Capture ${icon('next')}
    </button>`;
    return html`<h2>Scenario</h2>
      ${this.renderReset()} ${this.state.capture ? toCapture : nothing}`;
  }

  private renderReset(): TemplateResult | typeof nothing {
    const { drafts, draftIndex } = this.state;
    const { text, original } = drafts[draftIndex];
    const isEdited = text !== original;
    const undone = this.lastReset?.draftIndex === draftIndex ? this.lastReset.text : undefined;
    const replacement = isEdited ? original : undone;
    if (replacement === undefined) return nothing;
    const swap = (): void => {
      this.lastReset = isEdited ? { draftIndex, text } : undefined;
      void this.workbench.editScenario(replacement);
    };
    return html`<button class="quiet" @click=${swap}>${isEdited ? 'Reset' : 'Undo reset'}</button>`;
  }

  private renderCaptureHeader(): TemplateResult {
    return html`<h2>Capture</h2>
      <button class="quiet" @click=${() => this.workbench.showScenario()}>
        ${icon('previous')} Back to the scenario
      </button>`;
  }
}
