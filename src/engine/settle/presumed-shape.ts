import { registersAt } from '../../analysis/query/chip-registers.ts';
import { commandOf } from '../../analysis/query/transactions.ts';
import { UNKNOWN } from '../../signal/signal.ts';
import type { Played } from '../play/play.ts';

const THREE_BYTES = 2 ** 24;

/** Whether a frame was read with a wait or an address width that nothing has shown, so that its bytes may be shifted. */
export function isShapePresumed(played: Played, transaction: number): boolean {
  const { part, facts, transactions } = played;
  const command = transaction < 0 ? null : commandOf(played, transaction);
  if (!command || command.addressBytes === 0) return false;
  if (command.wait === 'adjustable' && command.addressLanes > 1) return true;
  const mayBeLong = command.addressBytes === 3 && part.listsAllCommands && part.size > THREE_BYTES;
  return (
    facts.presumedWidths.has(transaction) ||
    (mayBeLong && registersAt(played, transactions.end[transaction]).fourByte === UNKNOWN)
  );
}
