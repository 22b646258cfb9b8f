// Bounds that hold for any flash, and so serve when the part is unknown. They are far from every datasheet's figures.
import { type Decode, readTransaction } from '../../analysis/query/transactions.ts';
import { MS, NS, type Picoseconds, US } from '../../signal/time.ts';
import { SHORTEST_ERASE } from '../play/device/operations.ts';

const SHORTEST_PROGRAM = { setup: 1 * US, perByte: 200 * NS };
const LONGEST_PROGRAM = 10 * MS;

function durationBounds(decode: Decode, transaction: number): [shortest: Picoseconds, longest: Picoseconds] {
  const { command, data } = readTransaction(decode, transaction);
  if (command?.action === 'erase') return [SHORTEST_ERASE, Infinity];
  if (command?.action !== 'program') return [0, Infinity];
  return [
    SHORTEST_PROGRAM.setup + SHORTEST_PROGRAM.perByte * Math.min(data.length, decode.part.pageSize),
    LONGEST_PROGRAM,
  ];
}

/** Whether the operation that a transaction starts cannot be over at `time`, if it ran at all. */
export function cannotBeOver(decode: Decode, transaction: number, time: Picoseconds): boolean {
  return time - decode.transactions.end[transaction] < durationBounds(decode, transaction)[0];
}

export function mustBeOver(decode: Decode, transaction: number, time: Picoseconds): boolean {
  return time - decode.transactions.end[transaction] > durationBounds(decode, transaction)[1];
}
