import { html, LitElement, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { styleMap } from 'lit/directives/style-map.js';
import { byteIn, type MemoryByte, type MemoryRange } from '../../../src/analysis/query/memory.ts';
import { clamp } from '../../../src/render/clamp.ts';
import { characterOf, hexOf } from '../../../src/render/text.ts';
import { formatHex } from '../../../src/signal/byte.ts';
import { RowScroller } from '../../common/row-scroller.ts';
import { baseStyles } from '../../common/styles.ts';
import { momentStyles } from '../moment.ts';
import { memoryGridStyles, ROW_HEIGHT } from './memory.styles.ts';

const COLUMNS = Array.from({ length: 16 }, (_, column) => column);
const WIDTH = COLUMNS.length;
/** Rows left above a byte that the view jumps to. */
const LEAD_ROWS = 2;

function textOf({ value, content }: MemoryByte): string {
  return content === 'unknown' ? ' ' : (characterOf(value) ?? '·');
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

  private readonly scroller = new RowScroller(this, {
    count: () => this.size / WIDTH,
    rowHeight: () => ROW_HEIGHT,
    resized: () => void this.updateComplete.then(() => this.revealActive()),
  });

  private get digits(): number {
    return this.size > 2 ** 24 ? 8 : 6;
  }

  private get activeRow(): number {
    return Math.floor(this.active / WIDTH);
  }

  /** Scrolls to the active byte. One that is far away comes to rest near the top, with what follows it in view. */
  revealActive(): void {
    const { scroller, activeRow } = this;
    if (!scroller.isMeasured) return;
    const { first, end } = scroller.shown;
    if (activeRow < first - 1 || activeRow > end) scroller.putAtTop(Math.max(0, activeRow - LEAD_ROWS));
    scroller.reveal(activeRow);
  }

  override render(): TemplateResult {
    const { scroller } = this;
    const { first, end } = scroller.shown;
    const range = this.read(first * WIDTH, (end - first) * WIDTH);
    const headings = html`<span role="columnheader">Address</span>
      ${COLUMNS.map((column) => html`<span role="columnheader" class="byte">${hexOf(column)}</span>`)}`;
    return html`<div
      role="grid"
      class="mono"
      style=${styleMap({ '--address-digits': this.digits })}
      tabindex="0"
      aria-label="Memory contents"
      aria-rowcount=${this.size / WIDTH + 1}
      aria-activedescendant=${scroller.isShown(this.activeRow) ? `byte-${this.active}` : nothing}
      @keydown=${this.moveByKey}
      @dblclick=${() => this.dispatchEvent(new Event('open'))}
    >
      ${scroller.render(headings, (row) => this.renderRow(range, row))}
    </div>`;
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has('active') || changed.has('size')) this.revealActive();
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
      <span role="rowheader">${formatHex(row * WIDTH, this.digits)}</span>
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
              >${textOf(byte)}</span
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
    const page = WIDTH * Math.max(1, this.scroller.pageRows - 1);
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
