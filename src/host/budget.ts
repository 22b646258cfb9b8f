import type { HostInput } from '../analysis/options.ts';
import { extremeOf, type Limit, type Limits } from '../parts/limits.ts';
import type { TimingSymbol } from '../parts/parameters.ts';
import { type Command, limitsFor, type Part } from '../parts/part.ts';
import { type Picoseconds, SECOND } from '../signal/time.ts';

/** All of a host's timing that bears on its clock. */
export interface BudgetHost extends HostInput {
  /** The share of a period for which SCK is high, from 0 to 1. */
  readonly duty: number;
  /** From the launching SCK edge to the change of SI. */
  readonly siDelay: Picoseconds;
}

/** One time in a sum. It is negative when it works for the host. */
export interface BudgetTerm {
  readonly label: string;
  readonly ps: Picoseconds;
  /** Present when the time is one of the part's limits. */
  readonly limit?: Limit;
}

/** A sum of times that must fit into a share of the clock period. */
export interface Constraint {
  readonly symbol: TimingSymbol;
  readonly terms: readonly BudgetTerm[];
  /** Where the sum must fit. With `no time`, it has to be zero or less, at any clock. */
  readonly window: 'period' | 'high time' | 'low time' | 'no time';
  /** That window's part of the period, from 0 to 1. */
  readonly share: number;
  /** 0 when no clock will do, and Infinity when any will. */
  readonly maxClockHz: number;
}

export interface CommandBudget {
  readonly command: Command;
  /** Null when the part claims no limit that the answer needs. */
  readonly maxClockHz: number | null;
  readonly limitedBy: TimingSymbol | null;
  /** The tightest first. */
  readonly constraints: readonly Constraint[];
}

function constraint(
  symbol: TimingSymbol,
  window: Constraint['window'],
  duty: number,
  terms: BudgetTerm[],
): Constraint {
  const share = { period: 1, 'high time': duty, 'low time': 1 - duty, 'no time': 0 }[window];
  const sum = terms.reduce((total, { ps }) => total + ps, 0);
  const hertz = window === 'period' && terms.length === 1 ? terms[0].limit?.hertz : undefined;
  // The small addition keeps a quotient that is whole on paper from rounding down.
  const maxClockHz = sum <= 0 ? Infinity : Math.floor((hertz ?? (share * SECOND) / sum) + 1e-6);
  return { symbol, terms, window, share, maxClockHz };
}

function budgetOf(command: Command, part: Part, limits: Limits, host: BudgetHost): CommandBudget {
  const { duty, rapidS, siDelay, boardDelay } = host;
  const constraints: Constraint[] = [];
  let isComplete = true;
  const add = (
    symbol: TimingSymbol,
    window: Constraint['window'],
    from: TimingSymbol,
    sign: 1 | -1,
    ...others: BudgetTerm[]
  ): void => {
    // A safe clock must hold under each of a limit's alternatives.
    const limit = limits[from] && extremeOf(limits[from], sign);
    if (limit)
      constraints.push(
        constraint(symbol, window, duty, [{ label: from, ps: sign * limit.ps + 0, limit }, ...others]),
      );
    else isComplete = false;
  };
  // RapidS launches and samples a whole period apart, which leaves nothing of the period for hold.
  const [setupWindow, holdWindow] = rapidS
    ? (['period', 'no time'] as const)
    : (['low time', 'high time'] as const);

  const clock = command.clock === 'fMAX' && part.rapidS && !rapidS ? 'fCLK' : command.clock;
  add(clock, 'period', clock, 1);
  add('tCLKH', 'high time', 'tCLKH', 1);
  add('tCLKL', 'low time', 'tCLKL', 1);
  add('tDS', setupWindow, 'tDS', 1, { label: 'SI delay', ps: siDelay });
  add('tDH', holdWindow, 'tDH', 1, { label: 'SI delay', ps: 0 - siDelay });
  if (command.data === 'out') {
    const roundTrip = { label: 'board delay, out and back', ps: 2 * boardDelay };
    add('host-setup', setupWindow, 'tV', 1, roundTrip, { label: 'host setup', ps: host.setup });
    add(
      'host-hold',
      holdWindow,
      'tOH',
      -1,
      { ...roundTrip, ps: 0 - roundTrip.ps },
      { label: 'host hold', ps: host.hold },
    );
  }

  constraints.sort((a, b) => (a.maxClockHz === b.maxClockHz ? 0 : a.maxClockHz - b.maxClockHz));
  const tightest = isComplete ? constraints[0] : undefined;
  return {
    command,
    maxClockHz: tightest?.maxClockHz ?? null,
    limitedBy: tightest?.symbol ?? null,
    constraints,
  };
}

/** The highest safe clock for each of a part's commands. `overrides` replace the part's limits. */
export function clockBudget(part: Part, host: BudgetHost, overrides: Limits = {}): CommandBudget[] {
  const limits = { ...part.limits, ...overrides };
  return part.commands.map((command) => budgetOf(command, part, limitsFor(command, part, limits), host));
}
