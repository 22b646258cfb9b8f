import { once } from 'node:events';
import { printable } from '../report/plain-text.ts';
import type { Terminal, Tone } from '../report/terminal-style.ts';
import { progressBar } from './progress.ts';

export const EXIT = { clean: 0, found: 1, unusable: 2 } as const;

const CODES: Readonly<Record<Tone, number>> = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };
const CHUNK_LENGTH = 1 << 18;
const MAX_WIDTH = 110;

export function currentTerminal(): Terminal {
  const { stdout } = process;
  const colours = stdout.isTTY && stdout.hasColors();
  return {
    width: Math.min(MAX_WIDTH, (stdout.isTTY && stdout.columns) || MAX_WIDTH),
    paint: (tone, text) => (colours && text ? `\x1b[${CODES[tone]}m${text}\x1b[0m` : text),
  };
}

/** Joins many short pieces into few, since each write has a cost of its own. */
export function* inChunks(pieces: Iterable<string>): Generator<string> {
  let pending = '';
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < CHUNK_LENGTH) continue;
    yield pending;
    pending = '';
  }
  yield pending;
}

/** Writes to standard output no faster than its reader takes it. A reader that has gone, as `head` does, is no fault. */
export async function print(pieces: Iterable<string>): Promise<void> {
  const { stdout } = process;
  progressBar.clear();
  for (const chunk of inChunks(pieces)) {
    if (!stdout.writable) return;
    if (!stdout.write(chunk)) await once(stdout, 'drain').catch(() => undefined);
  }
}

export function complain(message: string): void {
  progressBar.clear();
  process.stderr.write(`spiscope: ${printable(message)}\n`);
}
