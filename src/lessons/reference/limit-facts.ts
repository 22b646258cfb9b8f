import { DEFAULT_PART } from '../../parts/catalog.ts';
import { formatAlternatives, formatLimit, type Limit, type Limits } from '../../parts/limits.ts';
import { PARAMETERS, shownBoundOf, type TimingSymbol } from '../../parts/parameters.ts';
import type { Part } from '../../parts/part.ts';
import type { Fact } from './entry.ts';

function withSource(limit: Limit, part: Part): string {
  const source = {
    datasheet: `${part.name} datasheet`,
    'related part': `borrowed from the ${limit.reference ?? 'data of a related part'}`,
    user: 'your limit',
  }[limit.source];
  const alternatives = formatAlternatives(limit);
  return `${formatLimit(limit)}${alternatives && `, or ${alternatives}`} (${source})`;
}

/** The limit in force, never without its source. */
export function describeLimit(symbol: TimingSymbol, overrides: Limits, part = DEFAULT_PART): string {
  if (PARAMETERS[symbol].group === 'host')
    return `set by ${symbol} in the scenario, from your host's datasheet`;
  const limit = overrides[symbol] ?? part.limits[symbol];
  if (!limit) return 'none is known';
  return `${shownBoundOf(symbol) === 'max' ? 'at most' : 'at least'} ${withSource(limit, part)}`;
}

export function limitFacts(symbol: TimingSymbol, overrides: Limits): Fact[] {
  const part = DEFAULT_PART;
  const [replaced, typical] = [overrides[symbol] && part.limits[symbol], part.typical[symbol]];
  return [
    { term: 'Measured', text: PARAMETERS[symbol].span },
    { term: 'Limit', text: describeLimit(symbol, overrides) },
    ...(replaced ? [{ term: 'In place of', text: withSource(replaced, part) }] : []),
    ...(typical ? [{ term: 'Typical', text: withSource(typical, part) }] : []),
  ];
}
