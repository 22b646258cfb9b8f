import { registersAt } from '../../analysis/query/chip-registers.ts';
import { commandOf, readTransaction } from '../../analysis/query/transactions.ts';
import { UNKNOWN } from '../../signal/signal.ts';
import { isFirm } from '../identify/waits.ts';
import type { Played } from '../play/play.ts';

const THREE_BYTES = 2 ** 24;

/** The host sends another byte after the address of a read than the filler that follows. */
function hasFourthByte(played: Played, transaction: number): boolean {
  const { command, si } = readTransaction(played, transaction);
  const [fourth, filler, next] = si.subarray(4, 7);
  const isPlainRead =
    command?.action === 'read-array' && command.addressBytes === 3 && command.dataLanes === 1;
  return (
    isPlainRead &&
    command.dummyClocks === 0 &&
    filler !== undefined &&
    fourth !== filler &&
    (next ?? filler) === filler &&
    filler % 0xff === 0
  );
}

/** SO stays as it was for the first byte of the data, as it would before a later reply. */
function startsIdle(played: Played, transaction: number): boolean {
  const { command, so, data } = readTransaction(played, transaction);
  const first = so.length - data.length;
  const isPlainRead = command?.action === 'read-array' && command.dataLanes === 1;
  return (
    isPlainRead &&
    so[first] % 0xff === 0 &&
    so[first] === so[first - 1] &&
    data.some((byte) => byte !== data[0])
  );
}

/** Whether a frame was read with a wait or an address width that nothing has shown, so that its bytes may be shifted. */
export function isShapePresumed(played: Played, transaction: number): boolean {
  const { part, facts, transactions } = played;
  const command = transaction < 0 ? null : commandOf(played, transaction);
  if (!command || command.addressBytes === 0) return false;
  if (command.wait === 'adjustable' && command.addressLanes > 1) return true;
  if (facts.waits.some(({ form, sign }) => form.opcode === command.opcode && !isFirm(sign))) return true;
  if (part.series === 'at25dl' && played.setting.isOnTrial)
    return hasFourthByte(played, transaction) || startsIdle(played, transaction);
  if (!part.listsAllCommands && hasFourthByte(played, transaction)) return true;
  const mayBeLong = command.addressBytes === 3 && part.listsAllCommands && part.size > THREE_BYTES;
  // Linux's driver reports that a long address can stay behind in a W25Q256's top-address register.
  const followsLongAddress = (): boolean =>
    transactions.forms.some(({ addressBytes }) => addressBytes === 4) &&
    transactions.address
      .subarray(0, transaction)
      .some((address, earlier) => address >= THREE_BYTES && commandOf(played, earlier)?.addressBytes === 4);
  return (
    (mayBeLong && part.maker === 'Winbond' && followsLongAddress()) ||
    facts.presumedWidths.has(transaction) ||
    (mayBeLong && registersAt(played, transactions.end[transaction]).fourByte === UNKNOWN)
  );
}
