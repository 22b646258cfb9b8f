import { commandFor } from '../../parts/part.ts';
import { type FuzzyByte, isKnown, UNKNOWN_BYTE } from '../../signal/byte.ts';
import { countUpTo } from '../../signal/search.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Analysis } from '../analysis.ts';
import { ERASED, MEMORY_CHANGES, type MemoryChange, type MemoryJournal } from '../history.ts';
import { orNull } from './transactions.ts';

export type MemoryName = 'array' | 'otp';

/** From least to most telling. */
export const CONTENTS = ['unknown', 'erased', 'data'] as const;
export type Content = (typeof CONTENTS)[number];

/** A run of bytes at one time. */
export interface MemoryRange {
  readonly journal: MemoryJournal;
  readonly address: number;
  /** FuzzyBytes. */
  readonly values: Uint16Array;
  /** For each byte, the journal entry that last set it, or -1. */
  readonly entries: Int32Array;
  /** Entries from this one on belong to the latest change. */
  readonly firstLatest: number;
}

export interface MemoryByte {
  readonly address: number;
  readonly value: FuzzyByte;
  readonly content: Content;
  /** The latest change to this memory set it. */
  readonly justChanged: boolean;
  /** Null for a byte that is as it was at the start. */
  readonly change: MemoryChange | null;
  readonly transaction: number | null;
  /** How it came to be, in words that lead up to the transaction if there is one. */
  readonly origin: string;
}

const ORIGINS: Record<MemoryChange, string> = {
  preloaded: 'Preloaded',
  read: 'Seen',
  programmed: 'Programmed',
  erased: 'Erased',
  lost: 'Left undefined',
};

/** The memories that the part has, with their titles. */
export function memoriesOf({ part }: Analysis): { name: MemoryName; title: string }[] {
  const hasOtp = commandFor(part, 'read-otp') !== undefined;
  return [{ name: 'array', title: 'Array' }, ...(hasOtp ? [{ name: 'otp', title: 'OTP' } as const] : [])];
}

export function contentOf(byte: FuzzyByte): Content {
  return byte === ERASED ? 'erased' : isKnown(byte) ? 'data' : 'unknown';
}

/** The one value that an entry gave all its bytes, or null when it lists them. */
export function fillOf(journal: MemoryJournal, entry: number): FuzzyByte | null {
  const change = MEMORY_CHANGES[journal.change[entry]];
  return change === 'erased' ? ERASED : change === 'lost' ? UNKNOWN_BYTE : null;
}

/** The first entry of the latest change. One change can take several, as a program that wraps does. */
function firstOfLatest({ time }: MemoryJournal, count: number): number {
  return count === 0 ? 0 : countUpTo(time, time[count - 1] - 1);
}

/** A program or erase shows from the CS rise that starts it. The range is cut at the memory's end. */
export function memoryAt(
  { history }: Pick<Analysis, 'history'>,
  memory: MemoryName,
  time: Picoseconds,
  address: number,
  length: number,
): MemoryRange {
  const journal = history[memory];
  const end = Math.max(address, Math.min(address + length, journal.size));
  const values = new Uint16Array(end - address).fill(journal.initial);
  const entries = new Int32Array(values.length).fill(-1);
  const count = countUpTo(journal.time, time);
  for (let entry = count - 1, open = values.length; entry >= 0 && open > 0; entry--) {
    const first = journal.address[entry];
    const last = Math.min(end, first + journal.length[entry]);
    for (let at = Math.max(address, first); at < last; at++) {
      if (entries[at - address] >= 0) continue;
      entries[at - address] = entry;
      values[at - address] = fillOf(journal, entry) ?? journal.bytes[journal.firstByte[entry] + at - first];
      open--;
    }
  }
  return { journal, address, values, entries, firstLatest: firstOfLatest(journal, count) };
}

export function byteIn(range: MemoryRange, address: number): MemoryByte {
  const { journal } = range;
  const value = range.values[address - range.address];
  const entry = range.entries[address - range.address];
  const change = entry < 0 ? null : MEMORY_CHANGES[journal.change[entry]];
  const transaction = entry < 0 ? null : orNull(journal.transaction[entry]);
  const untouched = isKnown(value) ? 'Unchanged since the start' : 'Not seen so far';
  return {
    address,
    value,
    content: contentOf(value),
    justChanged: entry >= range.firstLatest && change !== 'preloaded',
    change,
    transaction,
    origin: change === null ? untouched : ORIGINS[change] + (transaction === null ? '' : ' by'),
  };
}

/** When and where the latest change to a memory began. */
export function latestChange(
  { history }: Analysis,
  memory: MemoryName,
  time: Picoseconds,
): { time: Picoseconds; address: number } | null {
  const journal = history[memory];
  const count = countUpTo(journal.time, time);
  const entry = firstOfLatest(journal, count);
  return count === 0 ? null : { time: journal.time[entry], address: journal.address[entry] };
}
