import * as v from 'valibot';
import { type Parameter, PARAMETERS, TIMING_SYMBOLS, type TimingSymbol } from './parameters.ts';
import { ACTIONS, EFFECTS } from './part.ts';

/** Three address bytes reach no further. */
const MAX_SIZE = 2 ** 24;
const SIZE_UNITS: Readonly<Record<string, number>> = {
  b: 1,
  bytes: 1,
  kb: 2 ** 10,
  kib: 2 ** 10,
  mb: 2 ** 20,
  mib: 2 ** 20,
  kbit: 2 ** 7,
  mbit: 2 ** 17,
};

function parseSize(size: string | number): number {
  if (typeof size === 'number') return size;
  // "8Mb" means bits in a datasheet and bytes to many people.
  const [, count, unit = ''] = /^\s*(\d+)\s*(?![KkMm]b\s*$)([A-Za-z]+)\s*$/.exec(size) ?? [];
  return Number(count) * SIZE_UNITS[unit.toLowerCase()];
}

const oneOf = <const T extends string | number>(options: readonly T[]): v.GenericSchema<T> =>
  v.picklist(options, `must be one of ${options.join(', ')}`);

function wholeNumber(max: number): v.GenericSchema<number> {
  const message = `must be a whole number from 0 to ${max}`;
  return v.pipe(v.number(message), v.integer(message), v.minValue(0, message), v.maxValue(max, message));
}

function hexBytes(min: number, max: number, example: string): v.GenericSchema<string, number[]> {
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
const SIZE = v.pipe(
  v.union([v.string(), v.number()], SIZE_MESSAGE),
  v.transform(parseSize),
  v.check((size) => !Number.isNaN(size), SIZE_MESSAGE),
  v.maxValue(MAX_SIZE, 'must be at most 16 MiB, which is all that three address bytes reach'),
  v.check(
    (size) => Number.isInteger(size) && size >= 1 && (size & (size - 1)) === 0,
    'must be a power of two',
  ),
);
const NAME = v.pipe(
  v.string('must be text in quotes'),
  v.trim(),
  v.regex(/^[^\p{C}\p{Zl}\p{Zp}]{1,60}$/u, 'must be 1 to 60 printable characters'),
);
const WORD = v.pipe(
  v.string('must be text in quotes'),
  v.regex(
    /^[a-z][a-z\d-]{0,39}$/,
    'must be up to 40 lower-case letters, digits and hyphens, with a letter first',
  ),
);
const FLAG = v.boolean('must be true or false');
const LANES = oneOf([1, 2, 4]);
/** Null removes an inherited value. */
const TIMES = v.record(
  v.string(),
  v.nullable(v.string('write the value in quotes, with its unit, such as "30ns"')),
  'must be an object such as { "tCSH": "30ns" }',
);

const COMMAND = v.partial(
  v.strictObject({
    name: NAME,
    keyword: WORD,
    action: oneOf(ACTIONS),
    addressBytes: oneOf([0, 3]),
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
    eraseSize: SIZE,
    confirmation: hexNumber(1, 'D0'),
    requiredAddress: hexNumber(3, '55AA40'),
    invalidFastBytes: wholeNumber(8),
    effect: oneOf(EFFECTS),
    protectionBits: hexBytes(1, 4, '1C 40'),
    reply: hexBytes(1, 256, 'EF 13'),
    limits: TIMES,
  }),
);

export const PART_SCHEMA = v.strictObject({
  format: v.string(),
  version: v.number(),
  name: NAME,
  id: v.optional(WORD),
  extends: v.optional(v.string('must be the id of a built-in part, in quotes')),
  jedecIds: v.optional(
    v.pipe(
      v.array(hexBytes(3, 20, 'EF 40 14'), 'must be a list such as ["EF 40 14"]'),
      v.maxLength(16, 'must hold at most 16 IDs'),
    ),
  ),
  size: v.optional(SIZE),
  pageSize: v.optional(SIZE),
  sectorSize: v.optional(SIZE),
  registers: v.optional(oneOf(['at25dl', 'basic'])),
  rapidS: v.optional(FLAG),
  listsAllCommands: v.optional(FLAG),
  commands: v.optional(
    v.record(v.string(), v.nullable(COMMAND), 'must be an object with opcodes as its keys'),
  ),
  limits: v.optional(TIMES),
  typical: v.optional(TIMES),
});

export type CommandEntry = v.InferOutput<typeof COMMAND>;
export type TimesEntry = v.InferOutput<typeof TIMES>;
