import { transactionAt } from '../../src/analysis/query/transactions.ts';
import { clamp } from '../../src/render/clamp.ts';
import { NO_SELECTION } from '../../src/render/figure.ts';
import { LANE_NAMES, laneAt, signalOf } from '../../src/render/layout.ts';
import { occurrenceNear } from '../../src/render/occurrence-near.ts';
import { brushBox, overviewViewport } from '../../src/render/rows/overview.ts';
import { centredAt, lengthOf, shifted, showable, type Viewport } from '../../src/render/viewport.ts';
import { nearestEdge } from '../../src/signal/search.ts';
import { edgeZone } from './edge-grip.ts';
import type { Point, Stage, Zone } from './stage.ts';

type ZoneFinder = (stage: Stage, point: Point) => Zone | undefined;

/** Pixels within which the pointer snaps to an edge, and takes hold of a line or a mark. */
const SNAP_REACH = 8;
const GRAB_REACH = 5;

/** The nearest edge of the lane under the pointer, or failing that of any lane, or else the time itself. */
function snappedTime({ analysis, layout, viewport }: Stage, { x, y }: Point): number {
  const time = viewport.time(x);
  const distance = (edge: number): number => Math.abs(edge - time);
  const lane = laneAt(layout, y);
  for (const lanes of [lane ? [lane] : [], LANE_NAMES]) {
    const edges = lanes
      .flatMap((name) => signalOf(analysis, name) ?? [])
      .map((signal) => signal.times[nearestEdge(signal, time)])
      .filter((edge) => distance(edge) <= SNAP_REACH * viewport.scale);
    if (edges.length > 0) return edges.sort((a, b) => distance(a) - distance(b))[0];
  }
  return Math.round(clamp(time, analysis.trace.start, analysis.trace.end));
}

export function panning({ model, viewport }: Stage, from: Point): Zone['drag'] {
  return (to) => model.moveTo(shifted(viewport, (from.x - to.x) * viewport.scale));
}

function showingFinding({ analysis, model }: Stage, viewport: Viewport, x: number): Zone | undefined {
  const place = occurrenceNear(analysis, viewport.time(x), GRAB_REACH * viewport.scale);
  return place
    ? { cursor: 'pointer', click: () => model.showFinding(place.finding, place.occurrence) }
    : undefined;
}

/** The brush moves by its middle and resizes by its sides, and a drag beside it draws a new one. */
const overview: ZoneFinder = (stage, { x, y }) => {
  const { analysis, layout, model, viewport } = stage;
  if (y > layout.overview.bottom) return undefined;
  const whole = overviewViewport(analysis, layout);
  const brush = brushBox(whole, viewport, layout);
  const time = whole.time(x);
  const stretchFrom =
    (fixed: number) =>
    (to: Point): void => {
      const moving = whole.time(to.x);
      model.moveTo(showable({ start: Math.min(fixed, moving), end: Math.max(fixed, moving) }));
    };
  const centre = {
    click: () => model.moveTo(centredAt(time, lengthOf(viewport))),
    ...showingFinding(stage, whole, x),
  };
  const [fromLeft, fromRight] = [x - brush.x, brush.x + brush.width - x];
  const isWhole = brush.width >= layout.right - layout.left - 1;
  if (brush.width > 4 * GRAB_REACH && Math.min(Math.abs(fromLeft), Math.abs(fromRight)) <= GRAB_REACH) {
    return {
      ...centre,
      cursor: 'ew-resize',
      drag: stretchFrom(fromLeft < fromRight ? viewport.end : viewport.start),
    };
  }
  if (isWhole || Math.min(fromLeft, fromRight) < -GRAB_REACH)
    return { cursor: 'crosshair', ...centre, drag: stretchFrom(time) };
  return {
    cursor: 'grab',
    ...centre,
    drag: (to) => model.moveTo(shifted(viewport, (to.x - x) * whole.scale)),
  };
};

const findingMark: ZoneFinder = (stage, point) => {
  const zone =
    point.y <= stage.layout.axis.bottom + 1 ? showingFinding(stage, stage.viewport, point.x) : undefined;
  return zone && { ...zone, drag: panning(stage, point) };
};

const decodeRows: ZoneFinder = (stage, point) => {
  const { analysis, layout, model, viewport } = stage;
  if (point.y < layout.command.top || point.y >= layout.lanes.cs.top) return undefined;
  const time = viewport.time(point.x);
  const transaction = transactionAt(analysis, time);
  return {
    cursor: transaction === null ? 'default' : 'pointer',
    hover: () => (model.probe = point.y < layout.command.bottom ? { row: 'command', time } : null),
    click: () => model.select({ ...NO_SELECTION, transaction }),
    drag: panning(stage, point),
  };
};

const lanes: ZoneFinder = (stage, point) => {
  const { layout, model, viewport } = stage;
  const row = laneAt(layout, point.y);
  const isAt = (time: number | null): boolean =>
    time !== null && Math.abs(viewport.x(time) - point.x) <= GRAB_REACH;
  const marker = model.markers.findIndex(isAt);
  const zone: Zone = {
    cursor: 'crosshair',
    hover: () => (model.probe = row ? { row, time: viewport.time(point.x) } : null),
    click: () => {
      model.cursor = snappedTime(stage, point);
      model.activeRow = row ?? model.activeRow;
    },
    drag: panning(stage, point),
  };
  const edge = edgeZone(stage, point);
  if (edge?.drag || (marker < 0 && !isAt(model.cursor))) return { ...zone, ...edge };
  const drag = (to: Point): void => {
    if (marker < 0) model.cursor = snappedTime(stage, to);
    else model.markers = model.markers.with(marker, snappedTime(stage, to));
  };
  return { ...zone, cursor: 'ew-resize', drag };
};

/** The first that answers for a place gets its input. */
const ZONES: readonly ZoneFinder[] = [overview, findingMark, decodeRows, lanes];

export function zoneAt(stage: Stage, point: Point): Zone | undefined {
  if (point.x < stage.layout.left - GRAB_REACH) return undefined;
  return ZONES.reduce<Zone | undefined>((found, find) => found ?? find(stage, point), undefined);
}
