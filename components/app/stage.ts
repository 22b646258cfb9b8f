import { css, html, type TemplateResult } from 'lit';
import { customElement, query } from 'lit/decorators.js';
import { selectionOfFinding, selectionOfTransaction } from '../state/selection.ts';
import type { Selection } from '../state/state.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import type { WaveformEvents } from '../waveform/waveform.component.ts';
import '../waveform/waveform.ts';
import type { SpiWaveform } from '../waveform/waveform.ts';

/** The keys that no button or scrolling list needs for itself. */
const PAGE_WIDE_KEY = /^(\S|ArrowLeft|ArrowRight|Home|End|Escape)$/;

/** Ties the waveform to the page's state, both ways. */
@customElement('spi-stage')
export class Stage extends WorkbenchElement {
  static override styles = css`
    :host {
      display: grid;
      grid-template: minmax(0, 1fr) / minmax(0, 1fr);
      overflow-y: auto;
    }
    spi-waveform {
      height: 100%;
    }
  `;

  @query('spi-waveform') waveform?: SpiWaveform;
  private revealed: Selection | null = null;

  override render(): TemplateResult {
    return html`<spi-waveform
      .analysis=${this.state.analysis ?? undefined}
      .cursor=${this.state.cursor}
      .highlight=${this.state.highlight}
      @spi-select=${this.follow}
      @spi-cursor-change=${this.followCursor}
    ></spi-waveform>`;
  }

  /** Lets the waveform act on a key that was pressed while the focus was elsewhere. */
  offerKey(event: KeyboardEvent): void {
    const canvas = this.waveform?.shadowRoot?.querySelector('[part~=canvas]');
    if (!canvas || event.composedPath().includes(canvas) || !PAGE_WIDE_KEY.test(event.key)) return;
    const copy = new KeyboardEvent('keydown', { key: event.key, shiftKey: event.shiftKey, cancelable: true });
    if (!canvas.dispatchEvent(copy)) event.preventDefault();
  }

  protected override updated(): void {
    const { reveal } = this.state;
    if (reveal === this.revealed) return;
    this.revealed = reveal;
    if (reveal && this.waveform) this.goTo(this.waveform, reveal);
  }

  private goTo(waveform: SpiWaveform, { finding, occurrence, symbol, transaction }: Selection): void {
    const worst = this.state.analysis?.timing.find((result) => result.symbol === symbol)?.worst;
    if (finding !== null) waveform.showFinding(finding, occurrence ?? undefined);
    else if (symbol && worst) waveform.showMeasurement(symbol, worst);
    else if (transaction !== null) waveform.showTransaction(transaction);
    else waveform.fit();
  }

  private followCursor({ detail }: WaveformEvents['spi-cursor-change']): void {
    this.workbench.update({ cursor: detail.time });
  }

  private follow({ detail }: CustomEvent<Omit<Selection, 'symbol'>>): void {
    const { analysis } = this.state;
    const selection =
      analysis && detail.finding !== null
        ? selectionOfFinding(analysis, detail.finding, detail.occurrence)
        : selectionOfTransaction(detail.transaction);
    this.workbench.update({ selection });
  }
}
