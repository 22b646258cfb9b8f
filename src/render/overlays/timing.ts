import type { Verdict } from '../../analysis/analysis.ts';
import { formatLimit, formatMeasured, type Limit } from '../../parts/limits.ts';
import { isRate, PARAMETERS, shownBoundOf, type TimingSymbol } from '../../parts/parameters.ts';
import {
  formatDuration,
  formatFrequency,
  type Picoseconds,
  SECOND,
  type TimeSpan,
} from '../../signal/time.ts';
import type { PinName } from '../../signal/trace.ts';
import { type Figure, laneBox } from '../figure.ts';
import type { Ink } from '../palette.ts';
import { FONTS, type Label, type Run, run } from '../text.ts';
import { drawDimension } from './dimension.ts';

/** One measurement of a timing parameter, between two edges. */
export interface Interval extends TimeSpan {
  readonly symbol: TimingSymbol;
  readonly pins: readonly [from: PinName, to: PinName];
  readonly measured: Picoseconds;
  readonly limit: Limit | null;
  readonly verdict: Verdict | null;
  readonly ink: Ink;
  /** With it, the label gives the margin too. */
  readonly margin?: Picoseconds;
}

export const VERDICT_INK = { pass: 'ok', fail: 'error', inconclusive: 'warning' } as const;

const VERDICT_SIGNS: Readonly<Record<Verdict, string>> = { pass: '✓ ', fail: '✕ ', inconclusive: '? ' };

/** These count back from their second edge. All others count on from their first. */
const SETUPS: readonly TimingSymbol[] = ['tDS', 'tCSLS', 'tCSHS', 'tHLS', 'tHHS', 'tWPS', 'host-setup'];

function symbolRuns(symbol: TimingSymbol, ink: Ink): Run[] {
  if (PARAMETERS[symbol].group === 'host') return [run(symbol, FONTS.strong, ink)];
  return [run(symbol[0], FONTS.strong, ink), run(symbol.slice(1), FONTS.subscript, ink)];
}

/** From the fullest to the shortest. None shows a limit that is not the datasheet's without saying so. */
export function intervalLabels(interval: Interval, resolution: Picoseconds): Label[] {
  const { symbol, measured, limit, verdict, ink, margin } = interval;
  const { group } = PARAMETERS[symbol];
  const isClock = group === 'clock';
  const name = [
    ...(verdict ? [run(VERDICT_SIGNS[verdict], FONTS.strong, ink)] : []),
    ...symbolRuns(symbol, ink),
  ];
  const time = group === 'slew' ? formatMeasured(symbol, measured) : formatDuration(measured, 6);
  const value = isClock && measured > 0 ? formatFrequency(SECOND / measured) : time;
  // A host's symbol is a word in the value's own font. In one run, the space between them keeps its width.
  const brief =
    group === 'host'
      ? [...name.slice(0, -1), run(`${symbol} ${value}`, FONTS.strong, ink)]
      : [...name, run(` ${value}`, FONTS.strong, ink)];
  if (!limit) return [brief, name];

  const error =
    resolution > 0 && !isRate(symbol) ? [run(` ± ${formatDuration(resolution, 3)}`, FONTS.plain, ink)] : [];
  const demand = run(` · ${shownBoundOf(symbol)} ${formatLimit(limit)}`);
  const origin = { datasheet: '', 'related part': 'borrowed', user: 'your limit' }[limit.source];
  const lender = limit.source === 'related part' && limit.reference ? ` from ${limit.reference}` : '';
  const source = (text: string): Run[] => (text ? [run(` (${text})`, FONTS.small, 'muted')] : []);
  if (margin !== undefined) {
    const slack = run(` · margin ${margin > 0 ? '+' : ''}${formatDuration(margin, 6)}`, FONTS.plain, ink);
    return [[...brief, slack, demand, ...source(origin)], [...brief, slack, ...source(origin)], brief, name];
  }
  return [
    [...brief, ...error, demand, ...source(origin + lender)],
    [...brief, demand, ...source(origin)],
    brief,
    name,
  ];
}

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
