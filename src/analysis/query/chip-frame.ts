import type { Command } from '../../parts/part.ts';
import type { FuzzyByte } from '../../signal/byte.ts';
import type { Analysis } from '../analysis.ts';
import { type Bit, bitAt } from '../bit.ts';
import { OTP_SIZE, OTP_USER_SIZE } from '../history.ts';
import { type Beat, bitsSoFar } from './beats.ts';
import { bitsOfByte } from './latched-bits.ts';
import type { MemoryName } from './memory.ts';
import { commandOf, readTransaction } from './transactions.ts';

export interface AddressCounter {
  readonly address: number;
  /** The memory that it walks through. Null for an address that only names a block or a register. */
  readonly memory: MemoryName | null;
  /** The chip may have seen other bits. */
  readonly doubtful: boolean;
}

export interface PageBuffer {
  readonly transaction: number;
  /** The address of its first byte. */
  readonly page: number;
  /** Null where nothing has been loaded. */
  readonly bytes: readonly (FuzzyByte | null)[];
  /** More than its size once the ring has overwritten a byte. */
  readonly received: number;
  /** The offset of the byte that came last. */
  readonly newest: number | null;
  readonly wrapped: boolean;
}

/** The bits of the byte under way after a beat, oldest first. A whole byte stays until the next beat. */
export function shiftedBits(beat: Beat): Bit[] {
  const { analysis, transaction, field } = beat;
  if (field.direction === 'none') return [];
  const byteIndex = (bitsSoFar(beat) - 1) >> 3;
  const count = bitsSoFar(beat) - 8 * byteIndex;
  const whole = field.kind === 'data' ? readTransaction(analysis, transaction).data.at(byteIndex) : undefined;
  if (whole === undefined) return bitsOfByte(beat, byteIndex, count);
  return Array.from({ length: count }, (_, i) => bitAt(whole, 7 - i));
}

/** The memory that a command walks through, its size, and the size of the ring within which the address wraps. */
function walkOf(
  { part }: Analysis,
  command: Command | null,
): { memory: MemoryName; size: number; ring: number } | null {
  switch (command?.action) {
    case 'read-array':
      return { memory: 'array', size: part.size, ring: part.size };
    case 'program':
      return { memory: 'array', size: part.size, ring: part.pageSize };
    case 'read-otp':
      return { memory: 'otp', size: OTP_SIZE, ring: OTP_SIZE };
    case 'program-otp':
      return { memory: 'otp', size: OTP_USER_SIZE, ring: OTP_USER_SIZE };
    default:
      return null;
  }
}

/** The counter once `bytes` whole data bytes have passed. */
export function counterAfter(analysis: Analysis, index: number, bytes: number): AddressCounter | null {
  const { address, command, doubtful } = readTransaction(analysis, index);
  if (address === null) return null;
  const walk = walkOf(analysis, command);
  if (!walk) return { address, memory: null, doubtful };
  const { memory, size, ring } = walk;
  return { address: (address & (size - 1) & -ring) | ((address + bytes) & (ring - 1)), memory, doubtful };
}

/** A program's buffer once `bytes` whole data bytes have come, by default all. Null for any other command. */
export function bufferAfter(analysis: Analysis, index: number, bytes = Infinity): PageBuffer | null {
  const command = commandOf(analysis, index);
  const walk = walkOf(analysis, command);
  const { address, data } = readTransaction(analysis, index);
  if (!walk || command?.data !== 'in' || address === null) return null;
  const { size, ring } = walk;
  const received = Math.min(bytes, data.length);
  const offsetOf = (byte: number): number => (address + byte) & (ring - 1);
  const loaded = new Array<FuzzyByte | null>(ring).fill(null);
  for (let byte = Math.max(0, received - ring); byte < received; byte++) loaded[offsetOf(byte)] = data[byte];
  return {
    transaction: index,
    page: address & (size - 1) & -ring,
    bytes: loaded,
    received,
    newest: received > 0 ? offsetOf(received - 1) : null,
    wrapped: offsetOf(0) + received > ring,
  };
}
