import { formatHex } from '../signal/byte.ts';
import { command, type Command, type CommandRow } from './part.ts';

const KB = 1024;
const out = { data: 'out', whileSuspended: 'always' } as const;
const read = { action: 'read-array', addressBytes: 3, ...out } as const;
const wideRead = { ...read, clock: 'fRDDO' } as const;
const dualIo = { addressBytes: 3, addressLanes: 2, modeByte: true, dataLanes: 2 } as const;
const quadIo = { addressBytes: 3, addressLanes: 4, modeByte: true, dummyClocks: 4, dataLanes: 4 } as const;
const write = { addressBytes: 3, needsWel: true } as const;
const program = {
  action: 'program',
  ...write,
  data: 'in',
  whileSuspended: 'erase',
  duration: 'tPP',
} as const;
const erase = { action: 'erase', ...write } as const;
const chipErase = { action: 'erase', name: 'Chip Erase', needsWel: true, duration: 'tCHPE' } as const;
const query = { action: 'unmodelled-read', ...out } as const;
const other = { action: 'unmodelled-write' } as const;
const control = { ...other, whileSuspended: 'always' } as const;
const writeStatus = { action: 'write-register', data: 'in', needsWel: true, duration: 'tWRSR' } as const;
const security = { ...other, ...write, effect: 'other-memory' } as const;
const lock = { ...other, effect: 'protection' } as const;

// prettier-ignore
const ROWS: readonly CommandRow[] = [
  { opcode: 0x03, keyword: 'read', name: 'Read Array', ...read, clock: 'fRDLF' },
  { opcode: 0x0b, keyword: 'fast-read', name: 'Fast Read', ...read, dummyClocks: 8, clock: 'fCLK' },
  { opcode: 0x3b, keyword: 'dual-read', name: 'Dual-Output Read', ...wideRead, dummyClocks: 8, dataLanes: 2 },
  { opcode: 0xbb, keyword: 'dual-io-read', name: 'Dual I/O Read', ...wideRead, ...dualIo },
  { opcode: 0x6b, keyword: 'quad-read', name: 'Quad-Output Read', ...wideRead, dummyClocks: 8, dataLanes: 4 },
  { opcode: 0xeb, keyword: 'quad-io-read', name: 'Quad I/O Read', ...wideRead, ...quadIo },
  { opcode: 0xff, keyword: 'leave-continuous', name: 'Leave Continuous Read', ...control, effect: 'nothing', whileBusy: true },
  { opcode: 0x77, keyword: 'set-wrap', name: 'Set Burst Wrap', ...control, effect: 'read-wrap', dummyClocks: 6, data: 'in', dataLanes: 4 },
  { opcode: 0x02, keyword: 'program', name: 'Page Program', ...program },
  { opcode: 0x32, keyword: 'quad-program', name: 'Quad Page Program', ...program, dataLanes: 4 },
  { opcode: 0xad, keyword: 'word-program', name: 'Auto-Increment Word Program', ...program, addressBytes: 0 },
  { opcode: 0x20, keyword: 'erase-4k', name: 'Erase 4 KB', ...erase, eraseSize: 4 * KB, duration: 'tBLKE4' },
  { opcode: 0x52, keyword: 'erase-32k', name: 'Erase 32 KB', ...erase, eraseSize: 32 * KB, duration: 'tBLKE32' },
  { opcode: 0xd8, keyword: 'erase-64k', name: 'Erase 64 KB', ...erase, eraseSize: 64 * KB, duration: 'tBLKE64' },
  { opcode: 0x60, keyword: 'erase-chip', ...chipErase },
  { opcode: 0xc7, keyword: 'erase-chip-c7', ...chipErase },
  { opcode: 0x75, keyword: 'suspend', name: 'Erase/Program Suspend', ...control, action: 'suspend', whileBusy: true },
  { opcode: 0x7a, keyword: 'resume', name: 'Erase/Program Resume', ...control, action: 'resume' },
  { opcode: 0xb0, keyword: 'suspend-b0', name: 'Erase/Program Suspend', ...control, action: 'suspend', whileBusy: true },
  { opcode: 0x30, keyword: 'resume-30', name: 'Erase/Program Resume', ...control, action: 'resume' },
  { opcode: 0x2b, keyword: 'read-security-status', name: 'Read Security Status', ...query, whileBusy: true },
  { opcode: 0x70, keyword: 'read-flag-status', name: 'Read Flag Status', ...query, whileBusy: true },
  { opcode: 0x06, keyword: 'write-enable', name: 'Write Enable', action: 'write-enable', whileSuspended: 'erase' },
  { opcode: 0x04, keyword: 'write-disable', name: 'Write Disable', action: 'write-disable', whileSuspended: 'erase' },
  { opcode: 0x50, keyword: 'volatile-write-enable', name: 'Volatile Status Write Enable', action: 'enable-volatile' },
  { opcode: 0x05, keyword: 'read-status', name: 'Read Status Register', action: 'read-status', registers: ['status-1'], ...out, whileBusy: true },
  { opcode: 0x35, keyword: 'read-status-2', name: 'Read Status Register 2', ...query, whileBusy: true },
  { opcode: 0x15, keyword: 'read-status-3', name: 'Read Status Register 3', ...query, whileBusy: true },
  // The bits that protect are BP2 to BP0 in the first register, CMP in the second and WPS in the third.
  { opcode: 0x01, keyword: 'write-status', name: 'Write Status Register', ...writeStatus, protectionBits: [0x1c, 0x40] },
  { opcode: 0x31, keyword: 'write-status-2', name: 'Write Status Register 2', ...writeStatus, protectionBits: [0x40] },
  { opcode: 0x11, keyword: 'write-status-3', name: 'Write Status Register 3', ...writeStatus, protectionBits: [0x04] },
  { opcode: 0x36, keyword: 'lock-block', name: 'Lock Block', ...lock, addressBytes: 3 },
  { opcode: 0x39, keyword: 'unlock-block', name: 'Unlock Block', ...lock, addressBytes: 3 },
  { opcode: 0x3d, keyword: 'read-lock', name: 'Read Block Lock', ...query, addressBytes: 3 },
  { opcode: 0x7e, keyword: 'lock-all', name: 'Lock All Blocks', ...lock },
  { opcode: 0x98, keyword: 'unlock-all', name: 'Unlock All Blocks', ...lock },
  { opcode: 0x44, keyword: 'erase-security', name: 'Erase Security Register', ...security },
  { opcode: 0x42, keyword: 'program-security', name: 'Program Security Register', ...security, data: 'in' },
  { opcode: 0x48, keyword: 'read-security', name: 'Read Security Register', ...query, addressBytes: 3, dummyClocks: 8 },
  { opcode: 0x66, keyword: 'reset-enable', name: 'Enable Reset', ...control, action: 'enable-reset', whileBusy: true },
  { opcode: 0x99, keyword: 'reset', name: 'Reset', ...control, action: 'reset', whileBusy: true, duration: 'tRST' },
  { opcode: 0x9f, keyword: 'read-id', name: 'Read ID', action: 'read-id', ...out },
  { opcode: 0x90, keyword: 'read-device-id', name: 'Read Maker and Device ID', ...query, addressBytes: 3 },
  { opcode: 0x92, keyword: 'dual-read-device-id', name: 'Dual I/O Read Maker and Device ID', ...query, ...dualIo },
  { opcode: 0x94, keyword: 'quad-read-device-id', name: 'Quad I/O Read Maker and Device ID', ...query, ...quadIo },
  { opcode: 0x4b, keyword: 'read-unique-id', name: 'Read Unique ID', ...query, dummyClocks: 32 },
  { opcode: 0x5a, keyword: 'read-sfdp', name: 'Read SFDP', ...query, addressBytes: 3, dummyClocks: 8 },
  { opcode: 0xb9, keyword: 'power-down', name: 'Power-Down', action: 'power-down' },
  { opcode: 0xab, keyword: 'wake', name: 'Release Power-Down', action: 'wake', dummyClocks: 24, ...out },
];

