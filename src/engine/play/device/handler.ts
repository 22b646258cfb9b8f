import { type Bit, equals, not } from '../../../analysis/bit.ts';
import type { Command } from '../../../parts/part.ts';
import type { FuzzyByte } from '../../../signal/byte.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import type { Chip } from './chip.ts';
import type { Decision } from './decision.ts';
import type { Flag } from './flag.ts';
import type { Stamp } from './memory.ts';

/** A reply byte for which the chip leaves its pins floating. */
export const NOT_DRIVEN = -1;

/** A finished frame, as a handler sees it. `time` is its CS rise. */
export interface Request extends Stamp {
  readonly command: Command;
  readonly start: Picoseconds;
  readonly address: number;
  /** A mask of the address bits that were X. */
  readonly addressUnknown: number;
  readonly data: Uint16Array;
}

/** The behaviour of one Action. A read has `reply`; a command that acts when CS rises has `execute`. */
export interface Handler {
  /** How many data bytes the chip latches. Default: all. */
  readonly bytesWanted?: number;
  /** Output byte number `index`, as its first bit is launched. */
  reply?(chip: Chip, address: number, index: number, time: Picoseconds): FuzzyByte;
  /** Compares a whole captured reply with what was expected, and learns from it. */
  learn?(chip: Chip, request: Request): void;
  /** Anything to say about a read once it is over. */
  review?(chip: Chip, request: Request, decision: Decision): void;
  /** Refuses the command, doubts it, or carries it out; in doubt, what it would change becomes unknown. */
  execute?(chip: Chip, request: Request, decision: Decision): void;
}

/** Starts the self-timed part of a command that changes no memory. */
export function startOperation(
  chip: Chip,
  { command, transaction, time }: Request,
  sure: boolean,
  flags?: readonly Flag[],
): void {
  chip.operations.start({ symbol: command.duration, transaction, start: time, sure, flags });
}

/** Whether the first data byte is not the one that the command must be confirmed with. */
export function lacksConfirmation({ command, data }: Request): Bit {
  return not(equals(data[0] & 0xff, data[0] >> 8, command.confirmation ?? data[0] & 0xff));
}

/** The frame that has just ended. */
export function requestOf<C extends Command | undefined>(
  chip: Chip,
  command: C,
): Omit<Request, 'command'> & { command: C } {
  const { frame, transactions } = chip.around;
  return {
    command,
    transaction: frame.index,
    start: frame.start,
    time: frame.end,
    address: frame.address,
    addressUnknown: frame.addressUnknown,
    data: transactions.data.view(transactions.dataStart),
  };
}
