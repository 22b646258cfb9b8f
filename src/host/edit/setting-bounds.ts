import type { Analysis } from '../../analysis/analysis.ts';
import { extremeOf, formatLimit, formatSource, type Limit } from '../../parts/limits.ts';
import type { TimingSymbol } from '../../parts/parameters.ts';
import { type Command, limitsFor } from '../../parts/part.ts';
import { budgetsFor, clockBudget, type Constraint, shareOf, windowsOf } from '../budget.ts';
import { type Settings, timingOf } from '../settings.ts';
import type { NumericSetting } from './setting-ranges.ts';

/** The value at which a setting meets a limit, while the others stay as they are. */
export interface SettingBound {
  readonly side: 'min' | 'max';
  readonly value: number;
  /** The limit behind it, with its source. */
  readonly reason: string;
}

function reasonOf(symbol: string, limit: Limit): string {
  return `${symbol} ${formatLimit(limit)}, ${formatSource(limit)}`;
}

function tightest(...bounds: SettingBound[][]): SettingBound[] {
  const sorted = bounds.flat().sort((a, b) => a.value - b.value);
  const ends = [sorted.findLast(({ side }) => side === 'min'), sorted.find(({ side }) => side === 'max')];
  return ends.filter((each) => each !== undefined);
}

/** The bounds that the commands of an analysis put on each setting. A limit that the part lacks gives none. */
export function settingBounds(
  settings: Settings,
  { part, limits, transactions }: Analysis,
): Record<NumericSetting, SettingBound[]> {
  const { period, high, low, siDelay, host } = timingOf(settings);
  const duty = settings.duty / 100;
  const budgets = budgetsFor(clockBudget(part, { ...host, duty, siDelay }, limits), transactions.forms);
  const commands = budgets.map(({ command }) => command);
  const roundTrip = 2 * host.boardDelay;
  const lengthOf = (window: Constraint['window']): number =>
    window === 'high time' ? high : window === 'low time' ? low : period * shareOf(window, duty);

  /** `valueOf` is also given the time that the limit must fit into. */
  const bound = (
    side: SettingBound['side'],
    symbol: TimingSymbol,
    valueOf: (ps: number, window: number) => number = (ps) => ps,
    among: readonly (Command | undefined)[] = commands.length > 0 ? commands : [undefined],
  ): SettingBound[] => {
    const isOutput = symbol === 'tV' || symbol === 'tOH';
    return tightest(
      among.flatMap((command) => {
        const given = (command ? limitsFor(command, part, limits) : limits)[symbol];
        if (!given || (isOutput && command?.data !== 'out')) return [];
        // As in the budget, the strictest alternative counts. Only tOH works for the host.
        const limit = extremeOf(given, symbol === 'tOH' ? -1 : 1);
        const windows: Partial<Record<TimingSymbol, Constraint['window']>> = windowsOf(
          command?.dtr === true,
          host.rapidS,
        );
        const value = valueOf(limit.ps, lengthOf(windows[symbol] ?? 'period'));
        return { side, value, reason: reasonOf(symbol, limit) };
      }),
    );
  };
  const percent = (ps: number): number => (100 * ps) / period;
  const sampledOnRise = host.rapidS
    ? []
    : [
        bound('min', 'tDH', (ps) => percent(ps - siDelay)),
        bound('min', 'tOH', (ps) => percent(host.hold - roundTrip - ps)),
        bound('max', 'tDS', (ps) => 100 - percent(ps + siDelay)),
        bound('max', 'tV', (ps) => 100 - percent(ps + roundTrip + host.setup)),
      ];
  const atDoubleRate = commands.filter(({ dtr }) => dtr);
  const inBothPhases = (symbol: TimingSymbol, needed: (ps: number) => number): SettingBound[] => [
    ...bound('min', symbol, (ps) => percent(needed(ps)), atDoubleRate),
    ...bound('max', symbol, (ps) => 100 - percent(needed(ps)), atDoubleRate),
  ];
  const clocks = budgets.map(({ maxClockHz, constraints }): SettingBound[] => {
    const term = constraints.at(0)?.terms[0];
    if (maxClockHz === null || !term?.limit) return [];
    return [{ side: 'max', value: maxClockHz, reason: reasonOf(term.label, term.limit) }];
  });

  return {
    clock: tightest(...clocks),
    duty: tightest(
      bound('min', 'tCLKH', percent),
      bound('max', 'tCLKL', (ps) => 100 - percent(ps)),
      ...sampledOnRise,
      inBothPhases('tDS', (ps) => 2 * (ps + siDelay)),
      inBothPhases('tDH', (ps) => 2 * (ps - siDelay)),
      inBothPhases('tV', (ps) => ps + roundTrip + host.setup),
    ),
    'cs-setup': bound('min', 'tCSLS'),
    'cs-hold': bound('min', 'tCSLH'),
    'cs-gap': bound('min', 'tCSH'),
    'si-delay': tightest(
      bound('min', 'tDH', (ps, window) => ps - window),
      bound('max', 'tDS', (ps, window) => window - ps),
    ),
    'board-delay': tightest(
      bound('min', 'tOH', (ps, window) => (host.hold - window - ps) / 2),
      bound('max', 'tV', (ps, window) => (window - ps - host.setup) / 2),
    ),
    'host-setup': bound('max', 'tV', (ps, window) => window - ps - roundTrip),
    'host-hold': bound('max', 'tOH', (ps, window) => window + ps + roundTrip),
  };
}
