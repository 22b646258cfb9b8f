import { command, type Command, type CommandRow } from './part.ts';

const KB = 1024;
const read = { action: 'read-array', addressBytes: 3, data: 'out' } as const;
const wideRead = { ...read, clock: 'fRDDO' } as const;
const program = { action: 'program', addressBytes: 3, data: 'in', needsWel: true, duration: 'tPP' } as const;
const erase = { action: 'erase', addressBytes: 3, needsWel: true } as const;
const chipErase = { action: 'erase', name: 'Chip Erase', needsWel: true, duration: 'tCHPE' } as const;
const query = { action: 'unmodelled-read', data: 'out' } as const;
const other = { action: 'unmodelled-write' } as const;

// prettier-ignore
const ROWS: readonly CommandRow[] = [
  { opcode: 0x03, keyword: 'read', name: 'Read Array', ...read, clock: 'fRDLF' },
  { opcode: 0x0b, keyword: 'fast-read', name: 'Fast Read', ...read, dummyClocks: 8, clock: 'fCLK' },
  { opcode: 0x3b, keyword: 'dual-read', name: 'Dual-Output Read', ...wideRead, dummyClocks: 8, dataLanes: 2 },
  { opcode: 0xbb, keyword: 'dual-io-read', name: 'Dual I/O Read', ...wideRead, addressLanes: 2, modeByte: true, dataLanes: 2 },
  { opcode: 0x6b, keyword: 'quad-read', name: 'Quad-Output Read', ...wideRead, dummyClocks: 8, dataLanes: 4 },
  { opcode: 0xeb, keyword: 'quad-io-read', name: 'Quad I/O Read', ...wideRead, addressLanes: 4, modeByte: true, dummyClocks: 4, dataLanes: 4 },
  { opcode: 0x02, keyword: 'program', name: 'Page Program', ...program },
  { opcode: 0x32, keyword: 'quad-program', name: 'Quad Page Program', ...program, dataLanes: 4 },
  { opcode: 0x20, keyword: 'erase-4k', name: 'Erase 4 KB', ...erase, eraseSize: 4 * KB, duration: 'tBLKE4' },
  { opcode: 0x52, keyword: 'erase-32k', name: 'Erase 32 KB', ...erase, eraseSize: 32 * KB, duration: 'tBLKE32' },
  { opcode: 0xd8, keyword: 'erase-64k', name: 'Erase 64 KB', ...erase, eraseSize: 64 * KB, duration: 'tBLKE64' },
  { opcode: 0x60, keyword: 'erase-chip', ...chipErase },
  { opcode: 0xc7, keyword: 'erase-chip-c7', ...chipErase },
  { opcode: 0x06, keyword: 'write-enable', name: 'Write Enable', action: 'write-enable' },
  { opcode: 0x04, keyword: 'write-disable', name: 'Write Disable', action: 'write-disable' },
  { opcode: 0x50, keyword: 'volatile-write-enable', name: 'Volatile Status Write Enable', ...other },
  { opcode: 0x05, keyword: 'read-status', name: 'Read Status Register', action: 'read-status', data: 'out', whileBusy: true },
  { opcode: 0x35, keyword: 'read-status-2', name: 'Read Status Register 2', ...query, whileBusy: true },
  { opcode: 0x01, keyword: 'write-status', name: 'Write Status Register', ...other, data: 'in', duration: 'tWRSR' },
  { opcode: 0x9f, keyword: 'read-id', name: 'Read ID', action: 'read-id', data: 'out' },
  { opcode: 0x90, keyword: 'read-device-id', name: 'Read Maker and Device ID', ...query, addressBytes: 3 },
  { opcode: 0x5a, keyword: 'read-sfdp', name: 'Read SFDP', ...query, addressBytes: 3, dummyClocks: 8 },
  { opcode: 0xb9, keyword: 'power-down', name: 'Power-Down', action: 'power-down' },
  { opcode: 0xab, keyword: 'wake', name: 'Release Power-Down', action: 'wake', dummyClocks: 24, data: 'out' },
];

/** The commands whose shape most 25-series flashes agree on. */
export const SERIES_25_COMMANDS: readonly Command[] = ROWS.map(command);
