import { css, html, type TemplateResult } from 'lit';
import { customElement, query, state } from 'lit/decorators.js';
import type { Analysis } from '../../src/analysis/analysis.ts';
import type { Settings } from '../../src/host/settings.ts';
import { retimedView } from '../../src/render/retime.ts';
import '../playback/transport.ts';
import { selectionOfFinding, selectionOfTransaction } from '../state/selection.ts';
import { keyOfDraft, type Selection } from '../state/state.ts';
import { WorkbenchElement } from '../state/workbench-element.ts';
import { fetchUserInput } from '../waveform/deferred-input.ts';
import type { WaveformEvents } from '../waveform/waveform.component.ts';
import '../waveform/waveform.ts';
import type { SpiWaveform } from '../waveform/waveform.ts';
import type { EdgeEditor } from './edge-editor.ts';
import { ListenerController } from './listener.ts';
import { fetchOnDemand, SIGNS_OF_A_USER } from './on-demand.ts';

/** The keys that no button or scrolling list needs for itself. */
const PAGE_WIDE_KEY = /^(\S|ArrowLeft|ArrowRight|Home|End|Escape)$/;

/** Ties the waveform to the page's state, both ways. */
@customElement('spi-stage')
export class Stage extends WorkbenchElement {
  static override styles = css`
    :host {
      display: grid;
      grid-template: minmax(280px, 1fr) auto / minmax(0, 1fr);
      overflow-y: auto;
    }
    spi-waveform {
      height: 100%;
      font-size: inherit;
    }
    spi-transport {
      position: sticky;
      bottom: 0;
    }
  `;

  @query('spi-waveform') waveform?: SpiWaveform;
  @state() private edges?: EdgeEditor;
  private loading?: Promise<void>;
  /** The analysis on show, the capture or the draft that it is of, and a draft's opening settings. */
  private shown?: { readonly analysis: Analysis; readonly subject: unknown; readonly settings?: Settings };
  private revealed: Selection | null = null;

  constructor() {
    super();
    for (const type of SIGNS_OF_A_USER)
      this.addController(
        new ListenerController(window, type, () => void (this.loading ??= this.load()), { capture: true }),
      );
  }

  override render(): TemplateResult {
    return html`<spi-waveform
        .analysis=${this.state.analysis ?? undefined}
        .cursor=${this.state.cursor}
        .highlight=${this.state.highlight}
        .edgeRange=${this.state.source === 'scenario' ? this.edges?.rangeOf : undefined}
        @spi-edge-move=${this.edges?.follow}
        @spi-select=${this.follow}
        @spi-cursor-change=${this.followCursor}
      ></spi-waveform>
      <spi-transport .workbench=${this.workbench} .waveform=${this.waveform}></spi-transport>`;
  }

  /** Lets the waveform act on a key that was pressed while the focus was elsewhere. */
  offerKey(event: KeyboardEvent): void {
    const { waveform } = this;
    if (waveform && !event.composedPath().includes(waveform) && PAGE_WIDE_KEY.test(event.key))
      waveform.takeKey(event);
  }

  protected override willUpdate(): void {
    const { waveform, shown } = this;
    const { source, analysis, analysed, capture } = this.state;
    if (!analysis || analysis === shown?.analysis) return;
    const subject = source === 'capture' ? capture?.files : keyOfDraft(this.workbench.draft);
    const settings = source === 'scenario' ? analysed?.settings : undefined;
    this.shown = { analysis, subject, settings };
    if (!waveform || !shown) return;
    if (subject !== shown.subject) waveform.clearMarkers();
    else if (settings && JSON.stringify(settings) !== JSON.stringify(shown.settings))
      waveform.view = retimedView(
        shown.analysis,
        analysis,
        waveform.view,
        settings.clock !== shown.settings?.clock,
      );
  }

  protected override firstUpdated(): void {
    // The bar needs the waveform, which the first render has only just made.
    void this.updateComplete.then(() => this.requestUpdate());
  }

  protected override updated(): void {
    const { reveal } = this.state;
    if (reveal === this.revealed) return;
    this.revealed = reveal;
    if (reveal && this.waveform) this.goTo(this.waveform, reveal);
  }

  private async load(): Promise<void> {
    const code = Promise.all([import('./edge-editor.ts'), fetchUserInput()]);
    const [module] = (await fetchOnDemand(this.workbench, "The waveform's controls", code)) ?? [];
    this.edges = module && new module.EdgeEditor(() => this.workbench);
  }

  private goTo(waveform: SpiWaveform, { finding, occurrence, symbol, transaction }: Selection): void {
    const worst = this.state.analysis?.timing.find((result) => result.symbol === symbol)?.worst;
    if (finding !== null) waveform.showFinding(finding, occurrence ?? undefined);
    else if (symbol && worst) waveform.showMeasurement(symbol, worst);
    else if (transaction !== null) waveform.showTransaction(transaction);
    else {
      waveform.select(this.state.selection);
      waveform.fit();
    }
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
