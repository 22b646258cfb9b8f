import { layoutOf } from '../../parts/layout.ts';
import type { Command, Lanes } from '../../parts/part.ts';
import { countUpTo } from '../../signal/search.ts';
import type { Picoseconds, TimeSpan } from '../../signal/time.ts';
import { type Analysis, FrameFlag, type Outcome } from '../analysis.ts';
import { REASONS } from '../reasons.ts';

/** What the transaction queries need of an analysis. */
export type Decode = Pick<Analysis, 'part' | 'transactions'>;

/** One row of the transaction columns. The byte arrays hold FuzzyBytes and are views, not copies. */
export interface Transaction extends TimeSpan {
  readonly index: number;
  readonly clocks: number;
  readonly opcode: number | null;
  readonly command: Command | null;
  readonly address: number | null;
  /** The chip was in QPI mode. */
  readonly qpi: boolean;
  /** A continuous read, which begins with its address. */
  readonly continues: boolean;
  /** Whole bytes only. */
  readonly si: Uint16Array;
  readonly so: Uint16Array;
  readonly data: Uint16Array;
  readonly outcome: Outcome;
  /** The opcode and address are only the nominal reading of bits that the chip may have seen otherwise. */
  readonly doubtful: boolean;
  readonly cause: number | null;
}

export function orNull(index: number): number | null {
  return index < 0 ? null : index;
}

export function commandOf({ transactions: { form, forms } }: Decode, index: number): Command | null {
  return form[index] >= 0 ? forms[form[index]] : null;
}

export function outcomeOf({ transactions }: Decode, index: number): Outcome {
  return REASONS[transactions.reason[index]].outcome;
}

export function lastArrayRead(decode: Decode): number | null {
  const isRead = (_: number, index: number): boolean => commandOf(decode, index)?.action === 'read-array';
  return orNull(decode.transactions.opcode.findLastIndex(isRead));
}

export function readTransaction(decode: Decode, index: number): Transaction {
  const columns = decode.transactions;
  const firstGroup = columns.firstGroup[index];
  const lastGroup = firstGroup + (columns.clocks[index] >>> 3);
  return {
    index,
    start: columns.start[index],
    end: columns.end[index],
    clocks: columns.clocks[index],
    opcode: orNull(columns.opcode[index]),
    command: commandOf(decode, index),
    address: orNull(columns.address[index]),
    qpi: (columns.flags[index] & FrameFlag.Qpi) !== 0,
    continues: (columns.flags[index] & FrameFlag.NoOpcode) !== 0,
    si: columns.si.subarray(firstGroup, lastGroup),
    so: columns.so.subarray(firstGroup, lastGroup),
    data: columns.data.subarray(columns.firstData[index], columns.firstData[index + 1]),
    outcome: outcomeOf(decode, index),
    doubtful: (columns.flags[index] & FrameFlag.Doubtful) !== 0,
    cause: orNull(columns.cause[index]),
  };
}

/** The transaction under way at `time`, or null. */
export function transactionAt({ transactions }: Decode, time: Picoseconds): number | null {
  const index = countUpTo(transactions.start, time) - 1;
  return index >= 0 && time <= transactions.end[index] ? index : null;
}

/** A run of clocks with one meaning. `extra` clocks mean nothing to the chip, or nothing that is known. */
export interface Field {
  readonly kind: 'opcode' | 'address' | 'mode' | 'dummy' | 'data' | 'extra';
  readonly firstClock: number;
  readonly clockCount: number;
  readonly lanes: Lanes;
  /** The fall after each rise carries bits too. */
  readonly dtr: boolean;
  /** Seen from the flash. */
  readonly direction: 'in' | 'out' | 'none';
}

export function bitsPerClock({ lanes, dtr }: { readonly lanes: Lanes; readonly dtr?: boolean }): number {
  return dtr ? 2 * lanes : lanes;
}

/** How many hex digits a transaction's address is shown with, at the least. */
export function addressDigits(command: Command | null): number {
  return command?.addressBytes === 4 ? 8 : 6;
}

/** The fields of a transaction, as far as its clocks reach. */
export function fieldsOf(decode: Decode, index: number): Field[] {
  const clocks = decode.transactions.clocks[index];
  const flags = decode.transactions.flags[index];
  const command = commandOf(decode, index);
  const fields: Field[] = [];
  let firstClock = 0;
  const addUpTo = (end: number, kind: Field['kind'], lanes: Lanes, direction: Field['direction']): void => {
    const clockCount = Math.min(end, clocks) - firstClock;
    if (clockCount <= 0) return;
    const dtr = command?.dtr === true && kind !== 'opcode' && direction !== 'none';
    fields.push({ kind, firstClock, clockCount, lanes, dtr, direction });
    firstClock += clockCount;
  };

  const opcodeLanes = flags & FrameFlag.Qpi ? 4 : 1;
  const hasOpcode = !(flags & (FrameFlag.NoOpcode | FrameFlag.CutAtStart | FrameFlag.Noise));
  const opcodeClocks = hasOpcode ? 8 / opcodeLanes : 0;
  addUpTo(opcodeClocks, 'opcode', opcodeLanes, 'in');
  if (command) {
    const layout = layoutOf(command, opcodeClocks);
    addUpTo(layout.mode, 'address', command.addressLanes, 'in');
    addUpTo(layout.dummy, 'mode', command.addressLanes, 'in');
    addUpTo(layout.data, 'dummy', 1, 'none');
    if (command.data !== 'none') addUpTo(clocks, 'data', command.dataLanes, command.data);
  }
  addUpTo(clocks, 'extra', opcodeLanes, 'none');
  return fields;
}
