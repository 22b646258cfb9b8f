import { MS, NS, SECOND, US } from '../signal/time.ts';
import { clockLimit, type Provenance, slewLimit, timeLimit as time } from './limits.ts';
import { command, type CommandRow, type Part } from './part.ts';
import { BUSY_BIT, type Register, type RegisterBit, type Role, WEL_BIT } from './registers.ts';

// Only part of this chip's datasheet was to hand, so most numbers are borrowed. docs/model.md has the details.
const DATASHEET: Provenance = { source: 'datasheet', reference: 'AT25DL081 datasheet 8732D' };
const DQ041: Provenance = { source: 'related part', reference: 'AT25DQ041' };
const DF161: Provenance = { source: 'related part', reference: 'AT25DF161' };
const DF041A: Provenance = { source: 'related part', reference: 'AT25DF041A' };
const DF041B: Provenance = { source: 'related part', reference: 'AT25DF041B' };

const KB = 1024;
const read = { addressBytes: 3, data: 'out', whileSuspended: 'always' } as const;
const readArray = { ...read, action: 'read-array', name: 'Read Array' } as const;
const write = { addressBytes: 3, needsWel: true } as const;
const program = {
  ...write,
  action: 'program',
  data: 'in',
  whileSuspended: 'erase',
  duration: 'tPP',
} as const;
const erase = { ...write, action: 'erase' } as const;
const chipErase = { action: 'erase', name: 'Chip Erase', needsWel: true, duration: 'tCHPE' } as const;
const confirmed = { data: 'in', confirmation: 0xd0 } as const;
const writeStatus = { data: 'in', needsWel: true, duration: 'tWRSR' } as const;

// prettier-ignore
const COMMANDS: readonly CommandRow[] = [
  { opcode: 0x03, keyword: 'read', ...readArray, clock: 'fRDLF' },
  { opcode: 0x0b, keyword: 'fast-read', ...readArray, dummyClocks: 8, clock: 'fCLK' },
  { opcode: 0x1b, keyword: 'rapid-read', ...readArray, dummyClocks: 16 },
  { opcode: 0x3b, keyword: 'dual-read', ...readArray, name: 'Dual-Output Read Array', dummyClocks: 8, dataLanes: 2, clock: 'fRDDO' },
  { opcode: 0x02, keyword: 'program', name: 'Byte/Page Program', ...program },
  { opcode: 0xa2, keyword: 'dual-program', name: 'Dual-Input Byte/Page Program', ...program, dataLanes: 2 },
  { opcode: 0x20, keyword: 'erase-4k', name: 'Block Erase 4 KB', ...erase, eraseSize: 4 * KB, duration: 'tBLKE4' },
  { opcode: 0x52, keyword: 'erase-32k', name: 'Block Erase 32 KB', ...erase, eraseSize: 32 * KB, duration: 'tBLKE32' },
  { opcode: 0xd8, keyword: 'erase-64k', name: 'Block Erase 64 KB', ...erase, eraseSize: 64 * KB, duration: 'tBLKE64' },
  { opcode: 0x60, keyword: 'erase-chip', ...chipErase },
  { opcode: 0xc7, keyword: 'erase-chip-c7', ...chipErase },
  { opcode: 0xb0, keyword: 'suspend', name: 'Program/Erase Suspend', action: 'suspend', whileBusy: true, whileSuspended: 'erase' },
  { opcode: 0xd0, keyword: 'resume', name: 'Program/Erase Resume', action: 'resume', whileSuspended: 'always' },
  { opcode: 0x06, keyword: 'write-enable', name: 'Write Enable', action: 'write-enable', whileSuspended: 'erase' },
  { opcode: 0x04, keyword: 'write-disable', name: 'Write Disable', action: 'write-disable', whileSuspended: 'erase' },
  { opcode: 0x36, keyword: 'protect', name: 'Protect Sector', action: 'protect-sector', ...write, duration: 'tSECP' },
  { opcode: 0x39, keyword: 'unprotect', name: 'Unprotect Sector', action: 'unprotect-sector', ...write, duration: 'tSECP' },
  { opcode: 0x3c, keyword: 'read-protection', name: 'Read Sector Protection', action: 'read-protection', ...read, invalidFastBytes: 1 },
  { opcode: 0x33, keyword: 'lockdown', name: 'Sector Lockdown', action: 'lock-down', ...write, ...confirmed, duration: 'tLOCK' },
  { opcode: 0x34, keyword: 'freeze', name: 'Freeze Sector Lockdown', action: 'freeze', ...write, ...confirmed, requiredAddress: 0x55aa40, duration: 'tLOCK' },
  { opcode: 0x35, keyword: 'read-lockdown', name: 'Read Sector Lockdown', action: 'read-lockdown', ...read, invalidFastBytes: 1 },
  { opcode: 0x9b, keyword: 'program-otp', name: 'Program OTP', action: 'program-otp', ...write, data: 'in', duration: 'tOTPP' },
  { opcode: 0x77, keyword: 'read-otp', name: 'Read OTP', action: 'read-otp', ...read, dummyClocks: 16 },
  { opcode: 0x05, keyword: 'read-status', name: 'Read Status Register', action: 'read-status', registers: ['status-1', 'status-2'], ...read, addressBytes: 0, whileBusy: true, invalidFastBytes: 2 },
  { opcode: 0x01, keyword: 'write-status', name: 'Write Status Byte 1', action: 'write-status-1', ...writeStatus },
  { opcode: 0x31, keyword: 'write-status-2', name: 'Write Status Byte 2', action: 'write-status-2', ...writeStatus },
  { opcode: 0xf0, keyword: 'reset', name: 'Reset', action: 'reset', ...confirmed, whileBusy: true, whileSuspended: 'always', duration: 'tRST' },
  { opcode: 0x9f, keyword: 'read-id', name: 'Read ID', action: 'read-id', ...read, addressBytes: 0, clock: 'fCLK' },
  { opcode: 0xb9, keyword: 'power-down', name: 'Deep Power-Down', action: 'power-down' },
  { opcode: 0xab, keyword: 'wake', name: 'Resume from Deep Power-Down', action: 'wake' },
];

