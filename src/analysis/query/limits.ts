import type { Limits } from '../../parts/limits.ts';
import { PARAMETERS } from '../../parts/parameters.ts';
import { limitsFor } from '../../parts/part.ts';
import { countUpTo } from '../../signal/search.ts';
import { type Picoseconds, SECOND } from '../../signal/time.ts';
import type { Analysis } from '../analysis.ts';
import { clocksUpTo } from './clocks.ts';
import { commandOf, fieldsOf } from './transactions.ts';

/** The limits in force after a transaction's opcode. Its command may have some of its own. */
export function limitsIn(analysis: Analysis, transaction: number): Limits {
  const command = commandOf(analysis, transaction);
  return command ? limitsFor(command, analysis.part, analysis.limits) : analysis.limits;
}

/** The limits for an interval that ends at `time`. A command's own hold from its opcode until the next frame begins. */
export function limitsAt(analysis: Analysis, time: Picoseconds): Limits {
  const transaction = countUpTo(analysis.transactions.start, time - 1) - 1;
  if (transaction < 0) return analysis.limits;
  const opcodeClocks = fieldsOf(analysis, transaction).find(({ kind }) => kind === 'opcode')?.clockCount ?? 0;
  const isOpcodeKnown = clocksUpTo(analysis, transaction, time - 1) >= opcodeClocks;
  return isOpcodeKnown ? limitsIn(analysis, transaction) : analysis.limits;
}

/** In hertz, to four digits. Undefined when no clock was measured. */
export function fastestClockOf({ timing }: Analysis): number | undefined {
  const periods = timing.flatMap(({ symbol, worst }) =>
    PARAMETERS[symbol].group === 'clock' && worst ? worst.ps : [],
  );
  if (periods.length === 0) return undefined;
  return Number((SECOND / Math.max(1, Math.min(...periods))).toPrecision(4));
}
