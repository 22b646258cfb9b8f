import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { styleMap } from 'lit/directives/style-map.js';
import type { Analysis } from '../../src/engine/analysis.ts';
import { explainTransaction } from '../../src/engine/query/explain.ts';
import { readTransaction } from '../../src/engine/query/transactions.ts';
import { describeTransaction } from '../../src/report/wording.ts';
import { formatDuration } from '../../src/signal/time.ts';
import { clamp, formatCount } from '../common/numbers.ts';
import { type RowList, rowsInView, scrollHeightOf, scrollTopShowing } from '../common/row-window.ts';
import { statusLabel } from '../common/status.ts';
import { baseStyles } from '../common/styles.ts';
import { selectionOfTransaction } from '../state/selection.ts';
import type { Selection } from '../state/state.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { transactionLink } from './transaction-link.ts';
import { transactionsStyles } from './transactions.styles.ts';

const ROW_HEIGHT_EM = 2.1;
const HEADINGS = {
  index: '#',
  start: 'Start',
  command: 'Command',
  address: 'Address',
  clocks: 'Clocks',
  data: 'Data',
  outcome: 'Outcome',
  explanation: 'What the chip did',
};

/** The table of transactions. Only the rows in view exist, read straight from the analysis's columns. */
@customElement('spi-transactions')
export class Transactions extends WorkbenchElement {
  static override styles = [baseStyles, transactionsStyles];

  @query('[role=grid]') private grid!: HTMLElement;
  private readonly resizes = new ResizeObserver(() => this.measure());
  private rowHeight = 1;
  private gridHeight = 0;
  private gridScrollTop = 0;
  private scrolledTo: number | null = null;
  private revealed: Selection | null = null;

  /** The heading takes the first row of the grid's height. */
  private get list(): RowList {
    const count = this.state.analysis?.transactions.count ?? 0;
    return { count, rowHeight: this.rowHeight, windowHeight: Math.max(0, this.gridHeight - this.rowHeight) };
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
    this.gridHeight = 0;
    this.scrolledTo = null;
  }

  override render(): TemplateResult {
    const { analysis, selection } = this.state;
    const { list } = this;
    const { first, end, hidden } = rowsInView(list, this.gridScrollTop);
    const rows = Array.from(
      { length: end - first },
      (_, i) => analysis && this.renderRow(analysis, first + i),
    );
    const selected = selection.transaction;
    const isInView = selected !== null && selected >= first && selected < end;
    return html`
      <div
        role="grid"
        tabindex="0"
        aria-label="Transactions"
        aria-rowcount=${list.count + 1}
        aria-activedescendant=${isInView ? `row-${selected}` : nothing}
        style=${styleMap({ '--row-height': `${list.rowHeight}px` })}
        @scroll=${this.followScroll}
        @keydown=${this.moveByKey}
      >
        <div style=${styleMap({ height: `${scrollHeightOf(list) + list.rowHeight}px` })}>
          <div class="window" style=${styleMap({ maxHeight: `${this.gridHeight}px` })}>
            <div role="row" class="head" aria-rowindex="1">
              ${Object.entries(HEADINGS).map(
                ([name, heading]) => html`<span role="columnheader" class=${name}>${heading}</span>`,
              )}
            </div>
            <div role="rowgroup" style=${styleMap({ translate: `0 ${-hidden}px` })}>${rows}</div>
          </div>
        </div>
      </div>
      <footer aria-live="polite">${analysis && this.renderDetail(analysis, selected)}</footer>
    `;
  }

  protected override updated(): void {
    if (this.gridHeight === 0) return this.resizes.observe(this.grid);
    const { selection, reveal } = this.state;
    const isNewRequest = reveal !== this.revealed;
    if (selection.transaction === this.scrolledTo && !isNewRequest) return;
    this.scrolledTo = selection.transaction;
    this.revealed = reveal;
    // A request with nothing selected comes with a new trace, which starts from its first row.
    if (selection.transaction !== null || isNewRequest) this.scrollToRow(selection.transaction ?? 0);
  }

  private renderRow(analysis: Analysis, index: number): TemplateResult {
    const transaction = readTransaction(analysis, index);
    const { opcode, command, address, data } = describeTransaction(transaction);
    const explanation = explainTransaction(analysis, index);
    return html`<div
      id="row-${index}"
      role="row"
      aria-rowindex=${index + 2}
      aria-selected=${index === this.state.selection.transaction}
      @click=${() => this.select(index)}
    >
      <span role="gridcell" class="index muted">${index}</span>
      <span role="gridcell" class="start">${formatDuration(transaction.start, 8)}</span>
      <span role="gridcell" class="command" title=${command}
        ><span class="mono muted">${opcode}</span> ${command}</span
      >
      <span role="gridcell" class="address mono">${address}</span>
      <span role="gridcell" class="clocks">${formatCount(transaction.clocks)}</span>
      <span role="gridcell" class="data mono" title=${data}>${data}</span>
      <span role="gridcell" class="outcome">${statusLabel(transaction.outcome)}</span>
      <span role="gridcell" class="explanation muted" title=${explanation}>${explanation}</span>
    </div>`;
  }

  private renderDetail(analysis: Analysis, index: number | null): TemplateResult {
    if (analysis.transactions.count === 0) {
      return html`No transactions: SCK never rises while CS is low.`;
    }
    if (index === null) return html`<span class="muted">Choose a row to see it on the waveform.</span>`;
    return html`<strong>#${index}</strong> ${explainTransaction(analysis, index)}
      ${transactionLink(this.workbench, 'Caused by', readTransaction(analysis, index).cause)}`;
  }

  private select(index: number): void {
    this.workbench.show(selectionOfTransaction(index));
  }

  private moveByKey(event: KeyboardEvent): void {
    const { count, rowHeight, windowHeight } = this.list;
    const selected = this.state.selection.transaction;
    const from = selected ?? rowsInView(this.list, this.gridScrollTop).first;
    const step = selected === null ? 0 : 1;
    const page = Math.max(1, Math.floor(windowHeight / rowHeight));
    const targets: Partial<Record<string, number>> = {
      ArrowUp: from - step,
      ArrowDown: from + step,
      PageUp: from - page,
      PageDown: from + page,
      Home: 0,
      End: count - 1,
      Enter: from,
    };
    const target = targets[event.key];
    if (target === undefined || count === 0) return;
    event.preventDefault();
    this.select(clamp(target, 0, count - 1));
  }

  private scrollToRow(index: number): void {
    this.grid.scrollTop = scrollTopShowing(this.list, index, this.grid.scrollTop);
  }

  private followScroll(): void {
    this.gridScrollTop = this.grid.scrollTop;
    this.requestUpdate();
  }

  private measure(): void {
    this.rowHeight = Math.round(ROW_HEIGHT_EM * parseFloat(getComputedStyle(this).fontSize));
    // The footer grows with its text, and must not cover the row that it describes.
    if (this.grid.clientHeight < this.gridHeight) this.scrolledTo = null;
    this.gridHeight = this.grid.clientHeight;
    this.followScroll();
  }
}
