import { html, type LitElement, type ReactiveController, type TemplateResult } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import { type RowList, rowsInView, type RowWindow, scrollHeightOf, scrollTopShowing } from './row-window.ts';

interface Table {
  readonly count: () => number;
  readonly rowHeight: () => number;
  /** Called after the grid is measured, the first time too. */
  readonly resized: (hasShrunk: boolean) => void;
}

/** Scrolls the host's `[role=grid]`, of which only the heading and the rows in view exist. */
export class RowScroller implements ReactiveController {
  private readonly resizes = new ResizeObserver(() => this.measure());
  private height = 0;
  private scrollTop = 0;

  constructor(
    private readonly host: LitElement,
    private readonly table: Table,
  ) {
    host.addController(this);
  }

  get isMeasured(): boolean {
    return this.height > 0;
  }

  get shown(): RowWindow {
    return rowsInView(this.list, this.scrollTop);
  }

  /** How many whole rows fit. */
  get pageRows(): number {
    const { windowHeight, rowHeight } = this.list;
    return Math.floor(windowHeight / rowHeight);
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  hostUpdated(): void {
    if (this.isMeasured || !this.host.isConnected) return;
    this.resizes.observe(this.grid);
    this.grid.addEventListener('scroll', this.followScroll);
  }

  hostDisconnected(): void {
    this.resizes.disconnect();
    this.height = 0;
  }

  isShown(row: number): boolean {
    const { first, end } = this.shown;
    return row >= first && row < end;
  }

  /** Scrolls as little as will show the whole row. */
  reveal(row: number): void {
    this.scrollTo(scrollTopShowing(this.list, row, this.grid.scrollTop));
  }

  putAtTop(row: number): void {
    this.scrollTo(scrollTopShowing(this.list, row, Infinity));
  }

  /** The grid's content. */
  render(headings: unknown, renderRow: (row: number) => unknown): TemplateResult {
    const { list } = this;
    const { first, end, hidden } = this.shown;
    return html`<div style=${styleMap({ height: `${scrollHeightOf(list) + list.rowHeight}px` })}>
      <div class="window" style=${styleMap({ maxHeight: `${this.height}px` })}>
        <div role="row" class="head" aria-rowindex="1">${headings}</div>
        <div role="rowgroup" style=${styleMap({ translate: `0 ${-hidden}px` })}>
          ${Array.from({ length: end - first }, (_, index) => renderRow(first + index))}
        </div>
      </div>
    </div>`;
  }

  private get grid(): Element {
    return this.host.renderRoot.querySelector('[role=grid]') as Element;
  }

  /** The heading takes the first row of the grid's height. */
  private get list(): RowList {
    const rowHeight = this.table.rowHeight();
    return { count: this.table.count(), rowHeight, windowHeight: Math.max(0, this.height - rowHeight) };
  }

  private scrollTo(top: number): void {
    this.grid.scrollTop = top;
    // The scroll event would come a frame late, and the host may be in the middle of an update.
    queueMicrotask(this.followScroll);
  }

  private readonly followScroll = (): void => {
    this.scrollTop = this.grid.scrollTop;
    this.host.requestUpdate();
  };

  private measure(): void {
    const before = this.height;
    this.height = this.grid.clientHeight;
    this.followScroll();
    this.table.resized(this.height < before);
  }
}
