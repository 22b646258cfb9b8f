import { closest, distance } from 'fastest-levenshtein';
import { InputError } from '../../signal/input-error.ts';
import { quote } from '../../signal/quote.ts';
import { failAt, type Place } from '../scenario-error.ts';
import type { Token } from './tokens.ts';

/** One kind of argument. `parse` gives undefined for text that is not of this kind. */
export interface ValueKind<T> {
  /** Completes "Expected ...". */
  readonly expected: string;
  /** The words that it accepts, for spelling hints. */
  readonly words?: readonly string[];
  readonly parse: (text: string) => T | undefined;
}

/** Comparing longer text with every word would only cost time. */
const LONGEST_MISSPELLING = 40;

/** A sentence, led by a space, that names the nearest of `words`. Empty when none is near. */
export function didYouMean(text: string, words: readonly string[] = []): string {
  if (words.length === 0 || text.length > LONGEST_MISSPELLING) return '';
  const typed = text.toLowerCase();
  const nearest = closest(typed, words);
  const isNear = distance(typed, nearest) <= (typed.length < 4 ? 1 : 2);
  const word = words.find((candidate) => candidate.startsWith(`${typed}-`)) ?? (isNear && nearest);
  return word ? ` Did you mean "${word}"?` : '';
}

/** Walks the tokens of one line. Every failure is a ScenarioError that points at a token. */
export class LineReader {
  private next = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  get atEnd(): boolean {
    return this.next === this.tokens.length;
  }

  /** The next token in lower case, or nothing at the end of the line. */
  get word(): string {
    return this.atEnd ? '' : this.tokens[this.next].text.toLowerCase();
  }

  /** The next token, or the last one at the end of the line. */
  get token(): Token {
    return this.tokens[Math.min(this.next, this.tokens.length - 1)];
  }

  /** From `start` to the end of the latest token read. */
  placeFrom(start: Place): Place {
    const { column, length } = this.tokens[this.next - 1];
    return { line: start.line, column: start.column, length: column + length - start.column };
  }

  skip(): void {
    this.next++;
  }

  accept(word: string): boolean {
    const found = this.word === word;
    if (found) this.skip();
    return found;
  }

  /** Reads the next token if it is of this kind. An InputError from the kind is given the token's place. */
  optional<T>(kind: ValueKind<T>): T | undefined {
    if (this.atEnd) return undefined;
    try {
      const value = kind.parse(this.token.text);
      if (value !== undefined) this.skip();
      return value;
    } catch (error) {
      if (error instanceof InputError) failAt(this.token, error.message.replace(/\p{C}/gu, '\uFFFD'));
      throw error;
    }
  }

  read<T>(kind: ValueKind<T>): T {
    return this.optional(kind) ?? this.fail(kind.expected, kind.words);
  }

  fail(expected: string, words?: readonly string[]): never {
    const { text } = this.token;
    if (this.atEnd) failAt(this.token, `Expected ${expected} after ${quote(text)}.`);
    failAt(this.token, `Expected ${expected}, not ${quote(text)}.${didYouMean(text, words)}`);
  }
}
