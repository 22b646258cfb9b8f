// Every command of the 25 series, under the keyword that it has on any part. A family may give one another opcode.
import type { CommandRow } from '../part.ts';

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
const protect = { ...other, effect: 'protection' } as const;
const readRegister = { action: 'read-register', ...out, whileBusy: true } as const;
const setRegister = { action: 'write-register', data: 'in', whileSuspended: 'always' } as const;
const setBits = { action: 'set-bits', whileSuspended: 'always' } as const;
const dtr = { dtr: true, dummyClocks: 0, wait: 'unknown' } as const;
const wrapping = { ...query, addressBytes: 3, wait: 'unknown' } as const;
const legacyId = { ...query, addressBytes: 3, keepsAddress: true } as const;

// prettier-ignore
export const ROWS: readonly CommandRow[] = [
  { opcode: 0x03, keyword: 'read', name: 'Read Array', ...read, clock: 'fRDLF' },
  { opcode: 0x0b, keyword: 'fast-read', name: 'Fast Read', ...read, dummyClocks: 8, clock: 'fCLK' },
  { opcode: 0x3b, keyword: 'dual-read', name: 'Dual-Output Read', ...wideRead, dummyClocks: 8, dataLanes: 2 },
  { opcode: 0xbb, keyword: 'dual-io-read', name: 'Dual I/O Read', ...wideRead, ...dualIo },
  { opcode: 0x6b, keyword: 'quad-read', name: 'Quad-Output Read', ...wideRead, dummyClocks: 8, dataLanes: 4 },
  { opcode: 0xeb, keyword: 'quad-io-read', name: 'Quad I/O Read', ...wideRead, ...quadIo },
  { opcode: 0x0d, keyword: 'dtr-read', name: 'DTR Fast Read', ...read, clock: 'fCLK', ...dtr },
  { opcode: 0xbd, keyword: 'dtr-dual-io-read', name: 'DTR Dual I/O Read', ...wideRead, ...dualIo, ...dtr },
  { opcode: 0xed, keyword: 'dtr-quad-io-read', name: 'DTR Quad I/O Read', ...wideRead, ...quadIo, ...dtr },
  { opcode: 0x0c, keyword: 'wrap-read', name: 'Burst Read with Wrap', ...wrapping, clock: 'fCLK', onlyIn: 'qpi' },
  { opcode: 0x0e, keyword: 'dtr-wrap-read', name: 'DTR Burst Read with Wrap', ...wrapping, clock: 'fCLK', dtr: true, onlyIn: 'qpi' },
  { opcode: 0xec, keyword: 'quad-wrap-read', name: 'Quad I/O Burst Read with Wrap', ...wrapping, clock: 'fRDDO', addressLanes: 4, dataLanes: 4 },
  { opcode: 0xff, keyword: 'leave-continuous', name: 'Leave Continuous Read', ...control, effect: 'nothing', whileBusy: true },
  { opcode: 0x77, keyword: 'set-wrap', name: 'Set Burst Wrap', ...control, effect: 'read-wrap', dummyClocks: 6, data: 'in', dataLanes: 4 },
  { opcode: 0x02, keyword: 'program', name: 'Page Program', ...program },
  { opcode: 0x32, keyword: 'quad-program', name: 'Quad Page Program', ...program, dataLanes: 4 },
  { opcode: 0x38, keyword: 'quad-program-38', name: 'Quad Page Program', ...program, dataLanes: 4 },
  { opcode: 0x12, keyword: 'quad-io-program', name: 'Quad I/O Page Program', ...program, addressLanes: 4, dataLanes: 4 },
  { opcode: 0xad, keyword: 'word-program', name: 'Auto-Increment Word Program', ...program, addressBytes: 0 },
  { opcode: 0x20, keyword: 'erase-4k', name: 'Erase 4 KB', ...erase, eraseSize: 4 * KB, duration: 'tBLKE4' },
  { opcode: 0xd7, keyword: 'erase-4k-d7', name: 'Erase 4 KB', ...erase, eraseSize: 4 * KB, duration: 'tBLKE4' },
  { opcode: 0x52, keyword: 'erase-32k', name: 'Erase 32 KB', ...erase, eraseSize: 32 * KB, duration: 'tBLKE32' },
  { opcode: 0xd8, keyword: 'erase-64k', name: 'Erase 64 KB', ...erase, eraseSize: 64 * KB, duration: 'tBLKE64' },
  { opcode: 0x60, keyword: 'erase-chip', ...chipErase },
  { opcode: 0xc7, keyword: 'erase-chip-c7', ...chipErase },
  { opcode: 0x75, keyword: 'suspend', name: 'Erase/Program Suspend', ...control, action: 'suspend', whileBusy: true },
  { opcode: 0x7a, keyword: 'resume', name: 'Erase/Program Resume', ...control, action: 'resume' },
  { opcode: 0xb0, keyword: 'suspend-b0', name: 'Erase/Program Suspend', ...control, action: 'suspend', whileBusy: true },
  { opcode: 0x30, keyword: 'resume-30', name: 'Erase/Program Resume', ...control, action: 'resume' },
  { opcode: 0x85, keyword: 'suspend-program', name: 'Program Suspend', ...control, action: 'suspend', whileBusy: true },
  { opcode: 0x8a, keyword: 'resume-program', name: 'Program Resume', ...control, action: 'resume' },
  { opcode: 0x2b, keyword: 'read-security-status', name: 'Read Security Status', ...readRegister, registers: ['security'] },
  { opcode: 0x70, keyword: 'read-flag-status', name: 'Read Flag Status', ...readRegister, registers: ['flags'] },
  { opcode: 0x07, keyword: 'read-error-status', name: 'Read Error Status', ...readRegister, registers: ['errors'] },
  { opcode: 0x30, keyword: 'clear-status', name: 'Clear Status', ...setBits, whileBusy: true, sets: { 'program-error': 0, 'erase-error': 0 } },
  { opcode: 0x06, keyword: 'write-enable', name: 'Write Enable', action: 'write-enable', whileSuspended: 'erase' },
  { opcode: 0x04, keyword: 'write-disable', name: 'Write Disable', action: 'write-disable', whileSuspended: 'erase' },
  { opcode: 0x50, keyword: 'volatile-write-enable', name: 'Volatile Status Write Enable', action: 'enable-volatile' },
  { opcode: 0x05, keyword: 'read-status', name: 'Read Status Register', action: 'read-status', registers: ['status-1'], ...out, whileBusy: true },
  { opcode: 0x35, keyword: 'read-status-2', name: 'Read Status Register 2', ...readRegister, registers: ['status-2'] },
  { opcode: 0x15, keyword: 'read-status-3', name: 'Read Status Register 3', ...readRegister, registers: ['status-3'] },
  { opcode: 0x15, keyword: 'read-config', name: 'Read Configuration Register', ...readRegister, registers: ['config'] },
  { opcode: 0x48, keyword: 'read-function', name: 'Read Function Register', ...readRegister, registers: ['function'] },
  { opcode: 0x01, keyword: 'write-status', name: 'Write Status Register', ...writeStatus, registers: ['status-1', 'status-2'] },
  { opcode: 0x31, keyword: 'write-status-2', name: 'Write Status Register 2', ...writeStatus, registers: ['status-2'] },
  { opcode: 0x11, keyword: 'write-status-3', name: 'Write Status Register 3', ...writeStatus, registers: ['status-3'] },
  { opcode: 0x42, keyword: 'write-function', name: 'Write Function Register', ...writeStatus, needsWel: false, registers: ['function'] },
  { opcode: 0x71, keyword: 'write-any-register', name: 'Write Any Register', ...other, data: 'in' },
  { opcode: 0xb1, keyword: 'write-stored-config', name: 'Write Non-Volatile Configuration', ...other, data: 'in', effect: 'other-memory' },
  { opcode: 0x81, keyword: 'write-volatile-config', name: 'Write Volatile Configuration', ...setRegister, protectionBits: [0] },
  { opcode: 0x61, keyword: 'write-enhanced-config', name: 'Write Enhanced Volatile Configuration', ...setRegister, registers: ['enhanced'] },
  { opcode: 0xc0, keyword: 'set-read-parameters', name: 'Set Read Parameters', ...setRegister, registers: ['read-parameters'] },
  { opcode: 0xa3, keyword: 'high-performance', name: 'High Performance Mode', ...control, effect: 'nothing', data: 'in' },
  { opcode: 0x38, keyword: 'enter-qpi', name: 'Enter QPI', ...setBits, sets: { qpi: 1 }, onlyIn: 'spi' },
  { opcode: 0xf5, keyword: 'leave-qpi', name: 'Leave QPI', ...setBits, sets: { qpi: 0 } },
  { opcode: 0xb7, keyword: 'enter-4-byte', name: 'Enter 4-Byte Address Mode', ...setBits, sets: { 'four-byte': 1 } },
  { opcode: 0xe9, keyword: 'leave-4-byte', name: 'Leave 4-Byte Address Mode', ...setBits, sets: { 'four-byte': 0 } },
  { opcode: 0xc5, keyword: 'write-top-address', name: 'Write Top Address Register', ...setRegister, registers: ['top-address'] },
  { opcode: 0xc8, keyword: 'read-top-address', name: 'Read Top Address Register', ...readRegister, registers: ['top-address'] },
  { opcode: 0xb9, keyword: 'access-bank', name: 'Bank Register Access', ...other },
  { opcode: 0x36, keyword: 'lock-block', name: 'Lock Block', action: 'lock', ...write },
  { opcode: 0x39, keyword: 'unlock-block', name: 'Unlock Block', action: 'unlock', ...write },
  { opcode: 0xe5, keyword: 'write-lock', name: 'Write Lock Register', action: 'lock', ...write, data: 'in' },
  { opcode: 0x3d, keyword: 'read-lock', name: 'Read Block Lock', action: 'read-lock', ...out, addressBytes: 3 },
  { opcode: 0xe8, keyword: 'read-lock-e8', name: 'Read Lock Register', action: 'read-lock', ...out, addressBytes: 3 },
  { opcode: 0x7e, keyword: 'lock-all', name: 'Lock All Blocks', action: 'lock', needsWel: true },
  { opcode: 0x98, keyword: 'unlock-all', name: 'Unlock All Blocks', action: 'unlock', needsWel: true },
  { opcode: 0x26, keyword: 'open-sector', name: 'Unlock Sector', ...protect, ...write },
  { opcode: 0x24, keyword: 'close-sector', name: 'Lock Sector', ...protect },
  { opcode: 0xfb, keyword: 'set-pointer', name: 'Set Pointer Region Protection', ...protect, data: 'in' },
  { opcode: 0xe9, keyword: 'unlock-by-password', name: 'Password Unlock', ...protect, data: 'in' },
  { opcode: 0x8d, keyword: 'freeze-protection', name: 'Lock Down Protection', action: 'set-bits', sets: { VLP: 1 } },
  { opcode: 0xb1, keyword: 'enter-otp', name: 'Enter Secured OTP', ...setBits, sets: { 'otp-mode': 1 } },
  { opcode: 0xc1, keyword: 'leave-otp', name: 'Leave Secured OTP', ...setBits, sets: { 'otp-mode': 0 } },
  { opcode: 0x44, keyword: 'erase-security', name: 'Erase Security Register', ...security },
  { opcode: 0x42, keyword: 'program-security', name: 'Program Security Register', ...security, data: 'in' },
  { opcode: 0x48, keyword: 'read-security', name: 'Read Security Register', ...query, addressBytes: 3, dummyClocks: 8 },
  { opcode: 0x66, keyword: 'reset-enable', name: 'Enable Reset', ...control, action: 'enable-reset', whileBusy: true },
  { opcode: 0x99, keyword: 'reset', name: 'Reset', ...control, action: 'reset', whileBusy: true, duration: 'tRST' },
  { opcode: 0x9f, keyword: 'read-id', name: 'Read ID', action: 'read-id', ...out },
  { opcode: 0xaf, keyword: 'qpi-read-id', name: 'Read ID in QPI', action: 'read-id', ...out, onlyIn: 'qpi' },
  { opcode: 0x90, keyword: 'read-device-id', name: 'Read Maker and Device ID', ...legacyId },
  { opcode: 0x92, keyword: 'dual-read-device-id', name: 'Dual I/O Read Maker and Device ID', ...legacyId, ...dualIo },
  { opcode: 0x94, keyword: 'quad-read-device-id', name: 'Quad I/O Read Maker and Device ID', ...legacyId, ...quadIo },
  { opcode: 0x4b, keyword: 'read-unique-id', name: 'Read Unique ID', ...query, dummyClocks: 32 },
  { opcode: 0x5a, keyword: 'read-sfdp', name: 'Read SFDP', action: 'read-sfdp', ...out, addressBytes: 3, keepsAddress: true, dummyClocks: 8 },
  { opcode: 0xb9, keyword: 'power-down', name: 'Power-Down', action: 'power-down' },
  { opcode: 0xab, keyword: 'wake', name: 'Release Power-Down', action: 'wake', dummyClocks: 24, ...out },
];
