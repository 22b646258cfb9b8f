import { formatHex } from '../signal/byte.ts';
import { atPlace, InputError } from '../signal/input-error.ts';
import { partById, PARTS } from './catalog.ts';
import { GENERIC } from './generic.ts';
import { readJsonFile } from './json-file.ts';
import { type Limit, type Limits, parseLimit, symbolsNamed } from './limits.ts';
import { command, type Command, type Part } from './part.ts';
import { checkPart, SHAPES } from './part-checks.ts';
import { type CommandEntry, PART_SCHEMA, type TimesEntry } from './part-schema.ts';
import { asVersion1 } from './version-1.ts';

const PART_FILE_FORMAT = 'spiscope-part';
const VERSION = 1;

/** Another part's datasheet is not this one's. A number that was borrowed already keeps its lender. */
function borrow<L extends Limit>(limit: L, lender: Part): L {
  const { source, reference, alternatives } = limit;
  return {
    ...limit,
    source: 'related part',
    reference: source === 'related part' ? reference : lender.name,
    ...(alternatives && { alternatives: alternatives.map((other) => borrow(other, lender)) }),
  };
}

/** The inherited limits, less those that `replaced` names. */
function inherit(limits: Limits, lender: Part, replaced: TimesEntry = {}): Limits {
  const gone = new Set<string>(Object.keys(replaced).flatMap(symbolsNamed));
  const kept = Object.entries(limits).filter(([symbol]) => !gone.has(symbol));
  return Object.fromEntries(kept.map(([symbol, limit]) => [symbol, borrow(limit, lender)]));
}

function mergeTimes(limits: Limits, lender: Part, own: TimesEntry = {}): Limits {
  const given = Object.entries(own).flatMap(([name, text]) =>
    text === null ? [] : symbolsNamed(name).map((symbol) => [symbol, parseLimit(symbol, text)] as const),
  );
  return { ...inherit(limits, lender, own), ...Object.fromEntries(given) };
}

/** A new row starts from the shape that its action must have. */
function newCommand(opcode: number, { action, name, eraseSize }: CommandEntry): Command {
  if (!action || !name) throw new InputError('a new command needs a "name" and an "action".');
  const { addressBytes = eraseSize ? 3 : 0, data = 'none' } = SHAPES[action];
  return command({
    opcode,
    name,
    action,
    keyword: `command-${opcode.toString(16).padStart(2, '0')}`,
    addressBytes,
    data,
    needsWel: action === 'program' || action === 'erase',
    whileBusy: action === 'read-status',
  });
}

function mergeCommands(
  base: Part,
  entries: Record<string, CommandEntry | null>,
  limits?: TimesEntry,
): Command[] {
  // A limit given for the whole part also replaces what single commands inherit.
  const inherited = base.commands.map((row) =>
    row.limits ? { ...row, limits: inherit(row.limits, base, limits) } : row,
  );
  const rows = new Map(inherited.map((row) => [row.opcode, row]));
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
      const old = rows.get(opcode);
      if (entry === null) {
        if (!rows.delete(opcode)) throw new InputError(`the ${base.name} has no such command to remove.`);
        return;
      }
      // With another action it is another command, which keeps nothing of the old row.
      const row = old && (entry.action ?? old.action) === old.action ? old : newCommand(opcode, entry);
      rows.set(opcode, { ...row, ...entry, limits: mergeTimes(row.limits ?? {}, base, entry.limits) });
    });
  }
  return [...rows.values()];
}

function idFor(name: string, given: string | undefined): string {
  const id = given ?? (name.toLowerCase().match(/[a-z\d]+/g) ?? ['custom']).join('-');
  if (!PARTS.some((part) => part.id === id)) return id;
  if (given) throw new InputError(`id: "${id}" is a built-in part. Choose another.`);
  return `${id}-custom`;
}

/** A part of the user's own. Without `extends` it starts from the generic one. */
export function readPartFile(text: string): Part {
  const file = readJsonFile(text, PART_FILE_FORMAT, VERSION, PART_SCHEMA);
  const base = atPlace('extends', () => asVersion1(partById(file.extends ?? GENERIC.id)));
  const size = file.size ?? base.size;
  const limits = atPlace('limits', () => mergeTimes(base.limits, base, file.limits));
  const part: Part = {
    id: idFor(file.name, file.id),
    name: file.name,
    jedecIds: file.jedecIds ?? base.jedecIds,
    size,
    pageSize: file.pageSize ?? base.pageSize,
    sectorSize: file.sectorSize ?? Math.min(size, base.sectorSize),
    series: (file.registers ?? base.series) === 'at25dl' ? 'at25dl' : 'standard',
    registers: base.registers,
    rapidS: file.rapidS ?? base.rapidS,
    listsAllCommands: file.listsAllCommands ?? base.listsAllCommands,
    commands: mergeCommands(base, file.commands ?? {}, file.limits),
    limits,
    typical: atPlace('typical', () => mergeTimes(base.typical, base, file.typical)),
  };
  checkPart(part);
  return part;
}
