import { DEFAULT_PART } from '../../parts/catalog.ts';
import { ruleOf, TIMING_SYMBOLS } from '../../parts/parameters.ts';
import type { Part } from '../../parts/part.ts';
import { formatHex } from '../../signal/byte.ts';
import { AC_ENTRIES } from './ac-figures.ts';
import { COMMAND_ENTRIES, plainCommandEntry } from './commands.ts';
import type { Entry } from './entry.ts';
import { RULE_ENTRIES } from './rules.ts';
import { TIMING_ENTRIES } from './timing.ts';

export const ENTRIES: readonly Entry[] = [
  ...AC_ENTRIES,
  ...COMMAND_ENTRIES,
  ...TIMING_ENTRIES,
  ...RULE_ENTRIES,
];

/** `part` is the one on show, to which an opcode may mean something else. A shared rule id gives its first parameter. */
export function entryFor(key: string, part: Part = DEFAULT_PART): Entry | undefined {
  const [theirs, ours] = [part, DEFAULT_PART].map(({ commands }) =>
    commands.find(({ opcode }) => formatHex(opcode) === key),
  );
  if (theirs && theirs.action !== ours?.action) return plainCommandEntry(theirs, part);
  const wanted = TIMING_SYMBOLS.find((symbol) => ruleOf(symbol) === key) ?? key;
  return ENTRIES.find((entry) => entry.key === wanted);
}

/** The entries that hold every word: those named by the words first, and then those that mention them. */
export function searchEntries(query: string): Entry[] {
  const words = query
    .toLowerCase()
    .replace(/\b0x([\da-f]{2})\b/g, '$1h')
    .split(/\s+/);
  const holdsAll = (...texts: string[]): boolean => {
    const whole = texts.join(' ').toLowerCase();
    return words.every((word) => whole.includes(word));
  };
  const named = ENTRIES.filter(({ key, title }) => holdsAll(key, title));
  const mentioning = ENTRIES.filter(({ key, title, text, advice = '', facts }) =>
    holdsAll(key, title, text, advice, ...(facts?.({}).map((fact) => fact.text) ?? [])),
  );
  return [...new Set([...named, ...mentioning])];
}
