import { tickStep } from 'd3';
import type { HeldEdge } from '../../src/render/figure.ts';
import { laneAt } from '../../src/render/layout.ts';
import { nearestEdge } from '../../src/signal/search.ts';
import type { Level } from '../../src/signal/signal.ts';
import type { Picoseconds } from '../../src/signal/time.ts';
import type { PinName } from '../../src/signal/trace.ts';
import type { Point, Stage, Zone } from './stage.ts';

/** Pixels within which an edge is picked up. */
const REACH = { mouse: 5, finger: 14 };
/** Edges that lie closer than this many reaches leave no room to pan between them, so a drag there pans. */
const MIN_ROOM = 5;
/** Pixels, about, that a dragged edge moves at a time. */
const DRAG_STEP = 1.5;

/** The pin's edge that is nearest to a time, with what the owner says about moving it. */
export function edgeNear(
  { analysis, model }: Stage,
  pin: PinName,
  near: number,
  reach = Infinity,
): HeldEdge | null {
  const signal = analysis.trace.pins[pin];
  const index = signal ? nearestEdge(signal, near) : -1;
  if (!signal || index < 0) return null;
  const [previous, time, next] = [-1, 0, 1].map((offset) => signal.times[index + offset] ?? NaN);
  const isInReach =
    reach === Infinity || (Math.abs(time - near) <= reach && !(next - previous < MIN_ROOM * reach));
  const range = isInReach ? model.edgeRange?.(pin, time) : undefined;
  const level = signal.levels[index] as Level;
  return range
    ? { pin, level, from: time, time, previous, next, isHeld: false, earliest: time, latest: time, ...range }
    : null;
}

/** A round time of about so many pixels, so that a move is written as +1.5ns and not as +1.487ns. */
export function stepOf({ analysis, viewport }: Stage, pixels: number): Picoseconds {
  const grain = Math.max(1, analysis.trace.resolution.ps);
  return grain * Math.max(1, Math.round(tickStep(0, pixels * viewport.scale, grain)));
}

/** What an edge adds to the zone of its lane. */
export function edgeZone(stage: Stage, point: Point): Partial<Zone> | undefined {
  const { layout, model, viewport } = stage;
  const pin = laneAt(layout, point.y);
  if (!pin || pin === 'busy' || !model.edgeRange) return undefined;
  const reach = point.isTouch ? REACH.finger : REACH.mouse;
  const { high, low } = layout.lanes[pin];
  if (point.y < high - reach || point.y > low + reach) return undefined;
  const edge = edgeNear(stage, pin, viewport.time(point.x), reach * viewport.scale);
  if (!edge) return undefined;
  const hover = (): void => model.pointAt(edge);
  if (edge.reason !== undefined) return { hover };
  const step = stepOf(stage, DRAG_STEP);
  let isPickedUp = false;
  return {
    cursor: 'col-resize',
    hover,
    drag: (to) => {
      if (!isPickedUp) model.pickUp(edge);
      isPickedUp = true;
      model.moveEdge(edge.from + step * Math.round(((to.x - point.x) * viewport.scale) / step));
    },
    release: (isCancelled) => model.letGo(isCancelled),
  };
}
