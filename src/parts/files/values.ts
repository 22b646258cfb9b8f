// The kinds of value that part files of either version hold.
import * as v from 'valibot';
import { type Parameter, PARAMETERS, TIMING_SYMBOLS, type TimingSymbol } from '../parameters.ts';
import { parseSize } from '../sizes.ts';

export const PART_FILE_FORMAT = 'spiscope-part';

export const oneOf = <const T extends string | number>(options: readonly T[]): v.GenericSchema<T> =>
  v.picklist(options, `must be one of ${options.join(', ')}`);

export function wholeNumber(max: number): v.GenericSchema<number> {
  const message = `must be a whole number from 0 to ${max}`;
  return v.pipe(v.number(message), v.integer(message), v.minValue(0, message), v.maxValue(max, message));
}

export function hexBytes(min: number, max: number, example: string): v.GenericSchema<string, number[]> {
  const count = min === max ? `${min}` : `${min} to ${max}`;
  const message = `must be ${count} ${max === 1 ? 'byte' : 'bytes'} in hex, in quotes, such as "${example}"`;
  return v.pipe(
    v.string(message),
    v.transform((text) => text.replace(/\b0x|h\b|\s/gi, '')),
    v.regex(new RegExp(`^([\\da-f]{2}){${min},${max}}$`, 'i'), message),
    v.transform((text) => (text.match(/../g) ?? []).map((byte) => parseInt(byte, 16))),
  );
}

const hexNumber = (bytes: number, example: string): v.GenericSchema<string, number> =>
  v.pipe(
    hexBytes(bytes, bytes, example),
    v.transform((digits) => digits.reduce((value, byte) => value * 256 + byte)),
  );

const symbolIn = (group: Parameter['group']): v.GenericSchema<TimingSymbol> =>
  oneOf(TIMING_SYMBOLS.filter((symbol) => PARAMETERS[symbol].group === group));

const SIZE_MESSAGE = 'must be a size such as "256 B", "4 KiB", "2 MiB" or "16 Mbit"';
export const sizeUpTo = (most: number, tooLarge: string): v.GenericSchema<string | number, number> =>
  v.pipe(
    v.union([v.string(), v.number()], SIZE_MESSAGE),
    v.transform(parseSize),
    v.check((size) => !Number.isNaN(size), SIZE_MESSAGE),
    v.maxValue(most, tooLarge),
    v.check(
      (size) => Number.isInteger(size) && size >= 1 && (size & (size - 1)) === 0,
      'must be a power of two',
    ),
  );
export const NAME = v.pipe(
  v.string('must be text in quotes'),
  v.trim(),
  v.regex(/^[^\p{C}\p{Zl}\p{Zp}]{1,60}$/u, 'must be 1 to 60 printable characters'),
);
export const WORD = v.pipe(
  v.string('must be text in quotes'),
  v.regex(
    /^[a-z][a-z\d-]{0,39}$/,
    'must be up to 40 lower-case letters, digits and hyphens, with a letter first',
  ),
);
export const FLAG = v.boolean('must be true or false');
const LANES = oneOf([1, 2, 4]);
export const VALUE = v.string('write the value in quotes, with its unit, such as "30ns"');

/** An object with keys of the user's, of which null removes an inherited one. */
export function table<Entry extends v.GenericSchema>(
  entry: Entry,
  message: string,
): v.GenericSchema<unknown, Record<string, v.InferOutput<Entry> | null>> {
  return v.record(v.string(), v.nullable(entry), message);
}

export const TIMES_MESSAGE = 'must be an object such as { "tCSH": "30ns" }';
export const COMMANDS_MESSAGE = 'must be an object with opcodes as its keys';

export const COMMAND_KEYS = {
  name: NAME,
  keyword: WORD,
  addressLanes: LANES,
  modeByte: FLAG,
  dummyClocks: wholeNumber(64),
  data: oneOf(['in', 'out', 'none']),
  dataLanes: LANES,
  clock: symbolIn('clock'),
  needsWel: FLAG,
  whileBusy: FLAG,
  whileSuspended: oneOf(['always', 'erase', 'never']),
  duration: symbolIn('operation'),
  confirmation: hexNumber(1, 'D0'),
  requiredAddress: hexNumber(3, '55AA40'),
  invalidFastBytes: wholeNumber(8),
  protectionBits: hexBytes(1, 4, '1C 40'),
  reply: hexBytes(1, 256, 'EF 13'),
};

export const PART_KEYS = {
  format: v.string(),
  name: NAME,
  id: v.optional(WORD),
  jedecIds: v.optional(
    v.pipe(
      v.array(hexBytes(3, 20, 'EF 40 14'), 'must be a list such as ["EF 40 14"]'),
      v.maxLength(16, 'must hold at most 16 IDs'),
    ),
  ),
  rapidS: v.optional(FLAG),
  listsAllCommands: v.optional(FLAG),
};
export const BASE = v.string('must be the id of a built-in part, in quotes');
