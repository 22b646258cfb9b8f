import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import type { StartState } from '../../src/engine/options.ts';
import { describeResolution } from '../../src/report/wording.ts';
import { formatDuration } from '../../src/signal/time.ts';
import type { CaptureSettings } from '../../src/worker/messages.ts';
import { baseStyles } from '../common/styles.ts';
import { nameOfFiles, type OpenCapture } from '../state/state.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { fieldStyles, pinFields } from './pin-fields.ts';

const START_STATES: Record<StartState, { label: string; meaning: string }> = {
  unknown: { label: 'Unknown', meaning: 'Memory and status are learned from what the chip answers.' },
  'power-up': { label: 'Power-up', meaning: 'The chip is taken to be new, blank and just powered.' },
};

/** What the open capture is, and the choices about how to read it. */
@customElement('spi-capture-panel')
export class CapturePanel extends WorkbenchElement {
  static override styles = [
    baseStyles,
    fieldStyles,
    css`
      :host {
        display: block;
        overflow-y: auto;
        overflow-wrap: anywhere;
      }
      section {
        display: grid;
        gap: 0.6em;
        padding: 0.9em 1em;
        border-bottom: 1px solid var(--spi-border);
      }
      dl.fields {
        align-items: baseline;
      }
      footer {
        position: sticky;
        bottom: 0;
        display: flex;
        gap: 0.6em;
        padding: 0.7em 1em;
        background: var(--spi-surface);
      }
    `,
  ];

  /** Choices that are not applied yet. They lapse when another capture or analysis arrives. */
  @state() private pending?: { readonly capture: OpenCapture; readonly change: CaptureSettings };

  override render(): TemplateResult | typeof nothing {
    const { capture } = this.state;
    if (!capture) return nothing;
    const { summary, analysis, settings } = capture;
    const change = this.pending?.capture === capture ? this.pending.change : undefined;
    const propose = (more: CaptureSettings): void => {
      this.pending = { capture, change: { ...change, ...more } };
    };
    const apply = (event: Event): void => {
      event.preventDefault();
      if (change) void this.workbench.changeCapture(change);
    };
    return html`
      <section>
        <h2>${nameOfFiles(capture.files)}</h2>
        <dl class="fields">
          <dt>Format</dt>
          <dd>${summary.format}</dd>
          <dt>Length</dt>
          <dd>${formatDuration(analysis.trace.end - analysis.trace.start)}</dd>
          <dt>Resolution</dt>
          <dd>${describeResolution(analysis.trace.resolution)}</dd>
        </dl>
      </section>
      <form @submit=${apply}>
        <section>
          <h3>Pins</h3>
          ${pinFields({ ...summary, pins: change?.pins ?? summary.pins }, (pins) => propose({ pins }))}
          ${analysis.soSource === 'model' ? html`<p class="muted">SO is drawn from the model.</p>` : nothing}
        </section>
        ${renderStartState(change?.state ?? settings.state ?? 'unknown', (state) => propose({ state }))}
        <footer ?hidden=${!change}>
          <button class="primary">Apply</button>
          <button type="button" @click=${() => (this.pending = undefined)}>Discard</button>
        </footer>
      </form>
    `;
  }
}

function renderStartState(current: StartState, onChange: (state: StartState) => void): TemplateResult {
  const choose = (event: Event): void => onChange((event.target as HTMLSelectElement).value as StartState);
  return html`<section>
    <div class="fields">
      <label for="state">Start state</label>
      <select id="state" aria-describedby="meaning" @change=${choose}>
        ${Object.entries(START_STATES).map(
          ([id, { label }]) => html`<option value=${id} .selected=${live(id === current)}>${label}</option>`,
        )}
      </select>
    </div>
    <p id="meaning" class="muted">${START_STATES[current].meaning}</p>
  </section>`;
}
