// How the entries of a part file change the part that it starts from.
import { formatHex } from '../../signal/byte.ts';
import { atPlace, InputError } from '../../signal/input-error.ts';
import { borrowLimits, borrowRow } from '../borrowing.ts';
import { bitNamed } from '../families/bits.ts';
import { type Limit, type Limits, orElse, parseLimit, symbolsNamed } from '../limits.ts';
import type { TimingSymbol } from '../parameters.ts';
import { command, type Command, type Part, type WaitSetting } from '../part.ts';
import type { Register } from '../registers.ts';
import { SHAPES } from './checks.ts';
import type { CommandEntry, LimitEntry, RegistersEntry, TimesEntry } from './schema.ts';

/** `reference` names the document that the file's own numbers are from. */
function limitOf(symbol: TimingSymbol, entry: LimitEntry, reference?: string): Limit {
  const { value, from, or } =
    typeof entry === 'string' ? { value: entry, from: undefined, or: undefined } : entry;
  const limit: Limit = {
    ...parseLimit(symbol, value),
    ...(from ? { source: 'related part', reference: from } : reference && { reference }),
  };
  const others = Object.entries(or ?? {}).map(
    ([when, other]) => [when, limitOf(symbol, other, reference)] as const,
  );
  return others.length > 0 ? orElse(limit, Object.fromEntries(others)) : limit;
}

function symbolsIn(entries: TimesEntry = {}): string[] {
  return Object.keys(entries).flatMap(symbolsNamed);
}

export function mergeTimes(limits: Limits, entries: TimesEntry = {}, reference?: string): Limits {
  const replaced = symbolsIn(entries);
  const kept = Object.entries(limits).filter(([symbol]) => !replaced.includes(symbol));
  const given = Object.entries(entries).flatMap(([name, entry]) =>
    entry === null
      ? []
      : symbolsNamed(name).map((symbol) => [symbol, limitOf(symbol, entry, reference)] as const),
  );
  return Object.fromEntries([...kept, ...given]);
}

/** The commands and limits of a file that has given only its `limits` and `typical` times so far. */
export function inherit(
  base: Part,
  { limits, typical, source }: { limits?: TimesEntry; typical?: TimesEntry; source?: string },
): Pick<Part, 'commands' | 'limits' | 'typical'> {
  return {
    limits: atPlace('limits', () => mergeTimes(borrowLimits(base.limits, base.name), limits, source)),
    typical: atPlace('typical', () => mergeTimes(borrowLimits(base.typical, base.name), typical, source)),
    // A limit given for the whole part also replaces what single commands inherit.
    commands: base.commands.map((row) => borrowRow(row, base.name, symbolsIn(limits))),
  };
}

/** A new row starts from the shape that its action must have. */
export function newCommand(
  opcode: number,
  { action, name, eraseSize }: Pick<CommandEntry, 'action' | 'name' | 'eraseSize'>,
): Command {
  if (!action || !name) throw new InputError('a new command needs a "name" and an "action".');
  const { hasAddress = eraseSize !== undefined, data = 'none' } = SHAPES[action];
  return command({
    opcode,
    name,
    action,
    keyword: `command-${opcode.toString(16).padStart(2, '0')}`,
    addressBytes: hasAddress ? 3 : 0,
    data,
    needsWel: action === 'program' || action === 'erase',
    whileBusy: action === 'read-status',
  });
}

export function mergeRow(
  opcode: number,
  old: Command | undefined,
  entry: CommandEntry,
  reference?: string,
): Command {
  // With another action it is another command, which keeps nothing of the old row.
  const row = old && (entry.action ?? old.action) === old.action ? old : newCommand(opcode, entry);
  const own = (limits: TimesEntry | undefined): Limits | undefined =>
    limits && mergeTimes({}, limits, reference);
  const waits = (settings: CommandEntry['waitSettings']): (WaitSetting | null)[] | undefined =>
    settings?.map((setting) => setting && { ...setting, limits: own(setting.limits) });
  // A key that is there, even as undefined, replaces the value outside QPI mode.
  const inQpiOf = ({
    limits,
    waitSettings,
    ...rest
  }: NonNullable<CommandEntry['inQpi']>): Command['inQpi'] => ({
    ...rest,
    ...(waitSettings && { waitSettings: waits(waitSettings) }),
    ...(limits && { limits: own(limits) }),
  });
  const { limits, waitSettings, inQpi, ...plain } = entry;
  return {
    ...row,
    ...plain,
    ...(limits && { limits: mergeTimes(row.limits ?? {}, limits, reference) }),
    ...('waitSettings' in entry && { waitSettings: waits(waitSettings) }),
    ...('inQpi' in entry && {
      inQpi: inQpi && inQpiOf(inQpi),
    }),
  };
}

export function mergeCommands<Entry>(
  { name, commands }: Pick<Part, 'name' | 'commands'>,
  entries: Readonly<Record<string, Entry | null>> = {},
  merge: (opcode: number, old: Command | undefined, entry: Entry) => Command,
): Command[] {
  const rows = new Map(commands.map((row) => [row.opcode, row]));
  const seen = new Set<number>();
  for (const [key, entry] of Object.entries(entries)) {
    const opcode = parseInt(/^(?:0x)?([\da-f]{2})h?$/i.exec(key)?.[1] ?? '', 16);
    if (Number.isNaN(opcode))
      throw new InputError(
        `commands: ${JSON.stringify(key.slice(0, 40))} is not an opcode in hex, such as "0B".`,
      );
    atPlace(`command ${formatHex(opcode)}`, () => {
      if (seen.has(opcode)) throw new InputError('it is given twice.');
      seen.add(opcode);
      if (entry !== null) rows.set(opcode, merge(opcode, rows.get(opcode), entry));
      else if (!rows.delete(opcode)) throw new InputError(`the ${name} has no such command to remove.`);
    });
  }
  return [...rows.values()];
}

export function mergeRegisters(inherited: readonly Register[], entries: RegistersEntry = {}): Register[] {
  const registers = new Map(inherited.map((register) => [register.id, register]));
  for (const [id, entry] of Object.entries(entries))
    atPlace(`register ${id}`, () => {
      const old = registers.get(id);
      if (entry === null) {
        if (!registers.delete(id)) throw new InputError('there is no such register to remove.');
        return;
      }
      const name = entry.name ?? old?.name;
      const bits = entry.bits?.map((bit) => (typeof bit === 'string' ? bitNamed(bit) : bit)) ?? old?.bits;
      if (!name || !bits) throw new InputError('a new register needs a "name" and "bits".');
      registers.set(id, { ...old, ...entry, id, name, bits });
    });
  return [...registers.values()];
}
