import { bytesToHex, formatHex } from '../../signal/byte.ts';
import { REASONS } from '../reasons.ts';
import { type Story, tell } from '../reasons/reason.ts';
import { commandOf, type Decode, outcomeOf, readTransaction } from './transactions.ts';

/** "Read Array (03h)", "Opcode 9Eh", or for a frame without an opcode "the command". */
export function nameOf(decode: Decode, index: number): string {
  const opcode = decode.transactions.opcode[index];
  if (opcode < 0) return 'the command';
  const command = commandOf(decode, index);
  return command ? `${command.name} (${formatHex(opcode)})` : `Opcode ${formatHex(opcode)}`;
}

export function storyOf(decode: Decode, index: number): Story {
  const { command, address, clocks, data, cause } = readTransaction(decode, index);
  return {
    part: decode.part,
    command,
    name: nameOf(decode, index),
    address: address ?? 0,
    clocks,
    data,
    detail: decode.transactions.detail[index],
    cause: cause === null ? '' : `${nameOf(decode, cause)} in frame ${cause}`,
    causeCommand: cause === null ? null : commandOf(decode, cause),
    causeOutcome: cause === null ? null : outcomeOf(decode, cause),
  };
}

/** What the chip did with a transaction and why, naming the earlier frame that caused it. */
export function explainTransaction(decode: Decode, index: number): string {
  const { summary, effect } = REASONS[decode.transactions.reason[index]];
  const story = storyOf(decode, index);
  return `${tell(summary, story)} ${tell(effect, story)}`.trim();
}

const SHOWN_BYTES = 4;

/** "[02 00 10 00 …]". */
export function quoteBytes(bytes: Uint16Array): string {
  return `[${bytesToHex(bytes.subarray(0, SHOWN_BYTES), ' ').toUpperCase()}${bytes.length > SHOWN_BYTES ? ' …' : ''}]`;
}

/** "EF 40 18". */
export function formatId(id: ArrayLike<number>): string {
  return bytesToHex(id, ' ').toUpperCase();
}