const BSY = { ...BUSY_BIT, name: 'BSY' };
const bit = (name: string, kind: RegisterBit['kind'], role: Role): RegisterBit => ({
  name,
  kind,
  role,
  initial: 0,
});

const REGISTERS: readonly Register[] = [
  {
    id: 'status-1',
    name: 'Status byte 1',
    bits: [
      { ...bit('SPRL', 'volatile', 'wp-lock'), meaning: 'Sector protection registers are locked' },
      null,
      bit('EPE', 'status', 'write-error'),
      bit('WPP', 'status', 'wp-pin'),
      bit('SWP1', 'status', 'all-protected'),
      bit('SWP0', 'status', 'any-protected'),
      WEL_BIT,
      BSY,
    ],
  },
  {
    id: 'status-2',
    name: 'Status byte 2',
    bits: [
      null,
      null,
      null,
      bit('RSTE', 'volatile', 'reset-enable'),
      bit('SLE', 'volatile', 'lockdown-enable'),
      bit('PS', 'status', 'program-suspended'),
      bit('ES', 'status', 'erase-suspended'),
      BSY,
    ],
  },
];

export const AT25DL081: Part = {
  id: 'at25dl081',
  name: 'AT25DL081',
  maker: 'Adesto',
  jedecIds: [[0x1f, 0x45, 0x02, 0x01, 0x00]],
  supply: { min: 1.65, max: 1.95 },
  size: 1024 * KB,
  pageSize: 256,
  sectorSize: 64 * KB,
  series: 'at25dl',
  registers: REGISTERS,
  rapidS: true,
  listsAllCommands: true,
  commands: COMMANDS.map(command),
  limits: {
    fMAX: clockLimit(100e6, DATASHEET),
    fCLK: clockLimit(85e6, DATASHEET),
    fRDLF: clockLimit(40e6, DATASHEET),
    fRDDO: clockLimit(85e6, DF161),
    tCLKH: time(4.3 * NS, DQ041),
    tCLKL: time(4.3 * NS, DQ041),
    tCLKR: slewLimit(0.1, DF041B),
    tCLKF: slewLimit(0.1, DF041B),
    tCSH: time(50 * NS, DQ041),
    tCSLS: time(5 * NS, DQ041),
    tCSLH: time(5 * NS, DQ041),
    tCSHS: time(5 * NS, DQ041),
    tCSHH: time(5 * NS, DQ041),
    tDS: time(2 * NS, DQ041),
    tDH: time(1 * NS, DQ041),
    tHLS: time(5 * NS, DQ041),
    tHLH: time(5 * NS, DQ041),
    tHHS: time(5 * NS, DQ041),
    tHHH: time(5 * NS, DQ041),
    tWPS: time(20 * NS, DF041B),
    tWPH: time(100 * NS, DF041B),
    tV: time(5 * NS, DATASHEET),
    tOH: time(2 * NS, DQ041),
    tDIS: time(5 * NS, DQ041),
    tHLQZ: time(5 * NS, DQ041),
    tHHQX: time(5 * NS, DQ041),
    tEDPD: time(1 * US, DQ041),
    tRDPD: time(30 * US, DQ041),
    tVCSL: time(70 * US, DF041B),
    tPUW: time(10 * MS, DF041A),
    tPP: time(3 * MS, DATASHEET),
    tBLKE4: time(200 * MS, DF041A),
    tBLKE32: time(600 * MS, DF041A),
    tBLKE64: time(950 * MS, DF041A),
    tCHPE: time(16 * SECOND, DATASHEET),
    tOTPP: time(950 * US, DF041B),
    tWRSR: time(200 * NS, DF041B),
    tSECP: time(20 * NS, DF041A),
    tRST: time(40 * US, DF041B),
  },
  typical: {
    tBP: time(8 * US, DATASHEET),
    tPP: time(1 * MS, DATASHEET),
    tBLKE4: time(50 * MS, DATASHEET),
    tBLKE32: time(250 * MS, DATASHEET),
    tBLKE64: time(550 * MS, DATASHEET),
    tCHPE: time(10 * SECOND, DATASHEET),
    tSUSPP: time(10 * US, DF161),
    tSUSPE: time(25 * US, DF161),
    tRESP: time(10 * US, DF161),
    tRESE: time(12 * US, DF161),
    tOTPP: time(200 * US, DQ041),
    tLOCK: time(200 * US, DQ041),
    tRST: time(30 * US, DQ041),
  },
};
