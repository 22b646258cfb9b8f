import { commandNamed, type Part } from '../../parts/part.ts';
import { ScenarioError } from '../scenario-error.ts';
import { defaultHeader } from '../scenario.ts';
import { readCommand } from '../syntax/commands.ts';
import { LineReader, type ValueKind } from '../syntax/line-reader.ts';
import { TIMES } from '../syntax/parse.ts';
import { ACTIONS, HEADERS } from '../syntax/statements.ts';
import type { Token } from '../syntax/tokens.ts';

/** What the parser made of one token. */
export interface TokenTrace {
  /** Each kind of value that it tried. If it took the token as a value, the last one fitted. */
  readonly kinds: ValueKind<unknown>[];
  /** The plain words that it looked for. */
  readonly words: string[];
  takenAs?: 'value' | 'word';
}

/** Notes the parser's questions, so that highlighting and completion need no grammar of their own. */
class TracingReader extends LineReader {
  readonly traces: Map<Token, TokenTrace>;

  constructor(tokens: readonly Token[]) {
    super(tokens);
    this.traces = new Map(tokens.map((token) => [token, { kinds: [], words: [] }]));
  }

  private get trace(): TokenTrace | undefined {
    return this.atEnd ? undefined : this.traces.get(this.token);
  }

  override skip(): void {
    if (this.trace) this.trace.takenAs = 'word';
    super.skip();
  }

  override accept(word: string): boolean {
    this.trace?.words.push(word);
    return super.accept(word);
  }

  override optional<T>(kind: ValueKind<T>): T | undefined {
    const { trace } = this;
    trace?.kinds.push(kind);
    const value = super.optional(kind);
    if (trace && value !== undefined) trace.takenAs = 'value';
    return value;
  }

  override fail(expected: string, words: readonly string[] = []): never {
    this.trace?.words.push(...words);
    return super.fail(expected, words);
  }
}

/** Runs the parser over one line's tokens, as far as they are right. Gives a trace for each. */
export function traceLine(tokens: readonly Token[], part: Part): TokenTrace[] {
  if (tokens.length === 0) return [];
  const reader = new TracingReader(tokens);
  const { word } = reader;
  const row = commandNamed(part, word);
  reader.skip();
  try {
    if (row) readCommand(reader, row, part, tokens[0]);
    else if (word === 'repeat' || word === 'spiscope') reader.read(TIMES);
    else if (HEADERS.has(word)) HEADERS.get(word)?.(reader, defaultHeader(part));
    else ACTIONS.get(word)?.(reader, part);
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
  }
  return [...reader.traces.values()];
}
