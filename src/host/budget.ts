import type { HostInput } from '../analysis/options.ts';
import { formOf, withWait } from '../parts/forms.ts';
import { extremeOf, type Limit, type Limits } from '../parts/limits.ts';
import type { TimingSymbol } from '../parts/parameters.ts';
import { type Command, limitsFor, type Part } from '../parts/part.ts';
import { plural } from '../signal/count.ts';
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
  /**
   * Where the sum must fit. With `no time`, it has to be zero or less, at any clock.
   * At double rate, a bit lasts for the shorter of the high and low time, and the host changes its data midway.
   */
  readonly window: 'period' | 'high time' | 'low time' | 'shorter phase' | 'half phase' | 'no time';
  /** That window's part of the period, from 0 to 1. */
  readonly share: number;
  /** 0 when no clock will do, and Infinity when any will. */
  readonly maxClockHz: number;
}

interface Variant {
  readonly command: Command;
  /** The mode and wait, where the limits depend on them. */
  readonly variant: string | null;
}

export interface CommandBudget extends Variant {
  /** Null when the part claims no limit that the answer needs. */
  readonly maxClockHz: number | null;
  readonly limitedBy: TimingSymbol | null;
  /** The tightest first. */
  readonly constraints: readonly Constraint[];
}

type Window = Constraint['window'];

export function shareOf(window: Window, duty: number): number {
  const shorter = Math.min(duty, 1 - duty);
  return {
    period: 1,
    'high time': duty,
    'low time': 1 - duty,
    'shorter phase': shorter,
    'half phase': shorter / 2,
    'no time': 0,
  }[window];
}

/** The time that the host's data, and the chip's reply, have for setup and for hold. */
export function windowsOf(dtr: boolean, rapidS: boolean): Record<'tDS' | 'tDH' | 'tV' | 'tOH', Window> {
  if (dtr) return { tDS: 'half phase', tDH: 'half phase', tV: 'shorter phase', tOH: 'no time' };
  // RapidS launches and samples a whole period apart, which leaves nothing of the period for hold.
  const [setup, hold] = rapidS ? (['period', 'no time'] as const) : (['low time', 'high time'] as const);
  return { tDS: setup, tDH: hold, tV: setup, tOH: hold };
}

function constraint(
  symbol: TimingSymbol,
  window: Constraint['window'],
  duty: number,
  terms: BudgetTerm[],
): Constraint {
  const share = shareOf(window, duty);
  const sum = terms.reduce((total, { ps }) => total + ps, 0);
  const hertz = window === 'period' && terms.length === 1 ? terms[0].limit?.hertz : undefined;
  // The small addition keeps a quotient that is whole on paper from rounding down.
  const maxClockHz = sum <= 0 ? Infinity : Math.floor((hertz ?? (share * SECOND) / sum) + 1e-6);
  return { symbol, terms, window, share, maxClockHz };
}

function budgetOf(
  { command, variant }: Variant,
  part: Part,
  limits: Limits,
  host: BudgetHost,
): CommandBudget {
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
  const windows = windowsOf(command.dtr, rapidS);

  const clock = command.clock === 'fMAX' && part.rapidS && !rapidS ? 'fCLK' : command.clock;
  add(clock, 'period', clock, 1);
  add('tCLKH', 'high time', 'tCLKH', 1);
  add('tCLKL', 'low time', 'tCLKL', 1);
  add('tDS', windows.tDS, 'tDS', 1, { label: 'SI delay', ps: siDelay });
  add('tDH', windows.tDH, 'tDH', 1, { label: 'SI delay', ps: 0 - siDelay });
  if (command.data === 'out') {
    const roundTrip = { label: 'board delay, out and back', ps: 2 * boardDelay };
    add('host-setup', windows.tV, 'tV', 1, roundTrip, { label: 'host setup', ps: host.setup });
    add(
      'host-hold',
      windows.tOH,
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
    variant,
    maxClockHz: tightest?.maxClockHz ?? null,
    limitedBy: tightest?.symbol ?? null,
    constraints,
  };
}

/** The row, or one variant for each wait that it can be set to. QPI mode adds those that have other limits. */
function variantsOf(row: Command): Variant[] {
  const inMode = (qpi: boolean): Variant[] => {
    const form = formOf(row, { qpi, fourByte: false });
    if (!form) return [];
    const waits = (form.waitSettings ?? []).filter((wait) => wait !== null);
    if (!waits.some(({ limits }) => limits))
      return qpi && form.limits === row.limits && row.onlyIn !== 'qpi'
        ? []
        : [{ command: form, variant: qpi ? 'QPI' : null }];
    return waits
      .filter((wait, i) => waits.findIndex(({ dummyClocks }) => dummyClocks === wait.dummyClocks) === i)
      .map((wait) => ({
        command: withWait(form, wait),
        variant: `${qpi ? 'QPI, ' : ''}${plural(wait.dummyClocks, 'dummy clock')}`,
      }));
  };
  return [...inMode(false), ...inMode(true)];
}

/** Of a part's budgets, those that hold for these forms of its commands. */
export function budgetsFor(budgets: readonly CommandBudget[], forms: readonly Command[]): CommandBudget[] {
  const found = forms.flatMap((form) => {
    const own = budgets.filter(({ command }) => command.opcode === form.opcode);
    const inMode = own.filter(({ command }) => command.opcodeLanes === form.opcodeLanes);
    const near = inMode.length > 0 ? inMode : own;
    return near.find(({ command }) => command.dummyClocks === form.dummyClocks) ?? near.slice(0, 1);
  });
  return budgets.filter((budget) => found.includes(budget));
}

/** The highest safe clock for each of a part's commands. `overrides` replace the part's limits. */
export function clockBudget(part: Part, host: BudgetHost, overrides: Limits = {}): CommandBudget[] {
  const limits = { ...part.limits, ...overrides };
  return part.commands
    .flatMap(variantsOf)
    .map((each) => budgetOf(each, part, limitsFor(each.command, part, limits), host));
}
