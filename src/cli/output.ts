import { once } from 'node:events';
import { printable } from '../report/plain-text.ts';
import type { Terminal, Tone } from '../report/terminal.ts';
import { progressBar } from './progress.ts';

export const EXIT = { clean: 0, found: 1, unusable: 2 } as const;

const CODES: Readonly<Record<Tone, number>> = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };
const WRITE_SIZE = 1 << 16;
const MAX_WIDTH = 110;

export function currentTerminal(): Terminal {
  const { stdout } = process;
  const colours = stdout.isTTY && stdout.hasColors();
  return {
    width: Math.min(MAX_WIDTH, (stdout.isTTY && stdout.columns) || MAX_WIDTH),
    paint: (tone, text) => (colours && text ? `\x1b[${CODES[tone]}m${text}\x1b[0m` : text),
  };
}

/** Writes to standard output no faster than its reader takes it. A reader that has gone, as `head` does, is no fault. */
export async function print(pieces: Iterable<string>): Promise<void> {
  const { stdout } = process;
  progressBar.clear();
  const write = async (text: string): Promise<void> => {
    if (stdout.writable && !stdout.write(text)) await once(stdout, 'drain').catch(() => undefined);
  };
  let pending = '';
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < WRITE_SIZE) continue;
    await write(pending);
    if (!stdout.writable) return;
    pending = '';
  }
  await write(pending);
}

export function complain(message: string): void {
  progressBar.clear();
  process.stderr.write(`spiscope: ${printable(message)}\n`);
}
