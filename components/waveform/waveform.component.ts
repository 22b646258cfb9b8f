import { html, LitElement, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Analysis } from '../../src/analysis/analysis.ts';
import type { TimingSymbol } from '../../src/parts/parameters.ts';
import { drawFigure } from '../../src/render/draw.ts';
import type { Overlays, Selection } from '../../src/render/figure.ts';
import { INKS } from '../../src/render/palette.ts';
import type { Picoseconds, TimeSpan } from '../../src/signal/time.ts';
import { CanvasController } from './canvas-controller.ts';
import { DeferredInput, fetchUserInput } from './deferred-input.ts';
import { KEY_HELP } from './key-help.ts';
import type { WaveformEvents } from './user-input.ts';
import { type EdgeRange, WaveformModel } from './waveform-model.ts';
import { styles } from './waveform.styles.ts';

export type { WaveformEvents };

/**
 * The pins of an analysis over time, with its decoded commands and its findings. Times are picoseconds.
 * A page reaches it as the `waveform` of a `<spi-scope>`, whose CSS properties it takes.
 *
 * @tagname spi-waveform
 * @fires {CustomEvent} spi-view-change - The user panned or zoomed on the waveform: `{ start, end }`.
 * @fires {CustomEvent} spi-cursor-change - The user set or cleared the cursor: `{ time }`.
 * @fires {CustomEvent} spi-select - The user selected something, or nothing: `{ transaction, finding, occurrence }`.
 */
export class SpiWaveform extends LitElement {
  /** @internal */
  static override styles = styles;
  /** @internal */
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };

  private readonly model: WaveformModel = new WaveformModel((move) =>
    this.input.use((input) => input.emit('spi-edge-move', move)),
  );
  private readonly canvas = new CanvasController(this, (size) =>
    this.analysis ? drawFigure(this.analysis, this.view, size, this.model) : [],
  );
  private readonly input = new DeferredInput((Input) => new Input(this, this.model, this.canvas));
  private readonly pointer = {
    passive: false,
    handleEvent: (event: MouseEvent): void => this.input.use(({ pointer }) => pointer.take(event)),
  };

  /** @internal The wheel scrolls the page, and zooms only with Ctrl. */
  @property({ type: Boolean }) embedded = false;

  /** @internal Setting it keeps the view. */
  @property({ attribute: false })
  set analysis(analysis: Analysis | undefined) {
    this.model.load(analysis);
  }
  /** @internal */
  get analysis(): Analysis | undefined {
    return this.model.analysis;
  }

  /** The stretch of time on show: `{ start, end }`. */
  @property({ attribute: false })
  set view(span: TimeSpan) {
    this.model.view = span;
  }
  get view(): TimeSpan {
    return this.model.view;
  }

  /** The time of the cursor, or null. */
  @property({ attribute: false })
  set cursor(time: Picoseconds | null) {
    this.model.cursor = time;
  }
  get cursor(): Picoseconds | null {
    return this.model.cursor;
  }

  /** Stretches of time to shade. */
  @property({ attribute: false })
  set highlight(spans: readonly TimeSpan[]) {
    this.model.highlight = spans;
  }
  get highlight(): readonly TimeSpan[] {
    return this.model.highlight;
  }

  /** @internal What is marked now, without what only follows the pointer or the focus. */
  get overlays(): Overlays {
    const { selection, measurement, intervals, highlight, cursor, markers } = this.model;
    return { selection, measurement, intervals, highlight, cursor, markers };
  }

  /** @internal Says which edges can be dragged, and how far. Without it none can. */
  @property({ attribute: false })
  set edgeRange(range: EdgeRange | undefined) {
    this.model.edgeRange = range;
  }
  /** @internal */
  get edgeRange(): EdgeRange | undefined {
    return this.model.edgeRange;
  }

  /** @internal Forgets the markers and lets go of any edge, as another trace calls for. */
  clearMarkers(): void {
    this.model.markers = [];
    this.model.letGo(false);
    this.canvas.requestPaint();
  }

  /** @internal Acts on a key as if it had the focus, and prevents the event's default if the key has a meaning here. */
  takeKey(event: KeyboardEvent): void {
    this.input.use((input) => input.takeKey(event));
  }

  /** @internal Dimension lines to draw besides those of the findings. */
  @property({ attribute: false })
  set intervals(intervals: WaveformModel['intervals']) {
    this.model.intervals = intervals;
  }
  /** @internal */
  get intervals(): WaveformModel['intervals'] {
    return this.model.intervals;
  }

  /** @internal */
  get selection(): Selection {
    return this.model.selection;
  }

  /** @internal Replaces the selection, and keeps the view. */
  select(selection: Selection): void {
    this.model.select(selection);
    this.canvas.requestPaint();
  }

  /** Shows the whole trace. */
  fit(): void {
    this.model.fit();
    this.canvas.requestPaint();
  }

  /** Selects an occurrence of a finding, by default the worst, and zooms to its edges. */
  showFinding(findingIndex: number, occurrenceIndex?: number): void {
    this.model.showFinding(findingIndex, occurrenceIndex);
    this.canvas.requestPaint();
  }

  /** @internal Zooms to one measurement of a parameter, such as its worst case, and dimensions it. */
  showMeasurement(symbol: TimingSymbol, span: TimeSpan): void {
    this.model.showMeasurement(symbol, span);
    this.canvas.requestPaint();
  }

  /** Selects a transaction and zooms to it. */
  showTransaction(index: number): void {
    this.model.showTransaction(index);
    this.canvas.requestPaint();
  }

  /** A factor above 1 zooms in. */
  zoomBy(factor: number): void {
    this.model.zoomBy(factor);
    this.canvas.requestPaint();
  }

  /** @internal Reads the colours again. */
  refreshTheme(): void {
    this.canvas.refreshTheme();
  }

  protected override firstUpdated(): void {
    // A first Ctrl+wheel that had to wait would zoom the page around it.
    if (this.embedded) fetchUserInput().catch(() => undefined);
  }

  protected override render(): TemplateResult {
    const { pointer } = this;
    return html`
      <canvas
        part="canvas"
        tabindex="0"
        role="application"
        aria-label="Waveform"
        aria-describedby="keys"
        @keydown=${this.takeKey}
        @blur=${() => this.input.use((input) => input.blur())}
        @pointerdown=${pointer}
        @pointermove=${pointer}
        @pointerup=${pointer}
        @pointercancel=${pointer}
        @pointerleave=${pointer}
        @dblclick=${pointer}
        @wheel=${pointer}
      ></canvas>
      <div id="keys" hidden>${KEY_HELP}</div>
      <div class="unseen" role="status" aria-live="polite"></div>
      <div class="unseen" @transitionend=${this.refreshTheme}>
        ${INKS.map((ink) => html`<span data-ink=${ink}></span>`)}
      </div>
    `;
  }
}
