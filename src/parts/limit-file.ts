import * as v from 'valibot';
import { readJsonFile } from './json-file.ts';
import { type Limits, limitsFromText, limitsToText } from './limits.ts';

export const LIMIT_FILE_FORMAT = 'spiscope-limits';
const VERSION = 1;

const SCHEMA = v.strictObject({
  format: v.string(),
  version: v.number(),
  limits: v.record(v.string(), v.string('write the value in quotes, with its unit, such as "30ns"')),
});

/** A user's overrides of a part's limits. */
export function readLimitFile(text: string): Limits {
  return limitsFromText(readJsonFile(text, LIMIT_FILE_FORMAT, VERSION, SCHEMA).limits);
}

export function writeLimitFile(limits: Limits): string {
  return `${JSON.stringify({ format: LIMIT_FILE_FORMAT, version: VERSION, limits: limitsToText(limits) }, null, 2)}\n`;
}
