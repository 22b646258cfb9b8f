import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { isHostSymbol } from '../../src/analysis/query/host-samples.ts';
import type { Entry, Illustration, Slider } from '../../src/lessons/reference/entry.ts';
import type { Limits } from '../../src/parts/limits.ts';
import { InputError } from '../../src/signal/input-error.ts';
import { statusLabel } from '../common/status.ts';
import { baseStyles } from '../common/styles.ts';
import type { Workbench } from '../state/workbench.ts';
import '../waveform/waveform.ts';
import type { SpiWaveform } from '../waveform/waveform.ts';
import { figureStyles } from './figure.styles.ts';

/** An entry's live figure, with its slider if it has one. The scenarios are tiny, so they run on this thread. */
@customElement('spi-reference-figure')
export class ReferenceFigure extends LitElement {
  static override styles = [baseStyles, figureStyles];

  @property({ attribute: false }) entry!: Entry;
  @property({ attribute: false }) limits: Limits = {};
  @property({ attribute: false }) workbench!: Workbench;
  @state() private value: number | undefined;
  @query('spi-waveform') private waveform!: SpiWaveform | null;
  private figure: Illustration | undefined;
  private problem = '';
  /** The user has chosen a view, which the slider then leaves alone. */
  private keepsView = false;

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('entry') || changed.has('limits')) [this.value, this.keepsView] = [undefined, false];
    try {
      this.figure = this.entry.illustrate?.(this.limits, this.value);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      [this.figure, this.problem] = [undefined, error.message];
    }
  }

  override render(): TemplateResult {
    const { figure } = this;
    const slider = this.entry.slider?.(this.limits);
    return html`<figure>
      ${slider ? this.renderSlider(slider) : nothing}
      ${
        figure
          ? this.renderFigure(figure)
          : html`<p class="empty">This figure cannot be drawn with your limits. ${this.problem}</p>`
      }
    </figure>`;
  }

  protected override updated(): void {
    const { figure, waveform } = this;
    const interval = figure?.intervals[0];
    if (waveform && interval && isHostSymbol(interval.symbol)) {
      // The host's lane dimensions both of its checks unless one is picked.
      const { view } = waveform;
      waveform.showMeasurement(interval.symbol, interval);
      waveform.view = view;
    }
    if (!this.keepsView) this.resetView();
  }

  private resetView(): void {
    const { figure, waveform } = this;
    this.keepsView = false;
    if (!figure || !waveform) return;
    if (figure.finding !== undefined) waveform.showFinding(figure.finding);
    waveform.view = figure.view;
  }

  private zoom(change: (waveform: SpiWaveform) => void): void {
    this.keepsView = true;
    if (this.waveform) change(this.waveform);
  }

  private open({ scenario }: Illustration): void {
    const { key, title } = this.entry;
    // Each position of the slider is a draft of its own, since a known draft would open with its old text.
    const setting =
      this.value === undefined ? '' : ` at ${this.entry.slider?.(this.limits).format(this.value)}`;
    // A part chosen earlier would win over the figure's, and may not have its commands.
    this.workbench.update({ referenceEntry: null, scenarioPartId: undefined });
    void this.workbench.openDraft({
      id: key + setting,
      title: title + setting,
      origin: 'reference',
      original: scenario,
    });
  }

  private renderFigure(figure: Illustration): TemplateResult {
    const { analysis, intervals, highlight = [], caption, scenario, isRecording } = figure;
    return html`
      <spi-waveform
        embedded
        .analysis=${analysis}
        .intervals=${intervals}
        .highlight=${highlight}
        @spi-view-change=${() => (this.keepsView = true)}
      ></spi-waveform>
      <div class="tools">
        <button aria-label="Zoom in" @click=${() => this.zoom((each) => each.zoomBy(2))}>+</button>
        <button aria-label="Zoom out" @click=${() => this.zoom((each) => each.zoomBy(0.5))}>−</button>
        <button @click=${() => this.zoom((each) => each.fit())}>Whole scenario</button>
        <button @click=${this.resetView}>Reset view</button>
        <button class="primary" @click=${() => this.open(figure)}>Open in the workbench</button>
      </div>
      <figcaption>
        ${caption} ${isRecording ? "The workbench plays the host's side to an ordinary chip." : nothing}
        <details>
          <summary>Scenario</summary>
          <pre class="mono">${scenario}</pre>
        </details>
      </figcaption>
    `;
  }

  private renderSlider({ label, min, max, step, initial, limit, format }: Slider): TemplateResult {
    const value = this.value ?? initial;
    const verdict = this.figure?.intervals[0]?.verdict;
    const share = limit === undefined ? -1 : (limit - min) / (max - min);
    // The input counts steps, which stay whole where the values do not.
    const steps = (amount: number): string => `${Math.round(amount / step)}`;
    return html`<div class="slider">
      <label for="value">${label}</label>
      <span class="track">
        <input
          id="value"
          type="range"
          min=${steps(min)}
          max=${steps(max)}
          .value=${steps(value)}
          aria-valuetext=${format(value)}
          @input=${(event: Event) => (this.value = (event.target as HTMLInputElement).valueAsNumber * step)}
        />
        ${share >= 0 && share <= 1 ? html`<span class="limit" style="--share: ${share}">limit</span>` : nothing}
      </span>
      <output for="value">
        <span>${format(value)}</span>
        ${verdict ? statusLabel(verdict) : statusLabel('unmeasured', 'not judged')}
      </output>
    </div>`;
  }
}
