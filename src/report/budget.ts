import type { BudgetHost, CommandBudget, Constraint } from '../host/budget.ts';
import { formatSource } from '../parts/limits.ts';
import type { Part } from '../parts/part.ts';
import { formatHex } from '../signal/byte.ts';
import { formatDuration, formatFrequency } from '../signal/time.ts';
import type { Budget } from './json-shapes.ts';
import { alignColumns, printable, printableJson } from './plain-text.ts';

/** Rounded down, so that the figure shown is safe to use. */
export function formatMaxClock(hertz: number | null): string {
  if (hertz === null) return 'unknown';
  if (hertz === 0) return 'none';
  if (hertz === Infinity) return 'any';
  const step = 10 ** Math.max(0, Math.floor(Math.log10(hertz)) - 3);
  return formatFrequency(Math.floor(hertz / step) * step);
}

/** "tV 5 ns + board delay, out and back 1 ns + host setup 2 ns = 8 ns must fit in the low time". */
export function describeSum({ terms, window }: Constraint): string {
  const shown = terms
    .filter(({ ps }, index) => ps !== 0 || index === 0)
    .sort((a, b) => Number(a.ps < 0) - Number(b.ps < 0));
  const sum = shown
    .map(
      ({ label, ps }, index) =>
        `${ps < 0 ? '− ' : index > 0 ? '+ ' : ''}${label} ${formatDuration(Math.abs(ps))}`,
    )
    .join(' ');
  const total = shown.length > 1 ? ` = ${formatDuration(terms.reduce((all, { ps }) => all + ps, 0))}` : '';
  return `${sum}${total} ${window === 'no time' ? 'must not be above 0, at any clock' : `must fit in the ${window}`}`;
}

/** Where the limit in a sum comes from. */
export function sourceOfSum({ terms }: Constraint): string {
  const { label, limit } = terms[0];
  return limit ? `${label}: ${formatSource(limit)}` : '';
}

export function budgetReport(part: Part, host: BudgetHost, budgets: readonly CommandBudget[]): Budget {
  const commands = budgets.map(({ command, variant, maxClockHz, limitedBy, constraints }) => {
    const tightest = limitedBy ? constraints[0] : undefined;
    return {
      opcode: command.opcode,
      command: command.name,
      variant,
      maxClockHz,
      limitedBy,
      window: tightest?.window ?? null,
      terms:
        tightest?.terms.map(({ label, ps, limit }) => ({ label, ps, source: limit?.source ?? 'user' })) ?? [],
    };
  });
  const { setup, hold, boardDelay, siDelay, duty, rapidS } = host;
  const hostJson = {
    setupPs: setup,
    holdPs: hold,
    boardDelayPs: boardDelay,
    siDelayPs: siDelay,
    duty,
    rapidS,
  };
  return { schema: 1, part: part.id, host: hostJson, commands };
}

export function budgetJson(part: Part, host: BudgetHost, budgets: readonly CommandBudget[]): string {
  return `${printableJson(budgetReport(part, host, budgets))}\n`;
}

/** Commands that one sum limits are listed together, the slowest first. */
export function budgetText(part: Part, host: BudgetHost, budgets: readonly CommandBudget[]): string {
  const groups = new Map<string, string[][]>();
  for (const { command, variant, maxClockHz, limitedBy, constraints } of budgets.toSorted(
    (a, b) => (a.maxClockHz ?? 0) - (b.maxClockHz ?? 0),
  )) {
    const heading = limitedBy
      ? `${maxClockHz === 0 ? 'No clock is safe' : `Up to ${formatMaxClock(maxClockHz)}`}, set by ${limitedBy}\n  ${describeSum(constraints[0])}\n  ${printable(sourceOfSum(constraints[0]))}`
      : 'Unknown: the profile lacks a limit that the sum needs. Give it with --limit.';
    groups.set(heading, [
      ...(groups.get(heading) ?? []),
      [formatHex(command.opcode), printable(command.name) + (variant ? ` (${variant})` : '')],
    ]);
  }
  const { setup, hold, boardDelay, siDelay, duty, rapidS } = host;
  return [
    `Highest safe clock for the ${printable(part.name)}`,
    `  Host: ${rapidS ? 'RapidS' : 'ordinary'} sampling, setup ${formatDuration(setup)}, hold ${formatDuration(hold)}, ` +
      `SI delay ${formatDuration(siDelay)}, duty ${Number((duty * 100).toFixed(2))}%, board delay ${formatDuration(boardDelay)} each way`,
    ...[...groups].flatMap(([heading, rows]) => [
      '',
      heading,
      ...alignColumns(rows).map((line) => `    ${line}`),
    ]),
    '',
  ].join('\n');
}
