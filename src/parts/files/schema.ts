// Version 2 of the part file.
import * as v from 'valibot';
import { ACTIONS, CONTINUOUS_RULES, EFFECTS } from '../part.ts';
import { BIT_KINDS, ROLES } from '../registers.ts';
import {
  BASE,
  COMMAND_KEYS,
  COMMANDS_MESSAGE,
  FLAG,
  NAME,
  oneOf,
  PART_KEYS,
  sizeUpTo,
  table,
  TIMES_MESSAGE,
  VALUE,
  wholeNumber,
  WORD,
} from './values.ts';

const SIZE = sizeUpTo(2 ** 28, 'must be at most 256 MiB');
const TEXT = v.pipe(
  v.string('must be text in quotes'),
  v.regex(/^[^\p{C}\p{Zl}\p{Zp}]{1,120}$/u, 'must be 1 to 120 printable characters'),
);

function list<Item extends v.GenericSchema>(
  item: Item,
  most: number,
  least = 1,
): v.GenericSchema<unknown, v.InferOutput<Item>[]> {
  const message = `must be a list of ${least === most ? most : `${least} to ${most}`} items`;
  return v.pipe(v.array(item, message), v.minLength(least, message), v.maxLength(most, message));
}

/** Text, or its longer form. An error in the latter keeps its place, which a union would lose. */
function textOr<Short extends v.GenericSchema, Long extends v.GenericSchema>(
  short: Short,
  long: Long,
): v.GenericSchema<unknown, v.InferOutput<Short | Long>> {
  return v.lazy((input) => (typeof input === 'object' ? long : short));
}

/** Null removes an inherited value. */
function removable<Schema extends v.GenericSchema>(
  schema: Schema,
): v.GenericSchema<unknown, v.InferOutput<Schema> | undefined> {
  return v.pipe(
    v.nullable(schema),
    v.transform((value) => value ?? undefined),
  );
}

const FIGURE = { value: VALUE, from: v.optional(NAME) };
const LIMIT = textOr(
  VALUE,
  v.strictObject({
    ...FIGURE,
    or: v.optional(
      v.pipe(
        v.record(TEXT, textOr(VALUE, v.strictObject(FIGURE))),
        v.maxEntries(8, 'must hold at most 8 values'),
      ),
    ),
  }),
);
const TIMES = table(LIMIT, TIMES_MESSAGE);

const BIT_NAME = v.pipe(
  v.string('must be text in quotes'),
  v.regex(/^[\w/#?-]{0,20}$/, 'must be up to 20 letters, digits and the signs _ / # -'),
);
const WAIT = oneOf(['fixed', 'adjustable', 'unknown']);
const { dummyClocks } = COMMAND_KEYS;
const WAIT_SETTINGS = list(v.nullable(v.strictObject({ dummyClocks, limits: v.optional(TIMES) })), 16);

const COMMAND = v.partial(
  v.strictObject({
    ...COMMAND_KEYS,
    action: oneOf(ACTIONS),
    addressBytes: oneOf([0, 2, 3, 4]),
    keepsAddress: FLAG,
    wait: WAIT,
    waitSettings: removable(WAIT_SETTINGS),
    dtr: FLAG,
    onlyIn: removable(oneOf(['qpi', 'spi'])),
    inQpi: removable(
      v.partial(
        v.strictObject({
          modeByte: FLAG,
          dummyClocks,
          wait: WAIT,
          waitSettings: WAIT_SETTINGS,
          limits: TIMES,
        }),
      ),
    ),
    duration: removable(COMMAND_KEYS.duration),
    reply: removable(COMMAND_KEYS.reply),
    eraseSize: SIZE,
    effect: oneOf(EFFECTS),
    registers: removable(list(WORD, 4)),
    sets: removable(v.record(BIT_NAME, v.nullable(oneOf([0, 1])), 'must be an object such as { "qpi": 1 }')),
    limits: TIMES,
  }),
);
const COMMANDS = table(COMMAND, COMMANDS_MESSAGE);

const BIT = v.strictObject({
  name: BIT_NAME,
  kind: oneOf(BIT_KINDS),
  role: v.optional(oneOf(ROLES)),
  inverted: v.optional(FLAG),
  initial: v.optional(oneOf([0, 1])),
  survivesReset: v.optional(FLAG),
  mayBeFixed: v.optional(FLAG),
  meaning: v.optional(TEXT),
});
const BITS = list(v.nullable(textOr(BIT_NAME, BIT)), 8, 8);
const REGISTERS = v.record(
  WORD,
  v.nullable(
    v.partial(
      v.strictObject({
        name: NAME,
        bits: textOr(
          v.pipe(
            v.string('must be eight names in quotes, or a list'),
            v.transform((names): unknown => names.trim().split(/\s+/)),
            BITS,
          ),
          BITS,
        ),
        lockedBy: removable(list(list(TEXT, 8), 4)),
      }),
    ),
  ),
  'must be an object with ids such as "status-1" as its keys',
);

const ERRORS = v.optional(
  list(oneOf(['write-error', 'program-error', 'erase-error', 'protection-error']), 4),
);
const PROTECTION = v.strictObject({
  unit: SIZE,
  allFrom: wholeNumber(16),
  gaps: v.optional(list(v.strictObject({ n: wholeNumber(15), smallBlocks: v.optional(FLAG) }), 32)),
  locks: v.optional(
    v.strictObject({
      units: oneOf(['fine', '64k']),
      initial: v.optional(oneOf(['locked', 'open'])),
      inverted: v.optional(FLAG),
    }),
  ),
  welAfterRefusal: v.optional(oneOf(['cleared', 'kept'])),
  refusalSets: v.optional(v.strictObject({ program: ERRORS, erase: ERRORS })),
  staysBusy: v.optional(FLAG),
  sealsForGood: v.optional(FLAG),
});

const VOLTS_MESSAGE = 'must be a number of volts from 0.5 to 12';
const VOLTS = v.pipe(v.number(VOLTS_MESSAGE), v.minValue(0.5, VOLTS_MESSAGE), v.maxValue(12, VOLTS_MESSAGE));
const SUPPLY = v.pipe(
  v.strictObject({ min: VOLTS, max: VOLTS }),
  v.check(({ min, max }) => min <= max, 'min must not be above max'),
);

/** The keys that `sameId` can have too. */
const SHARED = v.partial(
  v.object({
    pageSize: SIZE,
    hasMoreCommands: FLAG,
    borrowsFrom: NAME,
    registers: REGISTERS,
    commands: COMMANDS,
    limits: TIMES,
  }),
).entries;

export const VERSION_2 = v.strictObject({
  ...PART_KEYS,
  ...SHARED,
  version: v.literal(2),
  extends: v.optional(v.nullable(BASE)),
  maker: v.optional(NAME),
  source: v.optional(TEXT),
  sameId: v.optional(v.strictObject({ names: TEXT, ...SHARED })),
  supply: v.optional(SUPPLY),
  size: v.optional(SIZE),
  sectorSize: v.optional(SIZE),
  series: v.optional(oneOf(['standard', 'at25dl'])),
  protection: v.optional(removable(PROTECTION)),
  continuousRule: v.optional(oneOf(CONTINUOUS_RULES)),
  wakesOnSelect: v.optional(FLAG),
  typical: v.optional(TIMES),
});

export type PartFile = v.InferOutput<typeof VERSION_2>;
export type CommandEntry = v.InferOutput<typeof COMMAND>;
export type RegistersEntry = v.InferOutput<typeof REGISTERS>;
export type LimitEntry = v.InferOutput<typeof LIMIT>;
export type TimesEntry = v.InferOutput<typeof TIMES>;
