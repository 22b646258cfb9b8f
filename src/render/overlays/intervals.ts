import { isHostSymbol } from '../../analysis/query/host-samples.ts';
import type { Figure } from '../figure.ts';
import { outerWidth } from '../scene.ts';
import { drawInterval, type Interval, intervalLabels } from './timing.ts';

/** Pixels to leave for an arrow between the ends, and for one with its tail outside them. */
const ARROW_ROOM = 6;
const TAIL_ROOM = 17;
const ROW_ABOVE = 11;

/** An interval that ends on SO is dimensioned there, which keeps it off the row of HOLD's own setup and hold. */
function onOwnRow(figure: Figure, { pins: [from, to] }: Interval): Figure {
  if (to !== 'so') return figure;
  const { layout } = figure;
  const lanes = { ...layout.lanes, [from]: { ...layout.lanes[from], notes: layout.lanes.so.notes } };
  return { ...figure, layout: { ...layout, lanes } };
}

/** Puts just the symbol between the arrows, or else next to them. */
function placeSymbol({ layout, scene, viewport }: Figure, interval: Interval, isBetween: boolean): boolean {
  const { start, end, pins, verdict, ink } = interval;
  const label = intervalLabels({ ...interval, verdict: verdict === 'pass' ? null : verdict }, 0).slice(-1);
  const y = Math.max(...pins.map((pin) => layout.lanes[pin].notes));
  const [from, to] = [viewport.clampedX(start), viewport.clampedX(end)];
  const place = (left: number, right: number, centre: number, row = y): boolean =>
    scene.labelWithin(label, left, right, row, { plate: ink, centre });
  const middle = (from + to) / 2;
  if (isBetween) return place(from + ARROW_ROOM, to - ARROW_ROOM, middle);
  const reach = outerWidth(label[0], { plate: ink }) / 2;
  return (
    [3, TAIL_ROOM].some((gap) => place(to + gap, layout.right, to + reach)) ||
    [3, TAIL_ROOM].some((gap) => place(layout.left, from - gap, from - reach)) ||
    place(layout.left, layout.right, middle, y - ROW_ABOVE)
  );
}

/** The dimension lines that a figure was given. One has a full label; several have their symbols, as in a datasheet. */
export function drawIntervals(figure: Figure): void {
  const { overlays, layout, viewport } = figure;
  // The host's lane dimensions its own checks.
  const given = (overlays.intervals ?? []).filter(({ symbol }) => !(layout.hostLane && isHostSymbol(symbol)));
  if (given.length === 1) return drawInterval(figure, given[0]);
  const shown = given.filter(({ start, end }) => viewport.shows(start, end));
  const cramped = shown.filter((interval) => !placeSymbol(onOwnRow(figure, interval), interval, true));
  for (const interval of shown) drawInterval(onOwnRow(figure, interval), { ...interval, limit: null }, false);
  for (const interval of cramped) placeSymbol(onOwnRow(figure, interval), interval, false);
}
