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
import type { Ink } from '../palette.ts';
import { FONTS, type Label, type Run, run } from '../text.ts';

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
