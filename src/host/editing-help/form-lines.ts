import type { Part } from '../../parts/part.ts';
import { ScenarioError } from '../scenario-error.ts';
import { SizeGuard } from '../size.ts';
import { BYTES, DATA } from '../syntax/data.ts';
import { LineReader } from '../syntax/line-reader.ts';
import { parseScenario } from '../syntax/parse.ts';
import { commentStart, tokenize } from '../syntax/tokens.ts';
import type { Form, FormField } from './forms.ts';

interface FilledForm {
  readonly lines: readonly string[];
  /** For each field, what is wrong with it. */
  readonly fieldErrors: readonly (string | undefined)[];
  /** What is wrong with fields that are each right by themselves. */
  readonly lineError?: string;
}

function errorOf(check: () => void): string | undefined {
  try {
    check();
    return undefined;
  } catch (error) {
    if (error instanceof ScenarioError) return error.problems[0].message;
    throw error;
  }
}

function checkField({ kind, initial }: FormField, value: string): string | undefined {
  if (commentStart(value) < value.length) return 'A "#" would start a comment.';
  const tokens = tokenize(value, 1);
  if (tokens.length === 0) return initial === '' ? undefined : `Enter ${kind.expected}.`;
  const reader = new LineReader(tokens);
  return errorOf(() => {
    do reader.read(kind);
    while ((kind === DATA || kind === BYTES) && !reader.atEnd);
    if (!reader.atEnd) reader.fail('nothing more');
  });
}

/** Writes a form's values as scenario lines, and has the parser check them. */
export function fillForm({ keyword, fields }: Form, values: readonly string[], part: Part): FilledForm {
  const pieces = fields.flatMap(({ lead = [] }, i) =>
    values[i].trim() ? [lead, values[i].trim()].flat() : [],
  );
  const line = pieces.reduce((text, piece) => text + (piece.startsWith(',') ? '' : ' ') + piece, keyword);
  const lines = keyword === 'repeat' ? [line, '  ', 'end'] : [line];
  const fieldErrors = fields.map((field, i) => checkField(field, values[i]));
  if (fieldErrors.some(Boolean)) return { lines, fieldErrors };
  const check = (): void => new SizeGuard().addStatements(parseScenario(lines.join('\n'), part).statements);
  return { lines, fieldErrors, lineError: errorOf(check) };
}
