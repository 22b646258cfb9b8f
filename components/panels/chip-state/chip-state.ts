import { html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import type { ChipOperation } from '../../../src/analysis/query/chip-operations.ts';
import { type ChipState, chipStateAt } from '../../../src/analysis/query/chip-state.ts';
import { formatHex } from '../../../src/signal/byte.ts';
import { formatCount } from '../../../src/signal/count.ts';
import { LOW } from '../../../src/signal/signal.ts';
import { baseStyles } from '../../common/styles.ts';
import { WorkbenchElement } from '../../state/workbench-element.ts';
import { momentOf, momentStyles, renderMoment } from '../moment.ts';
import { transactionLink } from '../transaction-link.ts';
import { chipStateStyles } from './chip-state.styles.ts';
import { renderProtection } from './protection.ts';
import { renderBuffer, renderRegister, renderSectors, renderShift } from './sections.ts';

const ANSWERS = ['no', 'yes', 'unknown'];

/** The inside of the chip at the cursor. */
@customElement('spi-chip-state')
export class ChipStatePanel extends WorkbenchElement {
  static override styles = [baseStyles, momentStyles, chipStateStyles];

  override render(): TemplateResult {
    const { analysis, cursor } = this.state;
    if (!analysis) return html`<p class="empty">There is no trace yet.</p>`;
    const moment = momentOf(this.state, analysis);
    const chip = chipStateAt(analysis, moment.time);
    const hint =
      cursor === null ? 'Click a signal to set the cursor.' : 'Shift+Left and Shift+Right step it.';
    return html`<div class="panel" role="region" aria-label="Chip state" tabindex="0">
      <header>
        ${renderMoment(this.workbench, moment)}
        <p class="muted">
          ${hint}
          <span class="legend" aria-hidden="true"><span class="mono changed">1</span> just changed</span>
        </p>
      </header>
      <div class="columns">
        ${this.renderActivity(chip)}
        <div class="column">${chip.registers.map(renderRegister)} ${renderSectors(chip)}</div>
        <div class="column">${renderProtection(chip, analysis.part.size)} ${renderBuffer(chip)}</div>
      </div>
    </div>`;
  }

  private renderActivity(chip: ChipState): TemplateResult {
    const { phase, position, counter, operations } = chip;
    const rest = chip.busy === LOW ? 'none' : 'unknown';
    return html`<dl>
      <dt>Phase</dt>
      <dd><strong class="phase">${phase}</strong> ${position}</dd>
      <dt>Command</dt>
      <dd class="command">${this.renderCommand(chip)}</dd>
      <dt>Shift register</dt>
      <dd>${renderShift(chip)}</dd>
      <dt>Address counter</dt>
      <dd>
        ${counter ? html`<span class="mono">${formatHex(counter.address, 6)}</span>` : 'not loaded'}
        ${counter?.doubtful ? '(doubtful)' : nothing}
      </dd>
      <dt>Operation</dt>
      <dd>${operations.length > 0 ? operations.map((each) => this.renderOperation(each)) : rest}</dd>
      <dt>Power</dt>
      <dd>${chip.power}</dd>
      ${chip.latches.map(
        ({ meaning, value, changed }) =>
          html`<dt>${meaning}</dt>
            <dd><span class=${changed ? 'changed' : ''}>${ANSWERS[value]}</span></dd>`,
      )}
    </dl>`;
  }

  private renderCommand({ phase, transaction, command, clocks }: ChipState): unknown {
    if (transaction === null) return 'none';
    if (phase === 'idle') return transactionLink(this.workbench, 'last was', transaction);
    return html`${command ?? 'not known'}
      <p class="muted">#${transaction}, clock ${formatCount(clocks)}</p>`;
  }

  private renderOperation({ transaction, stage, kind, sure }: ChipOperation): TemplateResult {
    const lead = `${sure ? '' : 'perhaps '}${stage}`;
    if (transaction !== null) return html`<p>${transactionLink(this.workbench, lead, transaction)}</p>`;
    return html`<p>${lead}${kind === 'other' ? '' : ` ${kind}`}, its start not seen</p>`;
  }
}
