import type { Analysis } from '../../analysis/analysis.ts';
import { readTransaction, type Transaction } from '../../analysis/query/transactions.ts';
import type { Scenario, Statement } from '../../host/scenario.ts';
import type { Command } from '../../parts/part.ts';

/** A student's scenario, and what the engine made of it. */
export interface Attempt {
  readonly scenario: Scenario;
  readonly analysis: Analysis;
  readonly transactions: readonly Transaction[];
}

/** One thing that a challenge asks for. */
export interface Goal {
  readonly label: string;
  readonly isMet: (attempt: Attempt) => boolean;
}

export function attemptOf(scenario: Scenario, analysis: Analysis): Attempt {
  const { count } = analysis.transactions;
  const transactions = Array.from({ length: count }, (_, index) => readTransaction(analysis, index));
  return { scenario, analysis, transactions };
}

/** The commands of one kind that the chip carried out. */
export function carriedOut({ transactions }: Attempt, action: Command['action']): Transaction[] {
  return transactions.filter(({ command, outcome }) => outcome === 'done' && command?.action === action);
}

/** The statements in the order in which they are written, with each repeat opened up once. */
export function flatten(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((one) => (one.kind === 'repeat' ? flatten(one.body) : one));
}
