import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { styleMap } from 'lit/directives/style-map.js';
import { clamp } from '../../../src/render/clamp.ts';
import { RowScroller } from '../../common/row-scroller.ts';
import { baseStyles } from '../../common/styles.ts';
import { selectionOfTransaction } from '../../state/selection.ts';
import type { Selection } from '../../state/state.ts';
import { WorkbenchElement } from '../../state/workbench-element.ts';
import { foldCells, frameCells, headingCells } from './cells.ts';
import { renderDetail } from './detail.ts';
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
  private readonly scroller = new RowScroller(this, {
    count: () => this.rowCount,
    rowHeight: () => this.rowHeight,
    resized: (hasShrunk) => this.resized(hasShrunk),
  });
  private rowHeight = 1;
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

  private get rowCount(): number {
    return this.view?.rows.frame.length ?? 0;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.scrolledTo = null;
  }

  protected override willUpdate(): void {
    const { analysis, selection } = this.state;
    if (analysis !== this.view?.analysis) this.view = analysis && new TableView(analysis);
    this.view?.filterBy(this.filterText);
    this.view?.insistOn(selection === this.selectionBeforeFilter ? null : selection.transaction);
  }

  override render(): TemplateResult {
    const { scroller, view, workbench, filterText, selectedRow: selected } = this;
    const isInView = view && selected !== null && scroller.isShown(selected);
    return html`
      ${view && renderToolbar({ workbench, view, text: filterText, setText: (text) => this.filterBy(text) })}
      <div
        role="grid"
        tabindex="0"
        aria-label="Transactions"
        aria-rowcount=${this.rowCount + 1}
        aria-activedescendant=${isInView ? idOf(view, selected) : nothing}
        style=${styleMap({ '--row-height': `${this.rowHeight}px`, '--address-width': view?.hasLongAddresses ? '5.6em' : '4.4em' })}
        @keydown=${this.moveByKey}
      >
        ${scroller.render(headingCells(), (row) => view && this.renderRow(view, row, selected))}
      </div>
      <footer aria-live="polite">${view && renderDetail(workbench, view)}</footer>
    `;
  }

  protected override updated(): void {
    if (!this.scroller.isMeasured) return;
    const { selection, reveal } = this.state;
    const isNewRequest = reveal !== this.revealed;
    if (selection.transaction === this.scrolledTo && !isNewRequest) return;
    this.scrolledTo = selection.transaction;
    this.revealed = reveal;
    // A request with nothing selected comes with a new trace, which starts from its first row.
    if (selection.transaction !== null || isNewRequest) this.scroller.reveal(this.selectedRow ?? 0);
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

  private filterBy(text: string): void {
    this.filterText = text;
    this.selectionBeforeFilter = this.state.selection;
    void this.updateComplete.then(() => this.scroller.reveal(this.selectedRow ?? 0));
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
    const toggles: Partial<Record<string, boolean>> = {
      Enter: isFold,
      ArrowLeft: isOpen,
      ArrowRight: isFold && !isOpen,
    };
    if (!toggles[key]) return false;
    view.setOpen(frame, !isOpen);
    this.scrolledTo = null;
    this.requestUpdate();
    return true;
  }

  private moveByKey(event: KeyboardEvent): void {
    const { scroller, view, rowCount: count, selectedRow: selected } = this;
    if (!view) return;
    if (selected !== null && this.foldByKey(view, selected, event.key)) return event.preventDefault();
    const from = selected ?? scroller.shown.first;
    const step = selected === null ? 0 : 1;
    const page = Math.max(1, scroller.pageRows);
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

  private resized(hasShrunk: boolean): void {
    this.rowHeight = Math.round(ROW_HEIGHT_EM * parseFloat(getComputedStyle(this).fontSize));
    // The footer grows with its text, and must not cover the row that it describes.
    if (hasShrunk) this.scrolledTo = null;
  }
}
