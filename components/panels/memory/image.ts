import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { styleMap } from 'lit/directives/style-map.js';
import { coverageMap, type FlashImage, flashImageOf } from '../../../src/analysis/query/memory-image.ts';
import {
  binaryImage,
  exportSize,
  type ImageFormat,
  intelHex,
  parseFill,
} from '../../../src/report/image-files.ts';
import { COVERAGE_TITLES, describeExport, imageWarnings } from '../../../src/report/image-wording.ts';
import { formatHex } from '../../../src/signal/byte.ts';
import { formatCount } from '../../../src/signal/count.ts';
import { InputError } from '../../../src/signal/input-error.ts';
import { icon } from '../../common/icons.ts';
import { statusLabel } from '../../common/status.ts';
import { baseStyles } from '../../common/styles.ts';
import { download } from '../../state/download.ts';
import { WorkbenchElement } from '../../state/workbench-element.ts';
import { exportName, saveText } from '../save-export.ts';
import { memoryImageStyles } from './image.styles.ts';

const STRETCHES = 128;
const TITLES = new Map(COVERAGE_TITLES);

/**
 * The flash image at the end of the trace: its coverage, and its export.
 *
 * @fires leave - The user asked for the bytes: the address to show, or null.
 */
@customElement('spi-memory-image')
export class MemoryImage extends WorkbenchElement {
  static override styles = [baseStyles, memoryImageStyles];

  /** The image is not rebuilt while nobody looks. */
  @property({ type: Boolean }) override hidden = false;
  @state() private assumeErased = false;
  @state() private fill = 0xff;
  @state() private fillProblem = '';

  override render(): TemplateResult | typeof nothing {
    const { analysis } = this.state;
    if (!analysis || this.hidden) return nothing;
    const image = flashImageOf(analysis);
    const size = image.isSizeKnown ? analysis.part.name : 'size unknown, up to the last byte seen';
    return html`<header>
        <p><strong>Image at the end of the trace</strong>, ${size}</p>
        <button id="back" @click=${() => this.leave(null)}>${icon('previous')} Bytes</button>
      </header>
      ${guard([image], () => imageWarnings(analysis, image).map((text) => html`<p class="warning">${statusLabel('warning', text)}</p>`))}
      ${guard([image], () => this.renderCoverage(image))} ${this.renderExports(image)}`;
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.get('hidden') === true) this.shadowRoot?.getElementById('back')?.focus();
  }

  private renderCoverage(image: FlashImage): TemplateResult {
    const { length } = image.coverage;
    if (length === 0) return html`<p class="muted">The trace shows no byte of the flash.</p>`;
    return html`<div class="strip">
        <span class="mono muted">${formatHex(0, 6)}</span>
        <div class="map unseen" role="img" aria-label="Coverage map. Its totals follow.">
          ${coverageMap(image, STRETCHES).map(
            ({ coverage, address, length }) =>
              html`<span
                class=${coverage === 'unseen' ? '' : coverage}
                style=${styleMap({ flexGrow: length })}
                title="${formatHex(address, 6)}: ${TITLES.get(coverage)}"
                @click=${() => this.leave(address)}
              ></span>`,
          )}
        </div>
        <span class="mono muted">${formatHex(length - 1, 6)}</span>
      </div>
      <ul aria-label="Bytes of each kind">
        ${COVERAGE_TITLES.map(
          ([coverage, title]) =>
            html`<li class=${image.totals[coverage] === 0 ? 'muted' : ''}>
              <i class=${coverage}></i> ${title} <strong>${formatCount(image.totals[coverage])}</strong>
            </li>`,
        )}
      </ul>`;
  }

  private renderExports(image: FlashImage): TemplateResult {
    const { assumeErased, fill, fillProblem } = this;
    const isEmpty = exportSize(image, assumeErased).seen === 0;
    const describe = (format: ImageFormat): string =>
      isEmpty ? 'No byte to export.' : describeExport(image, format, { assumeErased, fill });
    return html`<div class="exports">
      <button ?disabled=${isEmpty || fillProblem !== ''} @click=${() => this.save(image, 'bin')}>
        Export binary
      </button>
      <p>
        <label
          >Fill
          <input
            class="mono"
            aria-label="Fill for unseen bytes, in hex"
            aria-invalid=${fillProblem !== ''}
            value=${formatHex(fill).slice(0, 2)}
            spellcheck="false"
            @input=${this.readFill}
        /></label>
        <span aria-live="polite" class=${fillProblem ? 'tone-error' : 'muted'}
          >${fillProblem || describe('bin')}</span
        >
      </p>
      <button ?disabled=${isEmpty} @click=${() => this.save(image, 'hex')}>Export Intel HEX</button>
      <p class="muted">${describe('hex')}</p>
      <label class="assume" ?hidden=${image.totals.assumed === 0}>
        <input
          type="checkbox"
          .checked=${assumeErased}
          @change=${() => (this.assumeErased = !assumeErased)}
        />
        Include what was programmed over unknown contents. It is right only if those bytes were erased.
      </label>
    </div>`;
  }

  private readFill({ target }: Event): void {
    try {
      this.fill = parseFill((target as HTMLInputElement).value);
      this.fillProblem = '';
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.fillProblem = error.message;
    }
  }

  private save(image: FlashImage, format: ImageFormat): void {
    const { assumeErased, fill } = this;
    if (format === 'hex') void saveText(this.workbench, 'image.hex', intelHex(image, assumeErased));
    else
      download(exportName(this.state, 'image.bin'), new Blob([binaryImage(image, { assumeErased, fill })]));
  }

  private leave(address: number | null): void {
    this.fillProblem = '';
    this.dispatchEvent(new CustomEvent('leave', { detail: address }));
  }
}
