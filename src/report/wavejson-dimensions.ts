import type { Analysis, Finding } from '../analysis/analysis.ts';
import { pinsOfOccurrence } from '../analysis/query/occurrences.ts';
import { formatMeasured, type Limit } from '../parts/limits.ts';
import { PARAMETERS, ruleOf, type TimingSymbol } from '../parts/parameters.ts';
import { countUpTo } from '../signal/search.ts';
import { formatDuration, type TimeSpan } from '../signal/time.ts';
import type { PinName } from '../signal/trace.ts';
import type { Picture } from './picture.ts';
import { describeLimit } from './wording.ts';

export interface Dimension extends TimeSpan {
  /** The name of its lane, which gives the limit and where that comes from. */
  readonly lane: string;
  readonly label: string;
  /** The pins of its two edges. Those between markers have none. */
  readonly pins: readonly PinName[];
}

const ORIGINS = { datasheet: '', 'related part': ' (borrowed)', user: ' (your limit)' } as const;

function laneName(symbol: TimingSymbol, limit: Limit | null): string {
  return limit ? `${symbol} ${describeLimit(symbol, limit)}${ORIGINS[limit.source]}` : symbol;
}

function violations(
  { timing, occurrences, worstOccurrence, severity }: Finding,
  view: TimeSpan,
): Dimension[] {
  if (!timing) return [];
  const { symbol, limit } = timing;
  const { start, end, measured } = occurrences;
  const found: Dimension[] = [];
  for (let i = countUpTo(start, Math.ceil(view.start) - 1); start[i] <= view.end; i++) {
    // Where several parameters share a rule, the finding names that of its worst case alone.
    if (ruleOf(symbol) !== symbol && i !== worstOccurrence) continue;
    found.push({
      start: start[i],
      end: end[i],
      lane: laneName(symbol, limit),
      label: formatMeasured(symbol, measured[i]) + (severity === 'error' ? ', fails' : ''),
      pins: pinsOfOccurrence(occurrences, i),
    });
  }
  return found;
}

function chosen(
  { timing }: Analysis,
  { overlays: { measurement, intervals = [], markers = [] } }: Picture,
): Dimension[] {
  const dimensions = intervals.map(({ start, end, symbol, limit, measured, pins }): Dimension => {
    return { start, end, pins, lane: laneName(symbol, limit), label: formatMeasured(symbol, measured) };
  });
  if (measurement) {
    const {
      symbol,
      span: { start, end },
    } = measurement;
    const { worst, limit = null } = timing.find((result) => result.symbol === symbol) ?? {};
    const label = formatMeasured(symbol, worst?.start === start ? worst.ps : end - start);
    dimensions.push({ start, end, label, lane: laneName(symbol, limit), pins: PARAMETERS[symbol].pins });
  }
  const times = markers.toSorted((a, b) => a - b);
  for (const [i, end] of times.slice(1).entries())
    dimensions.push({
      start: times[i],
      end,
      lane: 'Markers',
      label: formatDuration(end - times[i]),
      pins: [],
    });
  return dimensions;
}

/** The dimension lines that have both ends in view, each once. */
export function dimensionsIn(analysis: Analysis, picture: Picture): Dimension[] {
  const { view } = picture;
  const all = [...chosen(analysis, picture), ...analysis.findings.flatMap((each) => violations(each, view))];
  const shown = all.filter(({ start, end }) => start >= view.start && end <= view.end);
  return [...new Map(shown.map((each) => [`${each.lane} ${each.start} ${each.end}`, each])).values()];
}
