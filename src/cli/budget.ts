import { Command } from 'commander';
import { type BudgetHost, clockBudget } from '../host/budget.ts';
import { DEFAULT_SETTINGS, timingOf } from '../host/settings.ts';
import { DEFAULT_PART } from '../parts/catalog.ts';
import { budgetJson, budgetText } from '../report/budget.ts';
import { InputError } from '../signal/input-error.ts';
import type { Picoseconds } from '../signal/time.ts';
import { print } from './output.ts';
import { addPartOptions, type PartFlags, partOptionsFrom } from './part-options.ts';
import { timeOption } from './values.ts';

interface BudgetFlags extends PartFlags {
  readonly json?: boolean;
  readonly duty?: number;
  readonly siDelay?: Picoseconds;
}

function parseDuty(text: string): number {
  const percent = Number(text.replace(/\s*%$/, ''));
  if (percent >= 1 && percent <= 99) return percent;
  throw new InputError(`--duty needs a percentage from 1 to 99, such as 45%, not "${text}".`);
}

async function budget(flags: BudgetFlags): Promise<void> {
  const {
    part = DEFAULT_PART,
    limits,
    host: input = timingOf(DEFAULT_SETTINGS).host,
  } = await partOptionsFrom(flags);
  const { duty = DEFAULT_SETTINGS.duty, siDelay = DEFAULT_SETTINGS['si-delay'] } = flags;
  const host: BudgetHost = { ...input, duty: duty / 100, siDelay };
  await print([(flags.json ? budgetJson : budgetText)(part, host, clockBudget(part, host, limits))]);
}

export function budgetCommand(): Command {
  const command = new Command('budget')
    .description('the highest safe clock for each command, and the limit that sets it')
    .option('--json', 'print the result as JSON');
  return addPartOptions(command, DEFAULT_PART.id)
    .option('--duty <percent>', 'the share of a period for which SCK is high (default: 50%)', parseDuty)
    .option(
      '--si-delay <time>',
      'from the launching SCK edge to the change of SI (default: 1ns)',
      timeOption('--si-delay'),
    )
    .action(budget);
}
