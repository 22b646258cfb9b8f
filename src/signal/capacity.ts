// How large an input may be. docs/limits.md lists the same numbers.
import { formatCount } from './count.ts';
import { InputError } from './input-error.ts';

export const CAPACITY = {
  /** Edges on a pin, or samples on an analog channel. Reading all of a 16 MiB chip takes 268 million on SCK. */
  entries: 300_000_000,
  /** In a simulator's dump. */
  variables: 1_000_000,
  /** In an instrument's file, and columns in a table. */
  channels: 4096,
  scopeDepth: 1000,
  /** Characters in one name, and in the full paths of all of a dump's variables. */
  nameLength: 4096,
  allNamesLength: 250_000_000,
  /** In a table's line, and in a VCD's word. */
  lineBytes: 2 ** 20,
  wordBytes: 2 ** 24,
  /** What an archive or a gzip file unpacks to. It is streamed, so this bounds time and not memory. */
  inflatedBytes: 100e9,
  /** A part of a file that has to be in memory whole. */
  heldBytes: 2e9,
  /** A member of an archive that holds settings. */
  settingsBytes: 2 ** 24,
  /** Members of an archive, or blocks of an FST dump. */
  parts: 2_000_000,
  joinedFiles: 64,
  /** Part files and limit files. */
  jsonLength: 2 ** 20,
  jsonDepth: 32,
  repeatDepth: 32,
} as const;

/** Continues a sentence that starts with the file's name. */
export function pastLimit(limit: number, things: string, advice: string): string {
  return `it has more than the limit of ${formatCount(limit)} ${things}. ${advice}`;
}

export function checkLimit(count: number, limit: number, things: string, advice: string): void {
  if (count > limit) throw new InputError(pastLimit(limit, things, advice));
}

export function checkEntries(count: number): void {
  checkLimit(count, CAPACITY.entries, 'edges or analog samples on one channel', 'Save a shorter part.');
}

export function checkChannels(count: number): void {
  checkLimit(count, CAPACITY.channels, 'channels', 'Save fewer channels.');
}

export function checkInflatedSize(bytes: number): void {
  checkLimit(bytes / 1e9, CAPACITY.inflatedBytes / 1e9, 'GB when unpacked', 'Save a shorter part.');
}

/** A failed allocation as an InputError. Any other error is returned as it is. */
export function explainShortage(error: unknown): unknown {
  if (!(error instanceof RangeError) || !/allocation failed|out of memory/i.test(error.message)) return error;
  return new InputError('there is not enough memory for it. Save a shorter part, or use a larger machine.', {
    cause: error,
  });
}
