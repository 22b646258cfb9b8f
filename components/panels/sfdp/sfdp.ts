import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import type { Analysis } from '../../../src/analysis/analysis.ts';
import { sfdpReplies } from '../../../src/analysis/query/sfdp.ts';
import { decodeSfdp, type Field, sourcesOf } from '../../../src/parts/sfdp/decode.ts';
import { hexOf } from '../../../src/render/text.ts';
import { formatHex } from '../../../src/signal/byte.ts';
import { baseStyles } from '../../common/styles.ts';
import { selectionOfTransaction } from '../../state/selection.ts';
import { WorkbenchElement } from '../../state/workbench-element.ts';
import { type Row, type Section, sectionsOf, summaryOf } from './sections.ts';
import { sfdpStyles } from './sfdp.styles.ts';

const COLUMNS = ['Field', 'Value', 'Place', 'Bytes', 'Read by'];

/** The table in which the chip describes itself, as far as the trace shows it. */
@customElement('spi-sfdp')
export class SfdpPanel extends WorkbenchElement {
  static override styles = [baseStyles, sfdpStyles];

  override render(): unknown {
    const { analysis } = this.state;
    return guard([analysis], () => analysis && this.renderTable(analysis));
  }

  private renderTable(analysis: Analysis): TemplateResult {
    const replies = [...sfdpReplies(analysis)];
    const sfdp = decodeSfdp(replies);
    const framesOf = ({ address, bytes }: Field<unknown>): number[] => {
      const pieces = bytes.flatMap((_, i) => sourcesOf(replies, address + i));
      return [...new Set(pieces.map(({ transaction }) => transaction))];
    };
    return html`<div class="panel" role="region" aria-label="SFDP table" tabindex="0">
      <header>
        <p><strong>${summaryOf(sfdp)}</strong></p>
        <p class="muted">
          ${
            analysis.soSource === 'model'
              ? "This is the model's table, built from the profile. A real chip's may differ."
              : "Its times are rounded, and need not match the datasheet's limits."
          }
        </p>
      </header>
      <table>
        <thead>
          <tr>
            ${COLUMNS.map((title) => html`<th scope="col">${title}</th>`)}
          </tr>
        </thead>
        ${sectionsOf(sfdp).map((section) => this.renderSection(section, framesOf))}
      </table>
    </div>`;
  }

  private renderSection(
    { title, rows }: Section,
    framesOf: (field: Field<unknown>) => number[],
  ): TemplateResult {
    return html`<tbody>
      <tr class="title">
        <th scope="rowgroup" colspan=${COLUMNS.length}>
          ${title} ${rows.length === 0 ? html`<span class="muted">not read</span>` : nothing}
        </th>
      </tr>
      ${rows.map((row) => this.renderRow(row, framesOf(row.field)))}
    </tbody>`;
  }

  private renderRow({ name, field, text, hasValue }: Row, frames: number[]): TemplateResult {
    const { word, high, low } = field.place;
    const bytes = field.bytes.map((byte) => (byte === undefined ? '··' : hexOf(byte)));
    const link = (index: number): TemplateResult =>
      html`<button class="link" @click=${() => this.workbench.show(selectionOfTransaction(index))}>
        #${index}
      </button> `;
    return html`<tr class="field">
      <th scope="row">${name}</th>
      <td class="value ${hasValue ? '' : 'muted'}">${text}</td>
      <td class="place muted">word ${word}, ${high === low ? `bit ${low}` : `bits ${high}:${low}`}</td>
      <td class="bytes mono"><span class="muted">${formatHex(field.address)}:</span> ${bytes.join(' ')}</td>
      <td class="frames">${frames.map(link)}</td>
    </tr>`;
  }
}
