import type { Analysis } from '../../engine/analysis.ts';
import { formatLimit, formatSource } from '../../parts/limits.ts';
import type { TimingSymbol } from '../../parts/parameters.ts';
import { clockBudget } from '../budget.ts';
import { type Settings, timingOf } from '../settings.ts';
import type { NumericSetting } from './settings.ts';

/** The value at which a setting meets a limit, while the others stay as they are. */
export interface SettingBound {
  readonly side: 'min' | 'max';
  readonly value: number;
  /** The limit behind it, with its source. */
  readonly reason: string;
}

/** The bounds that the commands of an analysis put on each setting. A limit that the part lacks gives none. */
export function settingBounds(
  settings: Settings,
  { part, limits, transactions }: Analysis,
): Record<NumericSetting, SettingBound[]> {
  const { period, high, low, siDelay, host } = timingOf(settings);
  const opcodes = new Set(transactions.opcode);
  const budgets = clockBudget(part, { ...host, duty: settings.duty / 100, siDelay }, limits).filter(
    ({ command }) => opcodes.has(command.opcode),
  );
  const reads = budgets.some(({ command }) => command.data === 'out');
  const [setupWindow, holdWindow] = host.rapidS ? [period, 0] : [low, high];
  const roundTrip = 2 * host.boardDelay;

  const bound = (
    side: SettingBound['side'],
    symbol: TimingSymbol,
    valueOf = (ps: number) => ps,
  ): SettingBound[] => {
    const limit = limits[symbol];
    if (!limit || (!reads && (symbol === 'tV' || symbol === 'tOH'))) return [];
    return [
      { side, value: valueOf(limit.ps), reason: `${symbol} ${formatLimit(limit)}, ${formatSource(limit)}` },
    ];
  };
  const tightest = (...bounds: SettingBound[][]): SettingBound[] => {
    const sorted = bounds.flat().sort((a, b) => a.value - b.value);
    const ends = [sorted.findLast(({ side }) => side === 'min'), sorted.find(({ side }) => side === 'max')];
    return ends.filter((each) => each !== undefined);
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
  const clocks = budgets.map(({ maxClockHz, constraints }) => {
    const symbol = constraints[0]?.terms[0].label as TimingSymbol;
    return maxClockHz === null ? [] : bound('max', symbol, () => maxClockHz);
  });

  return {
    clock: tightest(...clocks),
    duty: tightest(
      bound('min', 'tCLKH', percent),
      bound('max', 'tCLKL', (ps) => 100 - percent(ps)),
      ...sampledOnRise,
    ),
    'cs-setup': bound('min', 'tCSLS'),
    'cs-hold': bound('min', 'tCSLH'),
    'cs-gap': bound('min', 'tCSH'),
    'si-delay': tightest(
      bound('min', 'tDH', (ps) => ps - holdWindow),
      bound('max', 'tDS', (ps) => setupWindow - ps),
    ),
    'board-delay': tightest(
      bound('min', 'tOH', (ps) => (host.hold - holdWindow - ps) / 2),
      bound('max', 'tV', (ps) => (setupWindow - ps - host.setup) / 2),
    ),
    'host-setup': bound('max', 'tV', (ps) => setupWindow - ps - roundTrip),
    'host-hold': bound('max', 'tOH', (ps) => holdWindow + ps + roundTrip),
  };
}
