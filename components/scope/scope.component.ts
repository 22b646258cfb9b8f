import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import type { Analysis } from '../../src/analysis/analysis.ts';
import { DEFAULT_PART } from '../../src/parts/catalog.ts';
import { InputError } from '../../src/signal/input-error.ts';
import { baseStyles } from '../common/styles.ts';
import { tokenStyles } from '../editor/tokens.ts';
import { answersStyles, renderAnswers } from '../panels/findings-summary.ts';
import { selectionOfFinding } from '../state/selection.ts';
import type { SpiWaveform } from '../waveform/waveform.component.ts';
import { CAPTURE_ATTRIBUTES } from './attributes.ts';
import { renderBar } from './bar.ts';
import { ContentController } from './content.ts';
import { renderEditor } from './light-editor.ts';
import { type Loaded, Loader, type ScopeError, type ScopeReport } from './loader.ts';
import { renderErrors, renderFinding, renderLimits, summarizeLimits } from './results.ts';
import { scopeStyles } from './scope.styles.ts';
import { applyView, showEdited } from './view.ts';

const INPUTS = ['src', 'partId', 'limits', ...CAPTURE_ATTRIBUTES] as const;

/**
 * A scenario or a capture, with its waveform, its verdict and its findings.
 *
 * @tagname spi-scope
 * @fires {CustomEvent<ScopeReport>} spi-load - An analysis is on show. `detail` is `report`.
 * @fires {CustomEvent<ScopeError>} spi-error - Something could not be used: `{ message }`, and for a mistake in a scenario `line` and `column`.
 * @fires {CustomEvent} spi-select - The user selected something, or nothing: `{ transaction, finding, occurrence }`, each an index or null.
 * @csspart frame - The box around everything.
 * @csspart bar - The verdict and the buttons.
 * @csspart editor - The scenario's text.
 * @csspart errors - What could not be used.
 * @csspart waveform - The waveform.
 * @csspart findings - The findings, the four answers and the timing table.
 * @cssprop --spi-height - The height of the waveform: 340px by default, and at least 280px.
 * @cssprop --spi-mono - The font of the editor.
 * @cssprop --spi-surface - The background.
 * @cssprop --spi-text - Text.
 * @cssprop --spi-muted - Lesser text.
 * @cssprop --spi-border - Borders and the grid.
 * @cssprop --spi-accent - The selection, the cursor and links.
 * @cssprop --spi-error - Errors.
 * @cssprop --spi-warning - Warnings, and what is inconclusive.
 * @cssprop --spi-ok - What passes.
 * @cssprop --spi-trace - The signals.
 * @cssprop --spi-opcode - Opcode fields.
 * @cssprop --spi-address - Address fields.
 * @cssprop --spi-data - Data fields.
 */
export class SpiScope extends LitElement {
  /** @internal */
  static override styles = [baseStyles, tokenStyles, scopeStyles, answersStyles];

  /** The URL of a scenario or a capture. It wins over the element's text. */
  @property() src?: string;
  /** A part's id, such as `w25q80dv`. Default: the scenario's own or the one that the trace shows, else `at25dl081`. */
  @property({ attribute: 'part' }) partId?: string;
  /** Overrides of the part's limits, such as `tCSH=30ns, fCLK=50MHz`. They are shown as the user's. */
  @property() limits?: string;
  /** `all`, `1us..2.5us`, `transaction 2` or `finding tDS`. Default: the first error or warning, else all. */
  @property() view?: string;
  /** Shows a scenario's text, which the reader may change. */
  @property({ type: Boolean }) editable = false;
  /** `light`, `dark` or `system`. Default: the page's `color-scheme`. */
  @property({ reflect: true }) theme?: 'light' | 'dark' | 'system';
  /** A capture's channels, such as `cs=D0,sck=D1,si=D2,so=D3`. A pin that is left out is found from the file, and an empty name is not connected. */
  @property() pins?: string;
  /** The chip at the start of a capture: `unknown`, the default, or `power-up`, and any of the modes `asleep`, `continuous-read`, `qpi` and `4-byte`. Commas combine them: `power-up,qpi`. */
  @property() state?: string;
  /** How far a capture's intervals may be off, such as `2ns` or `500MS/s`. Default: from the file. */
  @property() resolution?: string;
  /** Between low and high on a capture's analog channels, such as `0.9V`. Default: midway. */
  @property() threshold?: string;
  /** Whether a capture is analysed without its spikes of one sample: `on`, `off` or `auto`, the default, which does so if the replies show that the chip saw none. */
  @property({ attribute: 'glitch-filter' }) glitchFilter?: 'auto' | 'on' | 'off';

  @state() private loaded?: Loaded;
  /** The latest analysis. It stays, dimmed, while an edit has a mistake. */
  @state() private shown?: Analysis;
  @state() private edited?: string;
  @state() private selected?: number | null;
  @state() private viewError?: ScopeError;
  @state() private showsLimits = false;
  /** The scenario as the page gave it. */
  private original?: string;
  /** What was set as `scenario`, which wins over `src` and the content. */
  private assigned?: string;
  private isDue = true;
  private isNewSubject = true;
  private readonly loader = new Loader();
  private readonly content = new ContentController(this, () => this.startOver());

  /** The scenario's text, with the reader's edits. Empty for a capture. Setting it runs the new text. */
  @property({ attribute: false })
  get scenario(): string {
    return this.edited ?? this.original ?? '';
  }
  set scenario(text: string) {
    this.startOver(text);
  }

