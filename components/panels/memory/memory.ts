import { html, nothing, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { styleMap } from 'lit/directives/style-map.js';
import type { Analysis } from '../../../src/analysis/analysis.ts';
import { memoryFocusAt, type MemoryPlace } from '../../../src/analysis/query/memory-focus.ts';
import { memoryOverview, type Stretch } from '../../../src/analysis/query/memory-overview.ts';
import {
  byteIn,
  memoriesOf,
  memoryAt,
  type MemoryByte,
  type MemoryName,
  type MemoryRange,
} from '../../../src/analysis/query/memory.ts';
import { formatHex } from '../../../src/signal/byte.ts';
import { spokenAtRest } from '../../common/spoken.ts';
import { baseStyles } from '../../common/styles.ts';
import { selectionOfTransaction } from '../../state/selection.ts';
import { WorkbenchElement } from '../../state/workbench-element.ts';
import './grid.ts';
import { describeByte, type MemoryGrid } from './grid.ts';
import './image.ts';
import { memoryStyles } from './memory.styles.ts';
import { momentOf, momentStyles, renderMoment } from '../moment.ts';
import { transactionLink } from '../transaction-link.ts';

const STRETCHES = 128;
const HEX_ADDRESS = /^(?:0x)?([\da-f]+)h?$/i;

/** The array or the OTP register at the cursor. */
@customElement('spi-memory')
export class MemoryPanel extends WorkbenchElement {
  static override styles = [baseStyles, momentStyles, memoryStyles];

  /** The user's own choice. Without one, the view follows the chip. */
  @state() private picked: MemoryPlace | null = null;
  @state() private addressProblem = '';
  @state() private showsImage = false;
  @query('spi-memory-grid') private grid?: MemoryGrid;

  override render(): TemplateResult {
    const { analysis } = this.state;
    if (!analysis) return html`<p class="empty">There is no trace yet.</p>`;
    // The image's element stays in place, so that it keeps the user's choices.
    return html`${this.showsImage ? nothing : this.renderContents(analysis)}
      <spi-memory-image
        ?hidden=${!this.showsImage}
        .workbench=${this.workbench}
        @leave=${this.leaveImage}
      ></spi-memory-image>`;
  }

  private renderContents(analysis: Analysis): TemplateResult {
    const moment = momentOf(this.state, analysis);
    const memories = memoriesOf(analysis);
    const focus = memoryFocusAt(analysis, moment.time);
    // A choice can outlive the part that it was made for.
    const fits = ({ memory, address }: MemoryPlace): boolean =>
      memories.some(({ name }) => name === memory) && address < analysis.history[memory].size;
    const place = this.picked && fits(this.picked) ? this.picked : focus;
    const { memory, address } = place;
    const { size } = analysis.history[memory];
    const read = (from: number, length: number): MemoryRange =>
      memoryAt(analysis, memory, moment.time, from, length);
    const byte = byteIn(read(address, 1), address);
    return html`<div class="panel">
      <header>
        ${renderMoment(this.workbench, moment)}
        <label title="Follow the address counter, or else the latest change">
          <input
            type="checkbox"
            .checked=${live(place === focus)}
            @change=${() => (this.picked = place === focus ? place : null)}
          />
          Follow
        </label>
        <select aria-label="Memory" ?hidden=${memories.length < 2} @change=${this.chooseMemory}>
          ${memories.map(({ name, title }) => html`<option value=${name} .selected=${live(name === memory)}>${title}</option>`)}
        </select>
        <form @submit=${(event: SubmitEvent) => this.jump(event, memory, size)}>
          <input
            name="address"
            aria-label="Address, in hex"
            aria-invalid=${this.addressProblem !== ''}
            placeholder="Address (hex)"
            autocomplete="off"
            spellcheck="false"
            @input=${() => (this.addressProblem = '')}
          />
          <button>Go</button>
        </form>
        <button
          id="image"
          title="What the whole trace shows of the flash, and its export"
          @click=${() => (this.showsImage = true)}
        >
          Image and coverage
        </button>
      </header>
      ${this.renderOverview(memoryOverview(analysis, memory, moment.time, STRETCHES), place, size)}
      <spi-memory-grid
        .read=${read}
        .size=${size}
        .active=${address}
        .counter=${focus.isCounter && focus.memory === memory ? focus.address : null}
        @pick=${({ detail }: CustomEvent<number>) => this.pick({ memory, address: detail })}
        @open=${() => this.showOrigin(byte)}
      ></spi-memory-grid>
      ${this.renderFooter(byte)}
    </div>`;
  }

  /** The button does for the keyboard what a click on the strip does. */
  private renderOverview(
    stretches: Stretch[],
    { memory, address }: MemoryPlace,
    size: number,
  ): TemplateResult {
    const filled = stretches.filter(({ content }) => content === 'data');
    const width = size / stretches.length;
    const next =
      filled.find((stretch) => Math.floor(stretch.address / width) > address / width) ?? filled.at(0);
    const goTo = (stretch?: Stretch): void => stretch && this.pick({ memory, address: stretch.address });
    return html`<div class="strip">
      <div
        class="overview unknown"
        role="img"
        aria-label="Overview: data in ${filled.length} of ${stretches.length} equal parts"
      >
        ${stretches.map(
          (stretch) =>
            html`<span
              class=${stretch.content === 'unknown' ? '' : stretch.content}
              title="${formatHex(stretch.address, 6)}: ${stretch.content}"
              @click=${() => goTo(stretch)}
            ></span>`,
        )}
        <i style=${styleMap({ left: `${(100 * address) / size}%` })}></i>
      </div>
      <button class="link" ?disabled=${!next} @click=${() => goTo(next)}>Next data</button>
    </div>`;
  }

  private renderFooter(byte: MemoryByte): TemplateResult {
    const { address, origin, transaction } = byte;
    const detail = html`<span class="mono">${formatHex(address, 6)}</span>: ${describeByte(byte)}.
      ${transaction === null ? html`<span class="muted">${origin}</span>` : nothing}
      ${transactionLink(this.workbench, origin, transaction)}`;
    return html`<footer>
      <p class="detail">
        ${this.addressProblem ? html`<span class="tone-error">${this.addressProblem}</span>` : detail}
      </p>
      ${spokenAtRest(this.addressProblem || `${formatHex(address, 6)}: ${describeByte(byte)}. ${origin}`)}
      <p class="legend" aria-hidden="true">
        <span><span class="mono unknown">??</span> unknown</span>
        <span><span class="mono erased">FF</span> erased</span>
        <span><span class="mono changed">5A</span> just changed</span>
        <span><span class="mono counter">5A</span> address counter</span>
      </p>
    </footer>`;
  }

  private pick(place: MemoryPlace): void {
    this.picked = place;
    this.addressProblem = '';
    // The same byte may be asked for again after scrolling away from it.
    void this.updateComplete.then(() => this.grid?.revealActive());
  }

  private leaveImage({ detail: address }: CustomEvent<number | null>): void {
    this.showsImage = false;
    if (address !== null) {
      // The image is that of the end of the trace, so the bytes must be too.
      this.workbench.update({ cursor: this.state.analysis?.trace.end });
      this.pick({ memory: 'array', address });
    }
    void this.updateComplete.then(() => this.shadowRoot?.getElementById('image')?.focus());
  }

  private chooseMemory({ target }: Event): void {
    this.pick({ memory: (target as HTMLSelectElement).value as MemoryName, address: 0 });
  }

  private jump(event: SubmitEvent, memory: MemoryName, size: number): void {
    event.preventDefault();
    const text = (event.target as HTMLFormElement).querySelector('input')?.value.trim() ?? '';
    const address = parseInt(HEX_ADDRESS.exec(text)?.[1] ?? '', 16);
    if (address < size) this.pick({ memory, address });
    else this.addressProblem = `Give a hex address from 0 to ${formatHex(size - 1, 6)}.`;
  }

  private showOrigin({ transaction }: MemoryByte): void {
    if (transaction !== null) this.workbench.show(selectionOfTransaction(transaction));
  }
}
