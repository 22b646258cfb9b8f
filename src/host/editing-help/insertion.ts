import { HEADERS } from '../syntax/statements.ts';
import { indentOf } from '../syntax/tokens.ts';
import { keywordsOf } from './outline.ts';

/** Offsets are in the text before the change, and `caret` in the text after it. */
interface Insertion {
  readonly from: number;
  readonly insert: string;
  readonly caret: number;
}

/**
 * Puts whole lines after the caret's line, or on it if it is blank. Lines that hold for the whole scenario go
 * after the last of their kind at the top, and all others stay below those. `text` has LF line ends.
 */
export function insertLines(text: string, caret: number, added: readonly string[]): Insertion {
  const lines = text.split('\n');
  const keywords = keywordsOf(text);
  const [keyword] = keywordsOf(added[0]);
  // A part must come before any preload, which the other lines of the top need not.
  const endsTop = (word: string): boolean =>
    word === 'spiscope' || (keyword === 'part' ? word === 'part' : HEADERS.has(word));
  const topEnd = keywords.findLastIndex(endsTop);
  const caretLine = text.slice(0, caret).split('\n').length - 1;
  const index = HEADERS.has(keyword) ? topEnd : Math.max(caretLine, topEnd);
  if (index < 0) return { from: 0, insert: `${added.join('\n')}\n`, caret: added.join('\n').length };

  const line = lines[index];
  const from = lines.slice(0, index + 1).join('\n').length;
  const indent = indentOf(line) + (keywords[index] === 'repeat' ? '  ' : '');
  const separator = `\n${indent}`;
  const lead = line.trim() === '' ? '' : separator;
  const beforeCaret = added.at(-1) === 'end' ? added.slice(0, -1) : added;
  return {
    from,
    insert: lead + added.join(separator) + (from === text.length ? '\n' : ''),
    caret: from + lead.length + beforeCaret.join(separator).length,
  };
}
