import { formatDuration, type Picoseconds } from '../../signal/time.ts';
import type { Place } from '../scenario-error.ts';
import { splitLines, type Token, tokenize } from '../syntax/tokens.ts';

/** The tokens of each line, blank ones too. */
export function tokenLines(text: string): Token[][] {
  return splitLines(text).map((line, index) => tokenize(line, index + 1));
}

export function wordOf(token: Token | undefined): string {
  return token?.text.toLowerCase() ?? '';
}

/** The index just past a token, in its line. */
export function endOf({ column, length }: Place): number {
  return column - 1 + length;
}

/** Puts others in the place of some lines, which count from 1. The text keeps its own line endings. */
export function replaceLines(
  text: string,
  first: number,
  last: number,
  change: (old: string) => readonly string[],
): string {
  const mark = text.startsWith('\uFEFF') ? '\uFEFF' : '';
  const pieces = text.slice(mark.length).split(/(\r\n|\r|\n)/);
  const index = 2 * (first - 1);
  pieces.splice(index, 2 * (last - first) + 1, change(pieces[index]).join(pieces[1] ?? '\n'));
  return mark + pieces.join('');
}

export function replaceLine(text: string, line: number, change: (old: string) => readonly string[]): string {
  return replaceLines(text, line, line, change);
}

/** A time as a scenario spells it, with nothing rounded away. */
export function writeTime(time: Picoseconds): string {
  return formatDuration(time, 16).replace(' ', '').replace('µ', 'u');
}
