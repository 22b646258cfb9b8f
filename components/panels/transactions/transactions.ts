import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { styleMap } from 'lit/directives/style-map.js';
import { explainTransaction } from '../../../src/engine/query/explain.ts';
import { readTransaction } from '../../../src/engine/query/transactions.ts';
import { describeBusyTime } from '../../../src/report/busy-time.ts';
import { transactionsCsv } from '../../../src/report/transactions-csv.ts';
import { clamp } from '../../common/numbers.ts';
import { type RowList, rowsInView, scrollHeightOf, scrollTopShowing } from '../../common/row-window.ts';
import { baseStyles } from '../../common/styles.ts';
import { selectionOfTransaction } from '../../state/selection.ts';
import type { Selection } from '../../state/state.ts';
import { WorkbenchElement } from '../../state/workbench-element.ts';
import { saveText } from '../save-export.ts';
import { transactionLink } from '../transaction-link.ts';
import { foldCells, frameCells, HEADINGS } from './cells.ts';
import { renderToolbar } from './toolbar.ts';
import { TableView } from './table-view.ts';
import { transactionsStyles } from './transactions.styles.ts';

const ROW_HEIGHT_EM = 2.1;

function idOf({ rows }: TableView, row: number): string {
  return `${rows.size[row] > 1 ? 'fold' : 'row'}-${rows.frame[row]}`;
}

/** The table of transactions. Only the rows in view exist, read straight from the analysis's columns. */
@customElement('spi-transactions')
export class Transactions extends WorkbenchElement {
  static override styles = [baseStyles, transactionsStyles];

  @state() private filterText = '';
  @query('[role=grid]') private grid!: HTMLElement;
  private readonly resizes = new ResizeObserver(() => this.measure());
  private rowHeight = 1;
  private gridHeight = 0;
  private gridScrollTop = 0;
  private scrolledTo: number | null = null;
  private revealed: Selection | null = null;
  private view: TableView | null = null;
  /** A filter may hide what was selected before it was typed, but not what is selected afterwards. */
  private selectionBeforeFilter: Selection | null = null;
  /** An open fold has the same frame as the row below it. This selection means the fold. */
  private selectionOfFold: Selection | null = null;

  private get selectedRow(): number | null {
    const { view } = this;
    const { selection } = this.state;
    const row = view?.rowOf(selection.transaction) ?? null;
    if (!view || !row || selection !== this.selectionOfFold) return row;
    return view.rows.frame[row - 1] === selection.transaction ? row - 1 : row;
  }

  /** The heading takes the first row of the grid's height. */
  private get list(): RowList {
    const count = this.view?.rows.frame.length ?? 0;
    return { count, rowHeight: this.rowHeight, windowHeight: Math.max(0, this.gridHeight - this.rowHeight) };
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
    this.gridHeight = 0;
    this.scrolledTo = null;
  }

  protected override willUpdate(): void {
    const { analysis, selection } = this.state;
    if (analysis !== this.view?.analysis) this.view = analysis && new TableView(analysis);
    this.view?.filterBy(this.filterText);
    this.view?.insistOn(selection === this.selectionBeforeFilter ? null : selection.transaction);
  }

  override render(): TemplateResult {
    const { list, view, selectedRow: selected } = this;
    const { first, end, hidden } = rowsInView(list, this.gridScrollTop);
    const rows = Array.from(
      { length: end - first },
      (_, i) => view && this.renderRow(view, first + i, selected),
    );
    const isInView = selected !== null && selected >= first && selected < end;
    return html`
      ${view && renderToolbar({ view, text: this.filterText, setText: (text) => this.filterBy(text), save: () => this.save(view) })}
      <div
        role="grid"
        tabindex="0"
        aria-label="Transactions"
        aria-rowcount=${list.count + 1}
        aria-activedescendant=${view && isInView ? idOf(view, selected) : nothing}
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
      <footer aria-live="polite">${view && this.renderDetail(view)}</footer>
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
    if (selection.transaction !== null || isNewRequest) this.scrollToRow(this.selectedRow ?? 0);
  }

  private renderRow(view: TableView, row: number, selected: number | null): TemplateResult {
    const frame = view.rows.frame[row];
    const isFold = view.rows.size[row] > 1;
    const toggle = (): void => view.setOpen(frame, !view.isOpen(frame));
    return html`<div
      id=${idOf(view, row)}
      role="row"
      class=${classMap({ fold: isFold, inside: !isFold && view.isOpen(frame), outside: !view.passes(frame) })}
      aria-rowindex=${row + 2}
      aria-selected=${row === selected}
      @click=${() => this.select(view, row)}
    >
      ${isFold ? foldCells(view, row, toggle) : frameCells(view, frame)}
    </div>`;
  }

  private renderDetail(view: TableView): TemplateResult {
    const { analysis, problem } = view;
    const index = this.state.selection.transaction;
    if (problem) return html`<span class="tone-error">${problem}</span>`;
    if (analysis.transactions.count === 0) return html`No transactions: SCK never rises while CS is low.`;
    if (this.list.count === 0) return html`No frame passes the filter.`;
    if (index === null) return html`<span class="muted">Choose a row to see it on the waveform.</span>`;
    const busy = view.busyTimeAt(index);
    return html`<strong>#${index}</strong>
      ${view.passes(index) ? nothing : html`<em>Outside the filter.</em>`}
      ${explainTransaction(analysis, index)}
      ${transactionLink(this.workbench, 'Caused by', readTransaction(analysis, index).cause)}
      ${busy && transactionLink(this.workbench, `${describeBusyTime(analysis, busy)}, from the CS rise of`, busy.operation)}`;
  }

  private filterBy(text: string): void {
    this.filterText = text;
    this.selectionBeforeFilter = this.state.selection;
    void this.updateComplete.then(() => this.scrollToRow(this.selectedRow ?? 0));
  }

  private save({ analysis, frames }: TableView): void {
    let written = 0;
    function* counting(): Generator<number> {
      for (; written < frames.length; written++) yield frames[written];
    }
    const pieces = transactionsCsv(analysis, counting());
    void saveText(this.workbench, 'transactions.csv', pieces, () => written / frames.length);
  }

  private select({ rows }: TableView, row: number): void {
    const selection = selectionOfTransaction(rows.frame[row]);
    this.selectionOfFold = rows.size[row] > 1 ? selection : null;
    this.grid.focus({ preventScroll: true });
    this.workbench.show(selection);
  }

  /** Right opens a fold, Left closes it from any of its rows, and Enter does either. False if the key is not for one. */
  private foldByKey(view: TableView, row: number, key: string): boolean {
    const frame = view.rows.frame[row];
    const isFold = view.rows.size[row] > 1;
    const isOpen = view.isOpen(frame);
    const applies = key === 'Enter' ? isFold : isOpen ? key === 'ArrowLeft' : isFold && key === 'ArrowRight';
    if (!applies) return false;
    view.setOpen(frame, !isOpen);
    this.scrolledTo = null;
    this.requestUpdate();
    return true;
  }

  private moveByKey(event: KeyboardEvent): void {
    const { count, rowHeight, windowHeight } = this.list;
    const { view, selectedRow: selected } = this;
    if (!view) return;
    if (selected !== null && this.foldByKey(view, selected, event.key)) return event.preventDefault();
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
    this.select(view, clamp(target, 0, count - 1));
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
