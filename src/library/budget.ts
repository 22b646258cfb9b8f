import { clockBudget as budgetsOf } from '../host/budget.ts';
import { DEFAULT_SETTINGS } from '../host/settings.ts';
import { DEFAULT_PART } from '../parts/catalog.ts';
import { budgetReport } from '../report/budget.ts';
import type { Budget } from '../report/json-shapes.ts';
import type { BudgetOptions } from './options.ts';
import { BUDGET_OPTIONS, hostInputOf, validated } from './validation.ts';

/** The highest safe clock for each of a part's commands, and the limit that sets it. */
export function clockBudget(options: BudgetOptions = {}): Budget {
  const { part = DEFAULT_PART, limits, host: given = {} } = validated(BUDGET_OPTIONS, options);
  const { duty = DEFAULT_SETTINGS.duty / 100, siDelayPs = DEFAULT_SETTINGS['si-delay'] } = given;
  const host = { ...hostInputOf(given), duty, siDelay: siDelayPs };
  return budgetReport(part, host, budgetsOf(part, host, limits));
}
