import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { TimingResult } from '../../src/engine/analysis.ts';
import type { TimingSymbol } from '../../src/parts/parameters.ts';
import { describeResolution, timingRow } from '../../src/report/wording.ts';
import { statusLabel } from '../common/status.ts';
import { baseStyles } from '../common/styles.ts';
import { NO_SELECTION } from '../state/state.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';

const ORDER: readonly TimingResult['verdict'][] = ['fail', 'inconclusive', 'pass', 'unmeasured'];

/** Each timing parameter's worst case against its limit. Those that need attention come first. */
@customElement('spi-timing')
export class Timing extends WorkbenchElement {
  static override styles = [
    baseStyles,
    css`
      :host {
        display: block;
        overflow: auto;
        scroll-padding-top: 2.4em;
      }
      table {
        width: 100%;
        border-spacing: 0;
        font-variant-numeric: tabular-nums;
      }
      caption {
        padding: 0.7em 1.2em;
        caption-side: bottom;
        text-align: left;
      }
      th,
      td {
        padding: 0.32em 0.6em;
        border-bottom: 1px solid var(--spi-hover);
        font-weight: inherit;
        text-align: left;
      }
      tr > :first-child {
        padding-left: 1.2em;
      }
      thead th {
        position: sticky;
        top: 0;
        border-color: var(--spi-border);
        background: var(--spi-surface);
        color: var(--spi-muted);
        font-weight: 500;
      }
      .number {
        text-align: right;
      }
      .number,
      tbody th {
        white-space: nowrap;
      }
      .symbol {
        display: inline-block;
        min-width: 5.8em;
        font-weight: 600;
      }
      .status {
        margin-right: 0.6em;
        vertical-align: top;
      }
      .measured {
        cursor: pointer;
      }
      .measured:hover {
        background: var(--spi-chrome);
      }
      .measured[aria-current='true'] {
        background: var(--spi-selected);
        box-shadow: inset 3px 0 var(--spi-accent);
      }
      .hint {
        display: inline-block;
        font-size: 0.92em;
      }
    `,
  ];

  private scrolledTo: TimingSymbol | null = null;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.scrolledTo = null;
  }

  override render(): TemplateResult | typeof nothing {
    const { analysis } = this.state;
    if (!analysis) return nothing;
    const results = ORDER.flatMap((verdict) =>
      analysis.timing.filter((result) => result.verdict === verdict),
    );
    return html`<table>
      <caption class="muted">
        Resolution: ${describeResolution(analysis.trace.resolution)}
      </caption>
      <thead>
        <tr>
          <th scope="col">Parameter</th>
          ${['Count', 'Worst', 'Limit', 'Margin'].map((name) => html`<th scope="col" class="number">${name}</th>`)}
          <th scope="col">Source</th>
          <th scope="col">Verdict</th>
        </tr>
      </thead>
      <tbody>
        ${results.map((result) => this.renderRow(result))}
      </tbody>
    </table>`;
  }

  protected override updated(): void {
    const { symbol } = this.state.selection;
    if (symbol === this.scrolledTo) return;
    this.scrolledTo = symbol;
    this.renderRoot.querySelector('[aria-current=true]')?.scrollIntoView({ block: 'nearest' });
  }

  private renderRow(result: TimingResult): TemplateResult {
    const { symbol, worst } = result;
    const row = timingRow(result);
    const show = (): void => {
      if (worst) this.workbench.show({ ...NO_SELECTION, symbol, transaction: worst.transaction });
    };
    // The button is for the keyboard. Its click reaches the row.
    const label = worst
      ? html`<button class="link symbol" aria-label="Show the worst ${row.symbol}">${row.symbol}</button>`
      : html`<span class="symbol">${row.symbol}</span>`;
    return html`<tr
      class=${worst ? 'measured' : 'muted'}
      aria-current=${symbol === this.state.selection.symbol}
      @click=${show}
    >
      <th scope="row" title=${row.span}>${label} ${row.name}</th>
      ${[row.count, row.worst, row.limit, row.margin].map((text) => html`<td class="number">${text}</td>`)}
      <td class="muted">${row.source}</td>
      <td>
        ${statusLabel(result.verdict, row.verdict)}
        ${row.hint ? html`<span class="hint muted">${row.hint}</span>` : nothing}
      </td>
    </tr>`;
  }
}
