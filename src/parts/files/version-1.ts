// A version 1 part file. What the profiles have gained since would change its meaning, so it inherits none of that.
import * as v from 'valibot';
import { atPlace, InputError } from '../../signal/input-error.ts';
import { AT25DL081 } from '../at25dl081.ts';
import { partById } from '../catalog.ts';
import {
  commandsOf,
  on,
  USUAL,
  USUAL_PROTECTION_BITS,
  withChanges,
  WITHOUT_REGISTERS,
} from '../families/commands.ts';
import { GENERIC } from '../generic.ts';
import { type Action, type Command, type Effect, EFFECTS, isWordProgram, type Part } from '../part.ts';
import { BASIC_STATUS } from '../registers.ts';
import { checkPart } from './checks.ts';
import { inherit, mergeCommands, mergeRow } from './merging.ts';
import {
  BASE,
  COMMAND_KEYS,
  COMMANDS_MESSAGE,
  oneOf,
  PART_KEYS,
  sizeUpTo,
  table,
  TIMES_MESSAGE,
  VALUE,
} from './values.ts';

export const VERSION_1_IDS = ['at25dl081', 'at25sf081', 'w25q80dv', 'w25q128jv', 'generic'];
const GENERIC_COMMANDS = `${USUAL} quad-read leave-continuous set-wrap quad-program suspend resume volatile-write-enable
  read-status-2 read-status-3 erase-security program-security read-security reset-enable reset read-device-id
  read-unique-id read-sfdp`;

// prettier-ignore
const ACTIONS = [
  'read-array', 'program', 'erase', 'suspend', 'resume', 'write-enable', 'write-disable', 'protect-sector',
  'unprotect-sector', 'read-protection', 'lock-down', 'freeze', 'read-lockdown', 'program-otp', 'read-otp', 'read-status',
  'write-status-1', 'write-status-2', 'reset', 'read-id', 'power-down', 'wake', 'unmodelled-read', 'unmodelled-write',
] as const;

/** These effects of an `unmodelled-write` are actions now. */
const ACTION_OF: ReadonlyMap<string, Action> = new Map([
  ['status', 'write-register'],
  ['volatile-enable', 'enable-volatile'],
  ['suspend', 'suspend'],
  ['resume', 'resume'],
  ['reset-enable', 'enable-reset'],
  ['reset', 'reset'],
]);

const SIZE = sizeUpTo(2 ** 24, 'must be at most 16 MiB. A larger part needs "version": 2');
const TIMES = table(VALUE, TIMES_MESSAGE);
const COMMAND = v.partial(
  v.strictObject({
    ...COMMAND_KEYS,
    action: oneOf(ACTIONS),
    addressBytes: oneOf([0, 3]),
    eraseSize: SIZE,
    effect: oneOf([...EFFECTS, ...ACTION_OF.keys()]),
    limits: TIMES,
  }),
);

export const VERSION_1 = v.strictObject({
  ...PART_KEYS,
  version: v.literal(1),
  extends: v.optional(BASE),
  size: v.optional(SIZE),
  pageSize: v.optional(SIZE),
  sectorSize: v.optional(SIZE),
  registers: v.optional(oneOf(['at25dl', 'basic'])),
  commands: v.optional(table(COMMAND, COMMANDS_MESSAGE)),
  limits: v.optional(TIMES),
  typical: v.optional(TIMES),
});

function unmodelled(rows: readonly Command[]): Command[] {
  return withChanges(rows, WITHOUT_REGISTERS, on([0x5a], { action: 'unmodelled-read' })).map((row) =>
    // The lock commands did not count as writes, with a longer gap after them.
    row.effect === 'protection' ? { ...row, limits: undefined } : row,
  );
}

function baseNamed(id: string): Part {
  const part = partById(id);
  if (!VERSION_1_IDS.includes(part.id))
    throw new InputError(`a file that extends the ${part.name} needs "version": 2.`);
  if (part.series === 'at25dl') return part;
  return part === GENERIC
    ? { ...part, size: 2 ** 24, commands: unmodelled(commandsOf(GENERIC_COMMANDS)) }
    : { ...part, commands: withChanges(unmodelled(part.commands), USUAL_PROTECTION_BITS) };
}

const isEffect = (effect: string): effect is Effect => !ACTION_OF.has(effect);

/** A standard part's row as the file knows it, which for some actions is an `unmodelled-write`. */
function asWritten(row: Command): Command {
  const wasEffect = [...ACTION_OF.values()].includes(row.action);
  return wasEffect ? { ...row, action: 'unmodelled-write', effect: 'anything' } : row;
}

function mergeOldRow(
  base: Part,
  opcode: number,
  old: Command | undefined,
  { effect, ...entry }: v.InferOutput<typeof COMMAND>,
): Command {
  const known = old && base.series === 'standard' ? asWritten(old) : old;
  const row = mergeRow(opcode, known, entry);
  if (isWordProgram(row)) throw new InputError('the action program needs "addressBytes": 3.');
  if (effect === undefined)
    return old && known !== old && row.action === 'unmodelled-write'
      ? { ...row, action: old.action, effect: undefined }
      : row;
  if (row.action !== 'unmodelled-write') throw new InputError('only an unmodelled-write can have an effect.');
  return isEffect(effect)
    ? { ...row, effect }
    : { ...row, action: ACTION_OF.get(effect) ?? row.action, effect: undefined };
}

export function partOfVersion1(file: v.InferOutput<typeof VERSION_1>, id: string): Part {
  const base = atPlace('extends', () => baseNamed(file.extends ?? GENERIC.id));
  const { name, size = base.size } = file;
  const series = (file.registers ?? base.series) === 'at25dl' ? 'at25dl' : 'standard';
  const registers = series === 'at25dl' ? AT25DL081.registers : [BASIC_STATUS];
  const inherited = inherit(base, file);
  const commands = mergeCommands({ ...base, ...inherited }, file.commands, (opcode, old, entry) =>
    mergeOldRow(base, opcode, old, entry),
  );
  const part: Part = {
    ...inherited,
    id,
    name,
    jedecIds: file.jedecIds ?? base.jedecIds,
    ...(!file.jedecIds && base.jedecIds.length > 0 && { inheritsIds: true }),
    size,
    pageSize: file.pageSize ?? base.pageSize,
    sectorSize: file.sectorSize ?? Math.min(size, base.sectorSize),
    series,
    registers,
    rapidS: file.rapidS ?? base.rapidS,
    listsAllCommands: file.listsAllCommands ?? base.listsAllCommands,
    commands: withChanges(
      commands,
      ({ action }) => action === 'read-status' && { registers: registers.map((register) => register.id) },
    ),
  };
  // An effect could have any shape.
  checkPart(series === 'standard' ? { ...part, commands: part.commands.map(asWritten) } : part, 1);
  return part;
}