/** The commands that every profile of the series has. */
const COMMON = [
  0x03, 0x0b, 0x3b, 0xbb, 0x6b, 0xeb, 0x02, 0x20, 0x52, 0xd8, 0x60, 0xc7, 0x06, 0x04, 0x50, 0x05, 0x35, 0x01,
  0x44, 0x42, 0x48, 0x9f, 0x90, 0xb9, 0xab,
];

/** What a profile changes in a row. */
export type RowChange = (row: Command) => Partial<Command> | undefined;

/** A command table of the 25 series: the common rows and those of `extraOpcodes`. */
export function series25Commands(extraOpcodes: readonly number[], ...changes: RowChange[]): Command[] {
  const opcodes = [...COMMON, ...extraOpcodes];
  const missing = opcodes.find((opcode) => !ROWS.some((row) => row.opcode === opcode));
  if (missing !== undefined) throw new Error(`The 25 series has no command ${formatHex(missing)}.`);
  return ROWS.filter(({ opcode }) => opcodes.includes(opcode)).map((row) =>
    changes.reduce((changed, change) => ({ ...changed, ...change(changed) }), command(row)),
  );
}

export function byOpcode(changes: Readonly<Record<number, Partial<Command>>>): RowChange {
  return ({ opcode }) => changes[opcode];
}

/** The replies to the older ID commands. */
export function legacyIds(maker: number, device: number): RowChange {
  const both = { reply: [maker, device] };
  return byOpcode({ 0x90: both, 0x92: both, 0x94: both, 0xab: { reply: [device] } });
}
