import { type ParseError, parse as parseTolerantly, printParseErrorCode, visit } from 'jsonc-parser';
import * as v from 'valibot';
import { CAPACITY } from '../signal/capacity.ts';
import { InputError } from '../signal/input-error.ts';

/** The schema library would skip these keys without a word. */
const RESERVED_KEYS = ['__proto__', 'prototype', 'constructor'];

function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

function checkShape(text: string): void {
  if (text.trim() === '') throw new InputError('the file is empty.');
  if (text.length > CAPACITY.jsonLength) throw new InputError('the file is larger than the limit of 1 MiB.');
  const refuse = (offset: number, problem: string): never => {
    throw new InputError(`${placeOf(text, offset)}: ${problem}`);
  };
  // The parser itself counts, since it recurses even where brackets do not match.
  let depth = 0;
  const enter = (offset: number): void => {
    if (++depth > CAPACITY.jsonDepth)
      refuse(offset, `nested deeper than the limit of ${CAPACITY.jsonDepth}.`);
  };
  const leave = (): void => void depth--;
  visit(text, {
    onObjectBegin: enter,
    onArrayBegin: enter,
    onObjectEnd: leave,
    onArrayEnd: leave,
    onObjectProperty(key, offset) {
      if (RESERVED_KEYS.includes(key)) refuse(offset, `${key} is not a known key.`);
    },
  });
}

/** Comments and trailing commas are allowed, as people who edit JSON by hand expect. */
function parseJson(text: string): unknown {
  checkShape(text);
  const errors: ParseError[] = [];
  const value: unknown = parseTolerantly(text, errors, { allowTrailingComma: true });
  if (errors.length === 0) return value;
  const problem = printParseErrorCode(errors[0].error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new InputError(`${placeOf(text, errors[0].offset)}: not valid JSON (${problem}).`);
}

function describeIssue(issue: v.BaseIssue<unknown>): string {
  const path = v.getDotPath(issue) ?? 'the file';
  if (issue.expected === 'never') return `${path} is not a known key.`;
  if (issue.received === 'undefined') return `${path} is missing.`;
  return `${path}: ${issue.message.slice(0, 300).replace(/\.?$/, '.')}`;
}

/** Reads one of spiscope's own JSON files, which name their `format` and `version`, and checks the rest against a schema. */
export function readJsonFile<Schema extends v.GenericSchema>(
  text: string,
  format: string,
  version: number,
  schema: Schema,
): v.InferOutput<Schema> {
  const value = parseJson(text.replace(/^\uFEFF/, ''));
  const head = v.safeParse(
    v.object({ format: v.literal(format), version: v.pipe(v.number(), v.integer(), v.minValue(1)) }),
    value,
  );
  if (!head.success)
    throw new InputError(`the file must be an object with "format": "${format}" and "version": ${version}.`);
  if (head.output.version > version) {
    throw new InputError(
      `the file has version ${head.output.version}, and this spiscope reads up to ${version}. Update spiscope.`,
    );
  }
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (!result.success) throw new InputError(describeIssue(result.issues[0]));
  return result.output;
}
