import type { Analysis } from '../../src/analysis/analysis.ts';
import { orNull } from '../../src/analysis/query/transactions.ts';
import type { TimingSymbol } from '../../src/parts/parameters.ts';
import { clamp } from '../../src/render/clamp.ts';
import {
  type HeldEdge,
  NO_SELECTION,
  type Overlays,
  type Probe,
  type Selection,
} from '../../src/render/figure.ts';
import { frameCheck, frameSpan, frameTransaction } from '../../src/render/framing.ts';
import { occurrenceSpan, stepOccurrence } from '../../src/render/occurrences.ts';
import { centredAt, confined, lengthOf, showable, wholeView, zoomed } from '../../src/render/viewport.ts';
import { type Picoseconds, type TimeSpan, US } from '../../src/signal/time.ts';
import type { PinName } from '../../src/signal/trace.ts';

/** Tells how far an edge may move, or why it may not. Undefined for an edge that is not the user's to move. */
export type EdgeRange = (
  pin: PinName,
  time: Picoseconds,
) =>
  { readonly earliest: Picoseconds; readonly latest: Picoseconds } | { readonly reason: string } | undefined;

/** `from` is where the edge was picked up, all through one gesture. */
export interface EdgeMove {
  readonly phase: 'start' | 'move' | 'end' | 'cancel';
  readonly pin: PinName;
  readonly from: Picoseconds;
  readonly to: Picoseconds;
}

const EMPTY_VIEW: TimeSpan = { start: 0, end: US };

/** What the waveform shows. It knows neither pixels nor the DOM, so all of it works before the first layout. */
export class WaveformModel implements Overlays {
  analysis: Analysis | undefined;
  selection: Selection = NO_SELECTION;
  measurement: Overlays['measurement'] = null;
  intervals: Overlays['intervals'];
  highlight: readonly TimeSpan[] = [];
  cursor: Picoseconds | null = null;
  markers: readonly Picoseconds[] = [];
  probe: Probe | null = null;
  activeRow: Probe['row'] | null = null;
  edge: HeldEdge | null = null;
  edgeRange: EdgeRange | undefined;
  private shown: TimeSpan | undefined;

  constructor(private readonly onEdgeMove?: (move: EdgeMove) => void) {}

  get view(): TimeSpan {
    return this.shown ?? EMPTY_VIEW;
  }

  set view(span: TimeSpan) {
    if (Number.isFinite(lengthOf(span))) this.shown = showable(span);
  }

  /** Keeps the view, and the selected rule if it is still broken, so that an edit does not move the picture. */
  load(analysis: Analysis | undefined): void {
    if (analysis === this.analysis) return;
    const { finding, occurrence } = this.selection;
    const rule = finding === null ? undefined : this.analysis?.findings[finding].rule;
    this.analysis = analysis;
    this.pointAt(null);
    this.select(NO_SELECTION);
    if (!analysis) return;
    this.shown ??= wholeView(analysis.trace);
    this.selectFinding(
      analysis.findings.findIndex((each) => each.rule === rule),
      occurrence ?? undefined,
    );
  }

  /** Like setting the view, but it cannot leave the trace. */
  moveTo(view: TimeSpan): void {
    this.view = this.analysis ? confined(view, this.analysis.trace) : view;
  }

  fit(): void {
    this.shown = this.analysis && wholeView(this.analysis.trace);
  }

  /** The time that a key acts on: the cursor if that is in view, and else the middle. */
  get focus(): Picoseconds {
    const { view, cursor } = this;
    return cursor !== null && this.shows(cursor) ? cursor : Math.round(view.start + lengthOf(view) / 2);
  }

  zoomBy(factor: number, anchor = this.focus): void {
    if (factor > 0) this.moveTo(zoomed(this.view, factor, anchor));
  }

  private shows(time: number): boolean {
    return time >= this.view.start && time <= this.view.end;
  }

  /** Pans to a time that is out of view, without zooming. */
  follow(time: number): void {
    if (!this.shows(time)) this.moveTo(centredAt(time, lengthOf(this.view)));
  }

  select(selection: Selection): void {
    this.selection = selection;
    this.measurement = null;
  }

