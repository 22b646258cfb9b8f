import { commandsByOpcode } from '../../analysis/query/command-table.ts';
import type { MemoryName } from '../../analysis/query/memory.ts';
import { outcomeOf } from '../../analysis/query/transactions.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Played } from '../play/play.ts';
import { isBusyDoubt, type Write } from './writes.ts';

/** A captured read of a memory. */
export interface MemoryRead {
  readonly transaction: number;
  readonly address: number;
  readonly data: Uint16Array;
  /** False when the chip may have been busy, and the data only the idle line. */
  readonly isHeard: boolean;
}

export interface MemoryVisitor {
  write(write: Write): void;
  read(read: MemoryRead): void;
  /** Any other entry of the pass's journal, such as a preload or a loss. */
  change(entry: number): void;
}

/** Goes through all that happens to one memory, in time order. */
export function walkMemory(
  played: Played,
  writes: readonly Write[],
  name: MemoryName,
  visitor: MemoryVisitor,
): void {
  const { count, opcode, address, end, reason, data, firstData } = played.transactions;
  const { facts, setting } = played;
  const journal = played.history[name];
  const action = name === 'array' ? 'read-array' : 'read-otp';
  const isRead = commandsByOpcode(played.part).map((command) => command?.action === action);
  const own = writes.filter(({ memory }) => memory === name);
  const heard = facts.heardReads.view();
  let [entry, nextWrite, nextHeard] = [0, 0, 0];
  const changesUpTo = (time: Picoseconds, skipped: number): void => {
    for (; entry < journal.time.length && journal.time[entry] <= time; entry++)
      if (journal.transaction[entry] !== skipped) visitor.change(entry);
  };

  const isUsed = own.length > 0 || isRead.some((reads, code) => reads && opcode.includes(code));
  for (let transaction = 0; isUsed && transaction < count; transaction++) {
    if (nextWrite < own.length && own[nextWrite].transaction === transaction) {
      changesUpTo(end[transaction], transaction);
      visitor.write(own[nextWrite++]);
    } else if (opcode[transaction] >= 0 && isRead[opcode[transaction]]) {
      while (nextHeard < heard.length && heard[nextHeard] < transaction) nextHeard++;
      const isHeard = setting.soCaptured
        ? heard[nextHeard] === transaction
        : outcomeOf(played, transaction) === 'done';
      if (!isHeard && !(setting.soTrusted && isBusyDoubt(reason[transaction]))) continue;
      changesUpTo(end[transaction], NaN);
      const bytes =
        facts.partlyUndefined.get(transaction) ??
        data.subarray(firstData[transaction], firstData[transaction + 1]);
      visitor.read({ transaction, address: address[transaction] & (journal.size - 1), data: bytes, isHeard });
    }
  }
  changesUpTo(Infinity, NaN);
}
