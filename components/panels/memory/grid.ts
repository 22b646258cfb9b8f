import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, query, state } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { styleMap } from 'lit/directives/style-map.js';
import { byteIn, type MemoryByte, type MemoryRange } from '../../../src/engine/query/memory.ts';
import { formatHex } from '../../../src/signal/byte.ts';
import { clamp } from '../../common/numbers.ts';
import { type RowList, rowsInView, scrollHeightOf, scrollTopShowing } from '../../common/row-window.ts';
import { baseStyles } from '../../common/styles.ts';
import { memoryGridStyles, ROW_HEIGHT } from './memory.styles.ts';
import { hexOf, momentStyles } from '../moment.ts';

const COLUMNS = Array.from({ length: 16 }, (_, column) => column);
const WIDTH = COLUMNS.length;

function characterOf({ value, content }: MemoryByte): string {
  if (content === 'unknown') return ' ';
  return value >= 0x20 && value < 0x7f ? String.fromCharCode(value) : '·';
}

/** "48h, just changed". */
export function describeByte({ value, content, justChanged }: MemoryByte): string {
  const words = { unknown: 'unknown', erased: `${formatHex(value)}, erased`, data: formatHex(value) };
  return words[content] + (justChanged ? ', just changed' : '');
}

/**
 * A hex and text view in which only the rows in view exist.
 *
 * @fires pick - The user chose a byte: its address.
 * @fires open - The user asked where the active byte came from.
 */
@customElement('spi-memory-grid')
export class MemoryGrid extends LitElement {
  static override styles = [baseStyles, momentStyles, memoryGridStyles];

  @property({ attribute: false }) read!: (address: number, length: number) => MemoryRange;
  @property({ type: Number }) size = 0;
  /** The byte with the focus ring. It is scrolled into view when it changes. */
  @property({ type: Number }) active = 0;
  @property({ attribute: false }) counter: number | null = null;

  @state() private height = 0;
  @state() private offset = 0;
  @query('[role=grid]') private grid!: HTMLElement;
  private readonly resizes = new ResizeObserver(() => (this.height = this.grid.clientHeight));

  /** The heading takes the first row of the height. */
  private get list(): RowList {
    const windowHeight = Math.max(0, this.height - ROW_HEIGHT);
    return { count: this.size / WIDTH, rowHeight: ROW_HEIGHT, windowHeight };
  }

  override connectedCallback(): void {
    super.connectedCallback();
    void this.updateComplete.then(() => this.resizes.observe(this.grid));
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
    this.height = 0;
  }

  /** Scrolls to the active byte. One that is far away comes to rest near the top, with what follows it in view. */
  revealActive(): void {
    const { list, grid } = this;
    const row = Math.floor(this.active / WIDTH);
    const { first, end } = rowsInView(list, grid.scrollTop);
    const isFar = row < first - 1 || row > end;
    const from = isFar ? scrollTopShowing(list, Math.max(0, row - 2), Infinity) : grid.scrollTop;
    grid.scrollTop = scrollTopShowing(list, row, from);
    grid.dispatchEvent(new Event('scroll'));
  }

  override render(): TemplateResult {
    const { list } = this;
    const { first, end, hidden } = rowsInView(list, this.offset);
    const range = this.read(first * WIDTH, (end - first) * WIDTH);
    const isInView = this.active >= first * WIDTH && this.active < end * WIDTH;
    return html`<div
      role="grid"
      tabindex="0"
      aria-label="Memory contents"
      aria-rowcount=${list.count + 1}
      aria-activedescendant=${isInView ? `byte-${this.active}` : nothing}
      @scroll=${() => (this.offset = this.grid.scrollTop)}
      @keydown=${this.moveByKey}
      @dblclick=${() => this.dispatchEvent(new Event('open'))}
    >
      <div style=${styleMap({ height: `${scrollHeightOf(list) + ROW_HEIGHT}px` })}>
        <div class="window mono" style=${styleMap({ maxHeight: `${this.height}px` })}>
          <div role="row" class="head" aria-rowindex="1">
            <span role="columnheader">Address</span>
            ${COLUMNS.map((column) => html`<span role="columnheader" class="byte">${hexOf(column)}</span>`)}
          </div>
          <div role="rowgroup" style=${styleMap({ translate: `0 ${-hidden}px` })}>
            ${Array.from({ length: end - first }, (_, index) => this.renderRow(range, first + index))}
          </div>
        </div>
      </div>
    </div>`;
  }

  protected override updated(changed: PropertyValues): void {
    const hasMoved = ['active', 'size', 'height'].some((name) => changed.has(name));
    if (hasMoved && this.height > 0) queueMicrotask(() => this.revealActive());
  }

  private renderRow(range: MemoryRange, row: number): TemplateResult {
    const bytes = COLUMNS.map((column) => byteIn(range, row * WIDTH + column));
    const marks = ({ address, content, justChanged }: MemoryByte): Record<string, boolean> => ({
      [content]: true,
      changed: justChanged,
      active: address === this.active,
      counter: address === this.counter,
    });
    return html`<div role="row" aria-rowindex=${row + 2}>
      <span role="rowheader">${formatHex(row * WIDTH, 6)}</span>
      ${bytes.map(
        (byte) =>
          html`<span
            id="byte-${byte.address}"
            role="gridcell"
            class=${classMap({ byte: true, ...marks(byte) })}
            aria-description="${formatHex(byte.address, 6)}: ${describeByte(byte)}"
            aria-selected=${byte.address === this.active}
            @click=${() => this.pick(byte.address)}
            >${hexOf(byte.value)}</span
          >`,
      )}
      <span class="text" aria-hidden="true">
        ${bytes.map(
          (byte) =>
            html`<span class=${classMap(marks(byte))} @click=${() => this.pick(byte.address)}
              >${characterOf(byte)}</span
            >`,
        )}
      </span>
    </div>`;
  }

  private pick(address: number): void {
    this.dispatchEvent(new CustomEvent('pick', { detail: address }));
  }

  private moveByKey(event: KeyboardEvent): void {
    // Shift with an arrow steps the waveform's cursor.
    if (event.shiftKey || event.altKey) return;
    const { active, size } = this;
    const page = WIDTH * Math.max(1, Math.floor(this.list.windowHeight / ROW_HEIGHT) - 1);
    const column = active % WIDTH;
    const vertical = (step: number): number => clamp(active + step, column, size - WIDTH + column);
    const isWhole = event.ctrlKey || event.metaKey;
    const targets: Partial<Record<string, number>> = {
      ArrowLeft: active - 1,
      ArrowRight: active + 1,
      ArrowUp: vertical(-WIDTH),
      ArrowDown: vertical(WIDTH),
      PageUp: vertical(-page),
      PageDown: vertical(page),
      Home: isWhole ? 0 : active - column,
      End: isWhole ? size - 1 : active - column + WIDTH - 1,
    };
    const target = targets[event.key];
    if (target !== undefined) this.pick(clamp(target, 0, size - 1));
    else if (event.key === 'Enter') this.dispatchEvent(new Event('open'));
    else return;
    event.preventDefault();
  }
}