  showTransaction(index: number): void {
    if (!this.analysis || !(index in this.analysis.transactions.start)) return;
    this.select({ ...NO_SELECTION, transaction: index });
    this.moveTo(frameTransaction(this.analysis, index));
  }

  showFinding(index: number, occurrenceIndex?: number): void {
    const { analysis } = this;
    const finding = analysis?.findings[index];
    if (!analysis || !finding) return;
    this.selectFinding(index, occurrenceIndex);
    const { occurrence } = this.selection;
    if (occurrence === null) return this.fit();
    const span = occurrenceSpan(finding, occurrence);
    if (finding.timing)
      this.moveTo(frameCheck(analysis, finding.timing.symbol, span, finding.timing.limit.ps));
    else this.moveTo(frameSpan(analysis, span));
  }

  showMeasurement(symbol: TimingSymbol, span: TimeSpan): void {
    if (!this.analysis) return;
    this.select(NO_SELECTION);
    this.measurement = { symbol, span };
    this.moveTo(frameCheck(this.analysis, symbol, span, this.analysis.limits[symbol]?.ps ?? 0));
  }

  /** On from the selected occurrence, or else from the cursor, or else from the side of the view. */
  stepFinding(direction: 1 | -1): void {
    if (!this.analysis) return;
    const { finding, occurrence } = this.selection;
    const time = this.cursor ?? (direction > 0 ? this.view.start : this.view.end);
    const from = finding !== null && occurrence !== null ? { finding, occurrence } : time;
    const next = stepOccurrence(this.analysis, from, direction);
    if (next) this.showFinding(next.finding, next.occurrence);
  }

  /** Passes over the repeats, to the worst case of the next finding in the list. */
  stepRule(direction: 1 | -1): void {
    const count = this.analysis?.findings.length ?? 0;
    const from = this.selection.finding ?? (direction > 0 ? -1 : 0);
    if (count > 0) this.showFinding((from + direction + count) % count);
  }

  toggleMarker(time: Picoseconds): void {
    const others = this.markers.filter((marker) => marker !== time);
    this.markers = others.length < this.markers.length ? others : [...others, time];
  }

  /** Shows that an edge can be picked up, unless one is held already. */
  pointAt(edge: HeldEdge | null): void {
    if (!this.edge?.isHeld) this.edge = edge;
  }

  pointAway(): void {
    this.probe = null;
    this.pointAt(null);
  }

  pickUp(edge: HeldEdge): void {
    this.letGo(false);
    this.edge = { ...edge, isHeld: true };
    this.probe = null;
    this.onEdgeMove?.({ phase: 'start', pin: edge.pin, from: edge.from, to: edge.from });
  }

  moveEdge(time: Picoseconds): void {
    const { edge } = this;
    if (!edge?.isHeld) return;
    const to = clamp(time, edge.earliest, edge.latest);
    if (to !== edge.time) this.placeEdge(edge, to, 'move');
  }

  letGo(isCancelled: boolean): void {
    const { edge } = this;
    if (!edge?.isHeld) return;
    this.placeEdge(edge, isCancelled ? edge.from : edge.time, isCancelled ? 'cancel' : 'end');
    this.edge = null;
  }

  /** A cursor that stands on the edge goes with it, so that the keyboard can pick it up again. */
  private placeEdge(edge: HeldEdge, to: Picoseconds, phase: EdgeMove['phase']): void {
    if (this.cursor === edge.time) this.cursor = to;
    this.edge = { ...edge, time: to };
    this.onEdgeMove?.({ phase, pin: edge.pin, from: edge.from, to });
  }

  private selectFinding(index: number, wanted?: number): void {
    const finding = this.analysis?.findings[index];
    if (!finding) return;
    const { transaction } = finding.occurrences;
    const occurrence = wanted !== undefined && wanted in transaction ? wanted : finding.worstOccurrence;
    this.select(
      occurrence in transaction
        ? { finding: index, occurrence, transaction: orNull(transaction[occurrence]) }
        : { finding: index, occurrence: null, transaction: finding.transaction },
    );
  }
}
