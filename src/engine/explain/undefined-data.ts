import { nameOf } from '../../analysis/query/explain.ts';
import { commandOf } from '../../analysis/query/transactions.ts';
import { formatHex } from '../../signal/byte.ts';
import type { Evidence, Faults } from './faults.ts';

/** A read or program of what a reset or a loss of power left half programmed or half erased. */
export function reportUndefinedData(evidence: Evidence, faults: Faults): void {
  for (const { transaction, address, interruption } of evidence.undefinedUses) {
    const inFrame = (index: number): string => `${nameOf(evidence, index)} in frame ${index}`;
    const { stopped, transaction: reset } = interruption;
    faults.add(transaction, {
      rule: 'undefined-data',
      cause: reset < 0 ? stopped : reset,
      describe: () => ({
        title: 'Use of undefined data',
        summary: `${nameOf(evidence, transaction)} ${commandOf(evidence, transaction)?.needsWel ? 'wrote to' : 'read from'} ${formatHex(address, 6)}, where ${reset < 0 ? 'a loss of power' : inFrame(reset)} had stopped ${inFrame(stopped)}.`,
        effect: 'Those bytes may hold anything, and may read differently the next time.',
        advice: `${reset < 0 ? 'After a loss of power,' : 'Poll 05h until the chip is ready before a reset, or'} erase the block again before it is used.`,
      }),
    });
  }
}
