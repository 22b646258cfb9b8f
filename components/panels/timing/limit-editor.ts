import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import type { Analysis, TimingResult } from '../../../src/analysis/analysis.ts';
import { limitsToText, parseLimit } from '../../../src/parts/limits.ts';
import { PARAMETERS, type TimingSymbol } from '../../../src/parts/parameters.ts';
import { timingRow } from '../../../src/report/wording.ts';
import { InputError } from '../../../src/signal/input-error.ts';
import type { WorkbenchElement } from '../../state/workbench-element.ts';

const EXAMPLES: Readonly<Record<string, string>> = { clock: '66 MHz', slew: '0.1 V/ns' };

const keepFromRow = (event: Event): void => event.stopPropagation();

/** Edits the limits of the Timing table in place, one at a time. */
export class LimitEditor implements ReactiveController {
  private edit: { readonly symbol: TimingSymbol; readonly initial: string; error?: string } | null = null;
  /** A row moves when its verdict changes, and loses the focus. So it is held until the next analysis is drawn. */
  private refocus: { readonly symbol: TimingSymbol; readonly outdated: Analysis | null } | null = null;

  constructor(private readonly host: WorkbenchElement) {
    host.addController(this);
  }

  hostUpdated(): void {
    if (!this.refocus) return;
    const { symbol, outdated } = this.refocus;
    if (outdated !== this.host.workbench.state.analysis) this.refocus = null;
    if (this.host.ownerDocument.activeElement === this.host.ownerDocument.body)
      this.host.shadowRoot?.getElementById(`limit-${symbol}`)?.focus();
  }

  errorOf(symbol: TimingSymbol): string | undefined {
    return this.edit?.symbol === symbol ? this.edit.error : undefined;
  }

  renderLimit(result: TimingResult): TemplateResult {
    const { symbol, limit } = result;
    const text = timingRow(result).limit;
    if (PARAMETERS[symbol].group === 'host')
      return html`<span class="fixed" title="This is the host's ${symbol} setting">${text}</span>`;
    if (this.edit?.symbol === symbol)
      return html`<input
        aria-label="Limit of ${symbol}"
        aria-invalid=${Boolean(this.edit.error)}
        placeholder=${EXAMPLES[PARAMETERS[symbol].group] ?? '30 ns'}
        spellcheck="false"
        .value=${this.edit.initial}
        @click=${keepFromRow}
        @keydown=${this.onKey}
        @blur=${this.onBlur}
      />`;
    return html`<button
      id="limit-${symbol}"
      class="link editable"
      aria-label="Edit the limit of ${symbol}: ${limit ? text : 'none'}"
      title="Edit this limit"
      @click=${(event: Event) => this.begin(event, result)}
    >
      ${limit ? text : 'Set'}
    </button>`;
  }

  renderRestore(symbol: TimingSymbol): TemplateResult | typeof nothing {
    const { workbench } = this.host;
    if (!workbench.state.limits[symbol]) return nothing;
    const restore = (event: Event): void => {
      keepFromRow(event);
      const others = Object.entries(workbench.state.limits).filter(([name]) => name !== symbol);
      this.refocus = { symbol, outdated: workbench.state.analysis };
      void workbench.setLimits(Object.fromEntries(others));
    };
    return html`<button class="link restore" aria-label="Restore ${symbol}" @click=${restore}>
      Restore
    </button>`;
  }

  private async begin(event: Event, { symbol, limit }: TimingResult): Promise<void> {
    keepFromRow(event);
    this.edit = { symbol, initial: limit ? limitsToText({ [symbol]: limit })[symbol] : '' };
    this.refocus = null;
    this.host.requestUpdate();
    await this.host.updateComplete;
    const input = this.host.renderRoot.querySelector('input');
    input?.focus();
    input?.select();
  }

  private readonly onKey = (event: KeyboardEvent): void => {
    if (!this.edit || (event.key !== 'Enter' && event.key !== 'Escape')) return;
    event.preventDefault();
    const { symbol } = this.edit;
    if (event.key === 'Enter') this.commit((event.target as HTMLInputElement).value);
    else this.edit = null;
    if (!this.edit) this.refocus = { symbol, outdated: this.host.workbench.state.analysis };
    this.host.requestUpdate();
  };

  private readonly onBlur = (event: Event): void => {
    if (!this.edit) return;
    this.commit((event.target as HTMLInputElement).value);
    this.host.requestUpdate();
  };

  /** Text that was left as it was changes nothing, so that the limit keeps its source. */
  private commit(text: string): void {
    if (!this.edit) return;
    const { symbol, initial } = this.edit;
    const { workbench } = this.host;
    try {
      if (text.trim() !== initial)
        void workbench.setLimits({ ...workbench.state.limits, [symbol]: parseLimit(symbol, text) });
      this.edit = null;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.edit = { symbol, initial, error: error.message };
    }
  }
}