  /** What `spiscope check --json` prints, without `transactions`. Undefined while there is no verdict. */
  get report(): ScopeReport | undefined {
    return this.loaded?.result?.report;
  }

  /** The `<spi-waveform>` inside. Null before the element is first drawn. */
  get waveform(): SpiWaveform | null {
    return this.shadowRoot?.querySelector<SpiWaveform>('spi-waveform') ?? null;
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only moved is back by then.
    queueMicrotask(() => {
      if (!this.isConnected && this.loader.cancel()) this.isDue = true;
    });
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (changed.has('src') && this.src && this.hasUpdated) this.assigned = undefined;
    if (changed.has('src')) this.startOver(this.assigned);
    this.isDue ||= INPUTS.some((name) => changed.has(name));
    if (changed.has('view')) this.showView();
    if (this.isDue && this.isConnected && this.content.isComplete) void this.load();
  }

  protected override render(): TemplateResult {
    const { shown, loaded, viewError } = this;
    const errors = viewError && loaded?.result ? [viewError] : (loaded?.errors ?? []);
    const staleness = loaded?.result ? '' : 'out-of-date';
    const hasEditor = this.editable && this.original !== undefined;
    const reset = this.edited === undefined ? undefined : (): void => this.reset();
    return html`<div part="frame" class="frame">
      ${hasEditor ? renderEditor(this.scenario, shown?.part ?? DEFAULT_PART, errors, (text) => this.edit(text)) : nothing}
      ${renderBar(loaded, shown && (this.waveform ?? undefined), reset)}
      <div part="errors" id="errors" class="errors" role="alert">${renderErrors(errors)}</div>
      <spi-waveform
        part="waveform"
        class=${staleness}
        embedded
        ?hidden=${loaded && !shown}
        .analysis=${shown}
        @spi-select=${this.followSelection}
      ></spi-waveform>
      ${shown && html`<div part="findings" class="findings ${staleness}">${this.renderFindings(shown)}</div>`}
    </div>`;
  }

  private renderFindings(analysis: Analysis): TemplateResult {
    const { findings } = analysis;
    const followToggle = (event: Event): boolean =>
      (this.showsLimits = (event.target as HTMLDetailsElement).open);
    const list = html`<ul aria-label="Findings">
      ${findings.map((one, index) => renderFinding(one, index === this.selected, () => this.choose(analysis, index)))}
    </ul>`;
    const answers = html`<div class="summary">
      ${renderAnswers(analysis, { showFrame: (index) => this.chooseFrame(index) })}
    </div>`;
    const hasOnlyNotes = findings.every(({ severity }) => severity === 'note');
    return html`${hasOnlyNotes ? [answers, list] : [list, answers]}
      <details .open=${this.showsLimits} @toggle=${followToggle}>
        <summary>${summarizeLimits(analysis)}</summary>
        ${this.showsLimits ? renderLimits(analysis) : nothing}
      </details>`;
  }

  /** The page gave the element something else to show. */
  private startOver(assigned?: string): void {
    this.original = this.assigned = assigned;
    this.edited = this.loaded = this.shown = undefined;
    this.isDue = this.isNewSubject = true;
    this.requestUpdate();
  }

  private edit(text: string): void {
    this.edited = text;
    this.isDue = true;
  }

  private reset(): void {
    this.edited = undefined;
    this.isDue = this.isNewSubject = true;
    this.renderRoot.querySelector('textarea')?.focus();
  }

  private async load(): Promise<void> {
    this.isDue = false;
    const { scenario: inside, partFile } = this.content.read();
    const scenario =
      this.edited ?? this.assigned ?? (this.src || !(inside || this.editable) ? undefined : inside);
    const attributes = Object.fromEntries(INPUTS.map((name) => [name, this[name] ?? undefined]));
    const loaded = await this.loader.load({ ...attributes, scenario, partFile });
    if (!loaded || this.isDue) return;
    this.original ??= loaded.scenario;
    this.loaded = loaded;
    if (loaded.result) this.show(loaded.result.analysis);
    await this.updateComplete;
    if (loaded.result) this.emit('spi-load', loaded.result.report);
    else this.emit('spi-error', loaded.errors[0]);
  }

  private show(analysis: Analysis): void {
    const { waveform, shown: before } = this;
    this.shown = analysis;
    if (!waveform) return;
    if (before && !this.isNewSubject) showEdited(waveform, before, analysis);
    else {
      waveform.analysis = analysis;
      this.showView();
    }
    this.isNewSubject = false;
    this.followSelection();
  }

  private showView(): void {
    const { waveform, shown } = this;
    this.viewError = undefined;
    if (!waveform || !shown) return;
    if (this.isNewSubject) waveform.clearMarkers();
    try {
      applyView(waveform, shown, this.view);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.emit('spi-error', (this.viewError = { message: error.message }));
    }
    this.followSelection();
  }

  private followSelection(): void {
    this.selected = this.waveform?.selection.finding;
  }

  private choose(analysis: Analysis, index: number): void {
    const { transaction, finding, occurrence } = selectionOfFinding(analysis, index);
    this.waveform?.showFinding(index);
    this.selected = index;
    this.emit('spi-select', { transaction, finding, occurrence });
  }

  private chooseFrame(transaction: number): void {
    this.waveform?.showTransaction(transaction);
    this.selected = null;
    this.emit('spi-select', { transaction, finding: null, occurrence: null });
  }

  private emit(name: string, detail: object): void {
    this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
  }
}
