import type { Analysis } from '../../analysis/analysis.ts';
import { extremeOf, formatLimit, formatSource, type Limit, type Limits } from '../../parts/limits.ts';
import type { TimingSymbol } from '../../parts/parameters.ts';
import { type Command, limitsFor } from '../../parts/part.ts';
import { clockBudget } from '../budget.ts';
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
  const opcodes = new Set(transactions.opcode);
  const budgets = clockBudget(part, { ...host, duty: settings.duty / 100, siDelay }, limits).filter(
    ({ command }) => opcodes.has(command.opcode),
  );
  const commands = budgets.map(({ command }) => command);
  const limitsOf = (command: Command): Limits => limitsFor(command, part, limits);
  const ofAll = commands.length > 0 ? commands.map(limitsOf) : [limits];
  const ofReads = commands.filter(({ data }) => data === 'out').map(limitsOf);
  const [setupWindow, holdWindow] = host.rapidS ? [period, 0] : [low, high];
  const roundTrip = 2 * host.boardDelay;

  const bound = (
    side: SettingBound['side'],
    symbol: TimingSymbol,
    valueOf = (ps: number) => ps,
  ): SettingBound[] => {
    const inForce = symbol === 'tV' || symbol === 'tOH' ? ofReads : ofAll;
    return tightest(
      inForce.flatMap(({ [symbol]: given }) => {
        if (!given) return [];
        // As in the budget, the strictest alternative counts. Only tOH works for the host.
        const limit = extremeOf(given, symbol === 'tOH' ? -1 : 1);
        return { side, value: valueOf(limit.ps), reason: reasonOf(symbol, limit) };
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
