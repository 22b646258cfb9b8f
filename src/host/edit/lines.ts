import { formatDuration, type Picoseconds } from '../../signal/time.ts';
import { splitLines, type Token, tokenize } from '../syntax/tokens.ts';

/** The tokens of each line, blank ones too. */
export function tokenLines(text: string): Token[][] {
  return splitLines(text).map((line, index) => tokenize(line, index + 1));
}

export function wordOf(token: Token | undefined): string {
  return token?.text.toLowerCase() ?? '';
}

/** The index just past a token, in its line. */
export function endOf({ column, length }: Token): number {
  return column - 1 + length;
}

/** Puts other lines in the place of one, which counts from 1. The text keeps its own line endings. */
export function replaceLine(text: string, line: number, change: (old: string) => readonly string[]): string {
  const mark = text.startsWith('\uFEFF') ? '\uFEFF' : '';
  const pieces = text.slice(mark.length).split(/(\r\n|\r|\n)/);
  const index = 2 * (line - 1);
  const lines = change(pieces[index]);
  if (lines.length === 0) pieces.splice(index, 2);
  else pieces[index] = lines.join(pieces[1] ?? '\n');
  return mark + pieces.join('');
}

/** A time as a scenario spells it, with nothing rounded away. */
export function writeTime(time: Picoseconds): string {
  return formatDuration(time, 16).replace(' ', '').replace('µ', 'u');
}
