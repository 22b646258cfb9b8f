import type { Analysis, Severity } from '../analysis/analysis.ts';
import type { TimingSymbol } from '../parts/parameters.ts';
import type { Level } from '../signal/signal.ts';
import type { Picoseconds, TimeSpan } from '../signal/time.ts';
import type { PinName } from '../signal/trace.ts';
import type { Lane, LaneName, Layout, Row } from './layout.ts';
import type { Interval } from './overlays/timing.ts';
import type { Ink } from './palette.ts';
import type { Scene } from './scene.ts';
import type { Box } from './shapes.ts';
import { FONTS, run, textWidth } from './text.ts';
import type { Viewport } from './viewport.ts';

/** Indices into the analysis's transactions, its findings, and that finding's occurrences. */
export interface Selection {
  readonly transaction: number | null;
  readonly finding: number | null;
  readonly occurrence: number | null;
}

export const NO_SELECTION: Selection = { transaction: null, finding: null, occurrence: null };

/** A place that the user points at, to have it measured or named. */
export interface Probe {
  readonly row: LaneName | 'command';
  readonly time: number;
}

/** An edge that the user points at, or has picked up. */
export interface HeldEdge {
  readonly pin: PinName;
  /** The level that it goes to. */
  readonly level: Level;
  readonly isHeld: boolean;
  /** Where it was, where it is, and where it may go. */
  readonly from: Picoseconds;
  readonly time: Picoseconds;
  readonly earliest: Picoseconds;
  readonly latest: Picoseconds;
  /** Its neighbours on the pin, or NaN. */
  readonly previous: Picoseconds;
  readonly next: Picoseconds;
  /** Why it cannot be moved. */
  readonly reason?: string;
}

/** What the user has added to the figure. */
export interface Overlays {
  readonly selection?: Selection;
  /** An interval to dimension although it may break no limit. */
  readonly measurement?: { readonly symbol: TimingSymbol; readonly span: TimeSpan } | null;
  /** Dimension lines to draw besides those of the findings. */
  readonly intervals?: readonly Interval[];
  readonly highlight?: readonly TimeSpan[];
  readonly cursor?: Picoseconds | null;
  readonly markers?: readonly Picoseconds[];
  readonly probe?: Probe | null;
  readonly edge?: HeldEdge | null;
  /** The row that the keyboard acts on. */
  readonly activeRow?: Probe['row'] | null;
}

/** What every part of the drawing works from. */
export interface Figure {
  readonly analysis: Analysis;
  readonly layout: Layout;
  readonly viewport: Viewport;
  readonly overlays: Overlays;
  readonly scene: Scene;
}

/** Pixels between the names in the gutter and the plot. */
export const NAME_GAP = 10;
const LANE_OVERHANG = 3;

export const SEVERITY_INK: Readonly<Record<Severity, Ink>> = {
  error: 'error',
  warning: 'warning',
  note: 'muted',
};

/** The part of a stretch of time that is in view, between two heights. It is never thinner than a pixel. */
export function boxOf(viewport: Viewport, start: number, end: number, top: number, bottom: number): Box {
  const x = viewport.clampedX(start);
  const width = viewport.shows(start, end) ? Math.max(1, viewport.clampedX(end) - x) : 0;
  return { x, y: top, width, height: bottom - top };
}

/** A stretch of time over a lane's swing, and a little past both of its levels. */
export function laneBox(viewport: Viewport, start: number, end: number, { high, low }: Lane): Box {
  return boxOf(viewport, start, end, high - LANE_OVERHANG, low + LANE_OVERHANG);
}

/** An SO that the model supplied must not pass for a captured one. */
export function inkOfPin({ soSource }: Analysis, pin: PinName): Ink {
  return pin === 'so' && soSource === 'model' ? 'data' : 'trace';
}

/** Names a row that is no pin, in the gutter. */
export function drawRowName({ scene, layout }: Figure, name: string, row: Row): void {
  const x = layout.left - NAME_GAP - textWidth(name, FONTS.small);
  scene.label([run(name, FONTS.small, 'muted')], x, row.middle);
}

/** Pixels between samples, below which their dots would run together. */
export const MIN_DOT_PITCH = 6;

export function drawSampleDot({ scene, viewport }: Figure, time: number, y: number, ink: Ink): void {
  if (!viewport.shows(time)) return;
  scene.rect('notes', { x: viewport.x(time) - 1, y: y - 1, width: 3, height: 3 }, { ink, radius: 1 });
}
