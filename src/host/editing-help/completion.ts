import { PARAMETERS, type TimingSymbol } from '../../parts/parameters.ts';
import type { Part } from '../../parts/part.ts';
import { InputError } from '../../signal/input-error.ts';
import type { ValueKind } from '../syntax/line-reader.ts';
import { commentStart, endOf, tokenize } from '../syntax/tokens.ts';
import { SAMPLE_RATE } from '../syntax/values.ts';
import { formsOf } from './forms.ts';
import { traceLine } from './line-trace.ts';
import { OPTION_HELP } from './word-help.ts';

interface Suggestion {
  readonly text: string;
  /** A few words, for the list. */
  readonly title?: string;
  readonly help?: string;
}

interface Completions {
  /** The start of the word that the suggestions replace. */
  readonly typed: string;
  /** What is typed is right as it stands. */
  readonly isWhole: boolean;
  readonly suggestions: readonly Suggestion[];
}

const UNITS = ['ns', 'us', 'ms', 'ps', 's', 'MHz', 'kHz', 'Hz', 'GHz', '%'];
const RATE_UNITS = ['MS/s', 'GS/s', 'kS/s'];

function fits(kind: ValueKind<unknown>, text: string): boolean {
  try {
    return kind.parse(text) !== undefined;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function firstWords(part: Part): Suggestion[] {
  return [
    ...formsOf(part).map(({ keyword, title, help }) => ({ text: keyword, title, help })),
    { text: 'end', title: 'End of a repeat' },
  ];
}

function withUnits(kind: ValueKind<unknown>, typed: string): string[] {
  const number = /^[+-]?[\d.]+/.exec(typed)?.[0];
  if (number === undefined) return [];
  return (kind === SAMPLE_RATE ? RATE_UNITS : UNITS)
    .map((unit) => number + unit)
    .filter((text) => fits(kind, text));
}

function describe(text: string): Suggestion {
  const title = Object.hasOwn(PARAMETERS, text) ? PARAMETERS[text as TimingSymbol].name : undefined;
  return { text, title, help: OPTION_HELP.get(text) };
}

/** What the parser would take where `before`, a line up to the caret, ends. */
export function completeLine(before: string, part: Part): Completions {
  const typed = /[^\s,]*$/.exec(before)?.[0] ?? '';
  const isQuoted = tokenize(before, 1).some(
    (token) => token.text.startsWith('"') && endOf(token) === before.length,
  );
  if (isQuoted || commentStart(before) < before.length) return { typed, isWhole: true, suggestions: [] };
  const tokens = tokenize(before.slice(0, before.length - typed.length), 1);
  // No kind of value takes this token, so the parser tries every one that could stand here.
  const probe = { text: '?', line: 1, column: before.length + 1, length: 1 };
  const { kinds, words } = traceLine([...tokens, probe], part)[tokens.length];
  const texts = [...kinds.flatMap((kind) => [...(kind.words ?? []), ...withUnits(kind, typed)]), ...words];
  const suggestions = tokens.length === 0 ? firstWords(part) : [...new Set(texts)].map(describe);
  const isWhole =
    suggestions.some(({ text }) => text.toLowerCase() === typed.toLowerCase()) ||
    kinds.some((kind) => fits(kind, typed));
  return { typed, isWhole, suggestions };
}
