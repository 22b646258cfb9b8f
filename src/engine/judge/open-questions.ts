import type { OpenQuestion } from '../../analysis/analysis.ts';
import { commandOf, type Decode, outcomeOf } from '../../analysis/query/transactions.ts';

export function openQuestionsOf(decode: Decode): OpenQuestion[] {
  const { opcode } = decode.transactions;
  const transaction = opcode.findIndex(
    (_, index) => commandOf(decode, index)?.needsWel && outcomeOf(decode, index) === 'unknown',
  );
  return transaction < 0
    ? []
    : [
        {
          text: `Nothing shows what became of the write in frame ${transaction}. A status poll or a read-back would.`,
          transaction,
        },
      ];
}
