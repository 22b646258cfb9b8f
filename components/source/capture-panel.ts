import { html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { describeResolution } from '../../src/report/wording.ts';
import { formatDuration } from '../../src/signal/time.ts';
import { PIN_NAMES, type PinAssignment, type PinName } from '../../src/signal/trace.ts';
import type { CaptureSettings } from '../../src/worker/messages.ts';
import { baseStyles } from '../common/styles.ts';
import { shownName } from '../common/user-text.ts';
import { captureSettingsOf, nameOfFiles, type OpenCapture, withMoreFiles } from '../state/state.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { capturePanelStyles } from './capture-panel.styles.ts';
import { glitchFilterField, resolutionField, thresholdField } from './capture-settings.ts';
import { addFileButton } from './file-picker.ts';
import { fieldStyles, hasRequiredPins, pinFields } from './pin-fields.ts';
import { startStateFields } from './start-state-fields.ts';

/** Choices that are not applied yet. They lapse when another capture or analysis arrives. */
interface Pending {
  readonly capture: OpenCapture;
  change?: CaptureSettings;
}

/** What the open capture is, and the choices about how to read it. */
@customElement('spi-capture-panel')
export class CapturePanel extends WorkbenchElement {
  static override styles = [baseStyles, fieldStyles, capturePanelStyles];

  @state() private pending?: Pending;

  protected override willUpdate(): void {
    const { capture } = this.state;
    if (this.pending?.capture !== capture) this.pending = capture ? { capture } : undefined;
  }

  override render(): TemplateResult | typeof nothing {
    const { pending } = this;
    if (!pending) return nothing;
    const { capture, change } = pending;
    const { filterGlitches } = captureSettingsOf(this.state);
    const canApply = hasRequiredPins(change?.pins ?? capture.summary.pins);
    const submit = (event: Event): void => {
      event.preventDefault();
      if (change) this.apply();
    };
    return html`<form @submit=${submit}>
      ${this.renderFacts(capture)} ${this.renderPins(pending)}
      <section>
        <h3>Reading</h3>
        <div class="fields">
          ${thresholdField(capture, pending, this.propose)} ${resolutionField(capture, pending, this.propose)}
          ${startStateFields({ ...capture.settings, ...change }, this.propose)}
          ${glitchFilterField(capture.analysis, filterGlitches, (more) => this.apply(more))}
        </div>
      </section>
      <footer ?hidden=${!change}>
        <button class="primary" ?disabled=${!canApply}>Apply</button>
        <button type="button" @click=${() => (this.pending = { capture })}>Discard</button>
        ${canApply ? nothing : html`<span class="muted">CS and SCK are needed.</span>`}
      </footer>
    </form>`;
  }

  private readonly propose = (more: CaptureSettings): void => {
    if (this.pending) this.pending.change = { ...this.pending.change, ...more };
    this.requestUpdate();
  };

  /** A choice that acts at once takes those that wait along, since they would otherwise lapse. */
  private apply(more: CaptureSettings = {}): void {
    if (this.renderRoot.querySelector('form')?.reportValidity())
      void this.workbench.changeCapture({ ...this.pending?.change, ...more });
    this.requestUpdate();
  }

  private renderFacts(capture: OpenCapture): TemplateResult {
    const { trace } = capture.analysis;
    return html`<section>
      <div class="row">
        <h2>${nameOfFiles(capture.files)}</h2>
        ${addFileButton((files) => this.workbench.open(withMoreFiles(capture, files)))}
      </div>
      <dl class="fields">
        <dt>Format</dt>
        <dd>${capture.summary.format}</dd>
        <dt>Length</dt>
        <dd>${formatDuration(trace.end - trace.start)}</dd>
        <dt>Resolution</dt>
        <dd>${describeResolution(trace.resolution)}</dd>
      </dl>
    </section>`;
  }

  private renderPins({ capture, change }: Pending): TemplateResult {
    const { summary, settings } = capture;
    const pins = change?.pins ?? summary.pins;
    const select = (cs: string): TemplateResult =>
      html`<button type="button" class="link" @click=${() => this.apply({ pins: { ...pins, cs } })}>
        ${shownName(cs)}
      </button>`;
    return html`<section class="pins">
      <div class="row">
        <h3>Pins</h3>
        <button
          type="button"
          class="link"
          ?hidden=${!settings.pins}
          @click=${() => this.apply({ pins: undefined })}
        >
          Detect again
        </button>
      </div>
      ${pinFields({ channels: summary.channels, pins }, (chosen) => this.propose({ pins: chosen }), notesOn(capture, pins))}
      <p id="other-selects" class="row" ?hidden=${summary.otherSelects.length === 0}>
        <span class="muted">Other chip selects on this bus:</span> ${summary.otherSelects.map(select)}
      </p>
    </section>`;
  }
}

/** How each pin was found, unless the user is about to change it. */
function notesOn({ summary, analysis }: OpenCapture, pins: PinAssignment): Partial<Record<PinName, string>> {
  const modelled = analysis.soSource === 'model' && !pins.so ? { so: 'SO is drawn from the model.' } : {};
  const found = PIN_NAMES.filter((pin) => pins[pin] !== undefined && pins[pin] === summary.pins[pin]);
  return { ...modelled, ...Object.fromEntries(found.map((pin) => [pin, summary.pinReasons[pin]])) };
}
