import { commandNamed, type Part } from '../../parts/part.ts';
import { BYTES, DATA } from '../syntax/data.ts';
import { STRUCTURE_WORDS } from '../syntax/parse.ts';
import { SETTING_VALUES } from '../syntax/setting-values.ts';
import { ACTIONS, HEADERS } from '../syntax/statements.ts';
import { commentStart, endOf, tokenize, wordOf } from '../syntax/tokens.ts';
import { ADDRESS } from '../syntax/values.ts';
import { type TokenTrace, traceLine } from './line-trace.ts';

type Role = 'command' | 'statement' | 'option' | 'address' | 'data' | 'value' | 'comment';

/** Offsets in the line, from 0. */
export interface Highlight {
  readonly from: number;
  readonly to: number;
  readonly role: Role;
}

function roleOfFirst(word: string, part: Part): Role | undefined {
  if (commandNamed(part, word)) return 'command';
  if (Object.hasOwn(SETTING_VALUES, word)) return 'option';
  return ACTIONS.has(word) || HEADERS.has(word) || STRUCTURE_WORDS.includes(word) ? 'statement' : undefined;
}

function roleOfArgument({ takenAs, kinds }: TokenTrace): Role | undefined {
  if (takenAs !== 'value') return takenAs && 'option';
  const kind = kinds.at(-1);
  if (kind === ADDRESS) return 'address';
  return kind === DATA || kind === BYTES ? 'data' : 'value';
}

/** What each token of a line is to the parser. One that it cannot read is left out. */
export function highlightLine(text: string, part: Part): Highlight[] {
  const tokens = tokenize(text, 1);
  const highlights = traceLine(tokens, part).flatMap((trace, i): Highlight[] => {
    const token = tokens[i];
    const role = i === 0 ? roleOfFirst(wordOf(token), part) : roleOfArgument(trace);
    return role ? [{ from: token.column - 1, to: endOf(token), role }] : [];
  });
  const comment = commentStart(text);
  if (comment < text.length) highlights.push({ from: comment, to: text.length, role: 'comment' });
  return highlights;
}
