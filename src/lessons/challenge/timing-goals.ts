import { clockTime } from '../../analysis/query/clocks.ts';
import { DEFAULT_SETTINGS, type Settings } from '../../host/settings.ts';
import { SECOND } from '../../signal/time.ts';
import { type Attempt, flatten, type Goal } from './attempt.ts';

/** Measured on the wire, so that a pause or a frame's own clock counts as much as the setting. */
function hasClock({ analysis, transactions }: Attempt, lowestMHz: number, highestMHz: number): boolean {
  const slack = analysis.trace.resolution.ps + 1;
  const isInRange = ({ index, clocks }: Attempt['transactions'][number]): boolean => {
    const length = clockTime(analysis, index, clocks - 1) - clockTime(analysis, index, 0);
    const lengthAt = (megahertz: number): number => ((clocks - 1) * SECOND) / (megahertz * 1e6);
    return length <= lengthAt(lowestMHz) + slack && length >= lengthAt(highestMHz) - slack;
  };
  return transactions.length > 0 && transactions.every(isInRange);
}

export function clockAtLeast(megahertz: number): Goal {
  return {
    label: `SCK runs at ${megahertz} MHz or more`,
    isMet: (attempt) => hasClock(attempt, megahertz, Infinity),
  };
}

export function clockStays(megahertz: number): Goal {
  return {
    label: `SCK stays at ${megahertz} MHz`,
    isMet: (attempt) => hasClock(attempt, megahertz, megahertz),
  };
}

/** Every frame runs with these settings, and has no edge moved by hand to get round them. */
export function keeps(label: string, fixed: Partial<Settings>): Goal {
  const names = Object.keys(fixed) as (keyof Settings)[];
  const isKept = (settings: Settings): boolean => names.every((name) => settings[name] === fixed[name]);
  const isMet = ({ scenario }: Attempt): boolean => {
    let settings = DEFAULT_SETTINGS;
    let hasTraffic = false;
    return flatten(scenario.statements).every((statement) => {
      if (statement.kind === 'set') {
        settings = { ...settings, ...statement.settings };
        // A repeat can carry a late setting back to an earlier frame.
        return !hasTraffic || isKept(settings);
      }
      if (statement.kind !== 'frame') return true;
      hasTraffic = true;
      return statement.frame.moves.length === 0 && isKept({ ...settings, ...statement.frame.settings });
    });
  };
  return { label, isMet };
}

export const RUNS_CLEAN: Goal = {
  label: 'Every check passes, with no warning',
  isMet: ({ analysis }) =>
    analysis.transactions.count > 0 &&
    analysis.verdict === 'pass' &&
    analysis.findings.every(({ severity }) => severity === 'note'),
};
