import type { Place } from '../scenario-error.ts';

export interface Token extends Place {
  readonly text: string;
}

const COMMENT = '#.*';
// An unclosed string runs to the end of the line, and is refused by whoever reads it.
const STRING = String.raw`"(?:[^"\\]|\\.?)*(?:"(?:\*\w*)?)?`;
// "10 ns" is one token, like "10ns".
const SPACED_QUANTITY = String.raw`[+-]?[\d.]+ +(?:[pnuµμm]?s|[kmg]?(?:hz|sa?/s)|%)(?![^\s,#])`;
const WORD = String.raw`[^\s,#"]+`;
const TOKEN = new RegExp([COMMENT, STRING, SPACED_QUANTITY, WORD].join('|'), 'gis');

export function splitLines(text: string): string[] {
  return text.replace(/^\uFEFF/, '').split(/\r\n|\r|\n/);
}

/** The tokens before the comment. A comma separates as a space does. */
export function tokenize(text: string, line: number): Token[] {
  const tokens: Token[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (!token.startsWith('#')) tokens.push({ text: token, line, column: index + 1, length: token.length });
  }
  return tokens;
}

/** The offset of the `#` that starts the line's comment, or the line's length. */
export function commentStart(text: string): number {
  return [...text.matchAll(TOKEN)].find(([token]) => token.startsWith('#'))?.index ?? text.length;
}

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

export function indentOf(line: string): string {
  return line.slice(0, line.length - line.trimStart().length);
}
