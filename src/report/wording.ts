import type { Finding, TimingResult } from '../analysis/analysis.ts';
import {
  formatAlternatives,
  formatLimit,
  formatMeasured,
  formatSource,
  type Limit,
} from '../parts/limits.ts';
import { PARAMETERS, shownBoundOf, type TimingSymbol } from '../parts/parameters.ts';
import { formatCount, plural } from '../signal/count.ts';
import { formatDuration, formatSampleRate } from '../signal/time.ts';
import type { Resolution } from '../signal/trace.ts';
import { NONE } from './transaction-wording.ts';

const RESOLUTION_SOURCES: Readonly<Record<Resolution['source'], string>> = {
  user: 'as given',
  file: 'from the file',
  simulator: 'written by a simulator',
  grid: 'from the grid that the edges lie on',
  scenario: 'a scenario',
};

/** "40 ns (25 MS/s), from the file". */
export function describeResolution({ ps, source }: Resolution): string {
  const size = ps === 0 ? 'exact' : `${formatDuration(ps)} (${formatSampleRate(ps)})`;
  return `${size}, ${RESOLUTION_SOURCES[source]}`;
}

/** A finding in full, as one paragraph. */
export function findingMessage({ summary, effect, advice }: Finding): string {
  return [summary, effect, advice].filter(Boolean).join(' ');
}

/** "at 1.2 µs in frame 4". */
export function describeMoment({ start, transaction }: Pick<Finding, 'start' | 'transaction'>): string {
  return `at ${formatDuration(start, 9)}${transaction === null ? '' : ` in frame ${transaction}`}`;
}

/** "3 times; here at 1.2 µs in frame 4". Empty for a remark about the whole trace. */
export function describePlace(finding: Finding): string {
  const { occurrences, count } = finding;
  if (occurrences.start.length === 0) return '';
  return (count > 1 ? `${plural(count, 'time')}; here ` : '') + describeMoment(finding);
}

type TimingRow = Record<
  'symbol' | 'name' | 'span' | 'count' | 'worst' | 'limit' | 'margin' | 'source' | 'verdict' | 'hint',
  string
>;

function hintFor({ verdict, limit, resolutionNeededPs }: TimingResult): string {
  if (verdict !== 'inconclusive') return '';
  if (!limit) return 'no limit is claimed';
  if (resolutionNeededPs === null && limit.alternatives) return `the limit is ${formatAlternatives(limit)}`;
  return resolutionNeededPs === null
    ? 'rests on a doubtful frame'
    : `needs about ${formatSampleRate(resolutionNeededPs)}`;
}

/** "≥ 2 ns". */
export function describeLimit(symbol: TimingSymbol, limit: Limit): string {
  return `${shownBoundOf(symbol) === 'min' ? '≥' : '≤'} ${formatLimit(limit)}`;
}

export function timingRow(result: TimingResult): TimingRow {
  const { symbol, limit, worst, marginPs, verdict } = result;
  const { name, span, group } = PARAMETERS[symbol];
  return {
    symbol,
    name,
    span,
    count: formatCount(result.count),
    worst: worst ? formatMeasured(symbol, worst.ps) : NONE,
    limit: limit ? describeLimit(symbol, limit) : NONE,
    margin:
      marginPs === null
        ? NONE
        : `${marginPs > 0 ? '+' : ''}${formatDuration(marginPs)}${group === 'slew' ? '/V' : ''}`,
    source: limit ? formatSource(limit) : NONE,
    verdict,
    hint: hintFor(result),
  };
}
