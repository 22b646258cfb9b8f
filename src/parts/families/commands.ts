import type { Limit, Limits } from '../limits.ts';
import { command, type Command, type WaitSetting } from '../part.ts';
import { ROWS } from './rows.ts';

/** What a profile changes in a row. Limits, and what differs in QPI mode, are added to the row's. */
export type RowChange = (row: Command) => Partial<Command> | false | undefined;

/** The commands that every profile of the series has. */
export const CORE = `read fast-read dual-read dual-io-read quad-io-read program erase-4k erase-64k write-enable
  write-disable read-status write-status read-id`;
/** Those that all but two have. */
export const USUAL = `${CORE} erase-32k erase-chip erase-chip-c7 power-down wake`;
export const LOCKS = 'lock-block unlock-block read-lock lock-all unlock-all';
export const DTR_READS = 'dtr-read dtr-dual-io-read dtr-quad-io-read';

function changed(row: Command, change: RowChange): Command {
  const changes = change(row);
  if (!changes) return row;
  const { limits, inQpi } = changes;
  return {
    ...row,
    ...changes,
    limits: limits ? { ...row.limits, ...limits } : row.limits,
    inQpi: inQpi ? { ...row.inQpi, ...inQpi } : row.inQpi,
  };
}

export function withChanges(rows: readonly Command[], ...changes: RowChange[]): Command[] {
  return rows.map((row) => changes.reduce(changed, row));
}

/** A command table from keywords. `suspend=b0` gives a command another opcode than its usual one. */
export function commandsOf(keywords: string, ...changes: RowChange[]): Command[] {
  const wanted = new Map(
    keywords
      .trim()
      .split(/\s+/)
      .map((word) => [word.split('=')[0], word.split('=').at(1)]),
  );
  const missing = [...wanted.keys()].find((keyword) => !ROWS.some((row) => row.keyword === keyword));
  if (missing !== undefined) throw new Error(`The 25 series has no command "${missing}".`);
  const rows = ROWS.filter(({ keyword }) => wanted.has(keyword)).map((row) => {
    const opcode = wanted.get(row.keyword);
    return command(opcode ? { ...row, opcode: parseInt(opcode, 16) } : row);
  });
  return withChanges(rows, ...changes);
}

/** `rows` with `others` added, each in place of any that has its opcode or its keyword. */
export function withRows(rows: readonly Command[], others: readonly Command[]): Command[] {
  const stays = (row: Command): boolean =>
    !others.some(({ opcode, keyword }) => opcode === row.opcode || keyword === row.keyword);
  return [...rows.filter(stays), ...others];
}

export function on(opcodes: readonly number[], changes: Partial<Command>): RowChange {
  return ({ opcode }) => opcodes.includes(opcode) && changes;
}

/** The limit of whichever clock those commands run on. */
export function clockOf(opcodes: readonly number[], limit: Limit): RowChange {
  return ({ opcode, clock }) => opcodes.includes(opcode) && { limits: { [clock]: limit } };
}

export function inDtr(clockLimit: Limit, others: Limits = {}): RowChange {
  return ({ dtr, clock }) => dtr && { limits: { [clock]: clockLimit, ...others } };
}

/** Every read of the array but 03h. */
export function fastReads(changes: Partial<Command>): RowChange {
  return ({ action, opcode, dtr }) => action === 'read-array' && opcode !== 0x03 && !dtr && changes;
}

/** The time that CS stays high after a read, and after a write. */
export function gaps(afterRead: Limit, afterWrite: Limit): RowChange {
  return ({ action, data, needsWel }) =>
    needsWel
      ? { limits: { tCSH: afterWrite } }
      : data === 'out' && action !== 'wake' && { limits: { tCSH: afterRead } };
}

/** The replies to the older ID commands. */
export function legacyIds(maker: number, device: number): RowChange {
  return ({ opcode }) =>
    opcode === 0xab ? { reply: [device] } : [0x90, 0x92, 0x94].includes(opcode) && { reply: [maker, device] };
}

export const LOCKS_NEED_NO_WEL = on([0x36, 0x39, 0x7e, 0x98], { needsWel: false });

/** A datasheet counts a wait from the address on, so a mode byte on four lanes takes two of its clocks. */
export function quadWaits(
  { modeByte, clock }: Command,
  waits: readonly (readonly [clocks: number, fastest: Limit])[],
): WaitSetting[] {
  return waits.map(([clocks, fastest]) => ({
    dummyClocks: clocks - (modeByte ? 2 : 0),
    limits: { [clock]: fastest },
  }));
}

/** The keyword of the command that each opcode is with a 4-byte address. */
const FOUR_BYTE_TWINS: Readonly<Record<number, string>> = {
  0x13: 'read',
  0x0c: 'fast-read',
  0x3c: 'dual-read',
  0xbc: 'dual-io-read',
  0x6c: 'quad-read',
  0xec: 'quad-io-read',
  0x0e: 'dtr-read',
  0xbe: 'dtr-dual-io-read',
  0xee: 'dtr-quad-io-read',
  0x12: 'program',
  0x34: 'quad-program',
  0x3e: 'quad-program',
  0x21: 'erase-4k',
  0x5c: 'erase-32k',
  0x53: 'erase-32k',
  0xdc: 'erase-64k',
};
const COMMON_FOUR_BYTE = [0x13, 0x0c, 0x3c, 0xbc, 0x6c, 0xec, 0x12, 0x21, 0xdc];

/** Adds the 4-byte opcodes that every maker has, and `more`. Each has the shape and the limits of its twin. */
export function withFourByteOpcodes(rows: readonly Command[], more: readonly number[]): Command[] {
  const twins = [...COMMON_FOUR_BYTE, ...more].flatMap((opcode) =>
    rows
      .filter(({ keyword }) => keyword === FOUR_BYTE_TWINS[opcode])
      .map((row): Command => ({
        ...row,
        opcode,
        keyword: `${row.keyword}-4b`,
        name: `${row.name}, 4-Byte Address`,
        addressBytes: 4,
      })),
  );
  return withRows(rows, twins);
}

/** The row for a part of which only busy and WEL are known. */
export const WITHOUT_REGISTERS: RowChange = ({ action }) => {
  if (action === 'read-register' || action === 'read-lock')
    return { action: 'unmodelled-read', registers: undefined };
  if (action === 'write-register') return { registers: undefined, sets: undefined };
  if (action === 'lock' || action === 'unlock')
    return { action: 'unmodelled-write', effect: 'protection', needsWel: false };
  return undefined;
};

/** BP2 to BP0 in the first register, CMP in the second and WPS in the third, as Winbond and its followers have them. */
export const USUAL_PROTECTION_BITS: RowChange = ({ opcode }) => {
  const protectionBits = { 0x01: [0x1c, 0x40], 0x31: [0x40], 0x11: [0x04] }[opcode];
  return protectionBits && { protectionBits };
};
