import { isHostSymbol } from '../../analysis/query/host-samples.ts';
import { isRate, PARAMETERS, type TimingSymbol } from '../../parts/parameters.ts';
import { type Figure, laneBox } from '../figure.ts';
import { outerWidth } from '../scene.ts';
import { drawDimension } from './dimension.ts';
import { type Interval, intervalLabels } from './timing.ts';

/** Pixels to leave for an arrow between the ends, and for one with its tail outside them. */
const ARROW_ROOM = 6;
const TAIL_ROOM = 17;
const ROW_ABOVE = 11;

/** These count back from their second edge. All others count on from their first. */
const SETUPS: readonly TimingSymbol[] = ['tDS', 'tCSLS', 'tCSHS', 'tHLS', 'tHHS', 'tWPS', 'host-setup'];

/** Shades the time that the limit asks for, on the pin whose edge is out of place. */
function drawDemand(
  { layout, scene, viewport }: Figure,
  { symbol, start, end, limit, pins, ink }: Interval,
): void {
  if (!limit || isRate(symbol)) return;
  const isSetup = SETUPS.includes(symbol);
  const lane = layout.lanes[pins[isSetup ? 0 : 1]];
  const from = isSetup ? end - limit.ps : start;
  scene.rect('signals', laneBox(viewport, from, from + limit.ps, lane), { ink, opacity: 0.16 });
}

/** Without `isLabelled`, only the lines and the window. */
export function drawInterval(figure: Figure, interval: Interval, isLabelled = true): void {
  const { analysis, layout, scene, viewport } = figure;
  const { start, end, pins, ink } = interval;
  const lanes = pins.map((pin) => layout.lanes[pin]);
  const y = Math.max(lanes[0].notes, lanes[1].notes);
  [start, end].forEach((time, side) => {
    if (!viewport.shows(time)) return;
    const x = viewport.x(time);
    const { high, low } = lanes[side];
    scene.line('notes', [x, Math.min(high, y - 5), x, Math.max(low, y + 5)], { ink });
    // A slew is timed between two voltages, where there is no logic edge to stress.
    if (PARAMETERS[interval.symbol].group !== 'slew')
      scene.line('notes', [x, high, x, low], { ink, weight: 2 });
  });
  drawDemand(figure, interval);
  const labels = isLabelled ? intervalLabels(interval, analysis.trace.resolution.ps) : [];
  const spareY = Math.max(lanes[0].low, lanes[1].low) + 12;
  drawDimension(figure, { start, end, y, spareY, ink, labels });
}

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
