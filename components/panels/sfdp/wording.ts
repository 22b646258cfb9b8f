// What each field of an SFDP table is called, and how its value reads.
import { MAKERS } from '../../../src/parts/makers.ts';
import type { Field, ParameterHeader, Sfdp } from '../../../src/parts/sfdp/decode.ts';
import type { EraseType, FastRead } from '../../../src/parts/sfdp/fields.ts';
import { formatSize } from '../../../src/parts/sizes.ts';
import { formatHex } from '../../../src/signal/byte.ts';
import { plural } from '../../../src/signal/count.ts';
import { formatDuration } from '../../../src/signal/time.ts';

type Words<T> = (value: T) => string;

/** For each field, its name and the words for its value. */
export type Wording<Table> = {
  readonly [Key in keyof Table]-?: Table[Key] extends Field<infer T> | undefined
    ? readonly [name: string, words: Words<T>]
    : never;
};

const yesOrNo: Words<boolean> = (value) => (value ? 'yes' : 'no');
const hex: Words<number> = (value) => formatHex(value);
const opcodes: Words<number[]> = (values) => values.map(hex).join(', ') || 'none';
const time: Words<number> = (ps) => `${formatDuration(ps)} (not a limit)`;
const factor: Words<number> = (value) => `${value} × typical (not a limit)`;
const erase: Words<EraseType | null> = (type) =>
  type ? `${formatSize(type.size)} by ${hex(type.opcode)}` : 'none';
const read: Words<FastRead> = ({ opcode, modeClocks, dummyClocks }) =>
  `${hex(opcode)}, ${modeClocks} mode + ${dummyClocks} dummy clocks`;
const octalRead: Words<FastRead> = (value) => (value.opcode === 0 ? 'none' : read(value));
const binary =
  (digits: number): Words<number> =>
  (value) =>
    `${value.toString(2).padStart(digits, '0')}b`;

/** A field of one bit for each way. `meanings` goes by a bit's number in the word, and the others are only named. */
function ways(low: number, meanings: Readonly<Partial<Record<number, string>>>): Words<number> {
  return (value) => {
    const set = Array.from({ length: 32 - low }, (_, i) => low + i).filter(
      (bit) => (value >> (bit - low)) & 1,
    );
    const others = set.filter((bit) => !meanings[bit]);
    const rest = others.length === 0 ? [] : `${others.length === 1 ? 'bit' : 'bits'} ${others.join(', ')}`;
    return (
      set
        .flatMap((bit) => meanings[bit] ?? [])
        .concat(rest)
        .join('; ') || 'none'
    );
  };
}

const RESET = '66h then 99h';
const EXTENDED = 'extended address register';
const BANK = 'bank register';
const STORED = 'non-volatile configuration register';
const QUAD_ENABLE = [
  'there is no QE bit',
  'bit 1 of register 2, set by 01h with two bytes. 01h with one byte clears that register',
  'bit 6 of register 1, set by 01h with one byte',
  'bit 7 of register 2, written by 3Eh and read by 3Fh',
  'bit 1 of register 2, set by 01h with two bytes. 01h with one byte leaves that register alone',
  'bit 1 of register 2, read by 35h and set by 01h with two bytes',
  'bit 1 of register 2, written by 31h',
  'not a known code',
];
const TABLES: Readonly<Partial<Record<number, string>>> = {
  0xff00: 'basic table',
  0xff05: 'xSPI profile 1',
  0xff06: 'xSPI profile 2',
  0xff81: 'sector map',
  0xff84: '4-byte commands',
};

export function tableName(id: number): string {
  const maker = MAKERS.get(id & 0xff);
  return TABLES[id] ?? (maker ? `${maker}'s own table` : `table ${formatHex(id, 4)}`);
}

export const HEADER_WORDING: Wording<Sfdp['header']> = {
  isSigned: ['Signature', (value) => (value ? 'SFDP' : 'not the letters SFDP')],
  revision: ['Revision', String],
  tableCount: ['Parameter headers', String],
  protocol: ['Access protocol', hex],
};

export const PARAMETER_WORDING: Wording<ParameterHeader> = {
  idLow: ['ID, low byte', hex],
  revision: ['Revision', String],
  words: ['Length', (words) => plural(words, 'word')],
  address: ['Address', (address) => formatHex(address, 6)],
  idHigh: ['ID, high byte', hex],
};

// prettier-ignore
export const BASIC_WORDING: Wording<Sfdp['basic']> = {
  erases4k: ['4 KiB erase everywhere', (value) => (value === null ? 'not a known code' : yesOrNo(value))],
  hasBuffer: ['Write buffer of 64 B or more', yesOrNo],
  volatileProtection: ['Protection bits', (code) => (code & 1 ? `volatile, written after ${code & 2 ? '06h' : '50h'}` : 'non-volatile')],
  erase4kOpcode: ['4 KiB erase', hex],
  has112: ['Has the 1-1-2 read', yesOrNo],
  addressBytes: ['Address bytes', (value) => value ?? 'not a known code'],
  hasDtr: ['Has DTR', yesOrNo],
  has122: ['Has the 1-2-2 read', yesOrNo],
  has144: ['Has the 1-4-4 read', yesOrNo],
  has114: ['Has the 1-1-4 read', yesOrNo],
  size: ['Size', (bytes) => (bytes === null ? 'not a possible size' : formatSize(bytes))],
  read144: ['1-4-4 read', read],
  read114: ['1-1-4 read', read],
  read112: ['1-1-2 read', read],
  read122: ['1-2-2 read', read],
  has222: ['Has the 2-2-2 read', yesOrNo],
  has444: ['Has the 4-4-4 read', yesOrNo],
  read222: ['2-2-2 read', read],
  read444: ['4-4-4 read', read],
  erase1: ['Erase type 1', erase],
  erase2: ['Erase type 2', erase],
  erase3: ['Erase type 3', erase],
  erase4: ['Erase type 4', erase],
  eraseFactor: ['Longest erase', factor],
  eraseTime1: ['Typical erase, type 1', time],
  eraseTime2: ['Typical erase, type 2', time],
  eraseTime3: ['Typical erase, type 3', time],
  eraseTime4: ['Typical erase, type 4', time],
  programFactor: ['Longest program', factor],
  pageSize: ['Page', formatSize],
  pageTime: ['Typical page program', time],
  firstByteTime: ['Typical first byte', time],
  nextByteTime: ['Typical further byte', time],
  chipEraseTime: ['Typical chip erase', time],
  programSuspendBans: ['Forbidden in a program suspend', binary(4)],
  eraseSuspendBans: ['Forbidden in an erase suspend', binary(4)],
  programResumeGap: ['Program resume to suspend', time],
  programSuspendTime: ['Time to suspend a program', time],
  eraseResumeGap: ['Erase resume to suspend', time],
  eraseSuspendTime: ['Time to suspend an erase', time],
  canSuspend: ['Can suspend', yesOrNo],
  programResume: ['Program resume', hex],
  programSuspend: ['Program suspend', hex],
  eraseResume: ['Erase resume', hex],
  eraseSuspend: ['Erase suspend', hex],
  waysToPoll: ['Ways to poll', ways(2, { 2: 'bit 0 of 05h' })],
  wakeTime: ['Time to wake', time],
  wake: ['Leave deep power-down', hex],
  powerDown: ['Enter deep power-down', hex],
  canPowerDown: ['Has deep power-down', yesOrNo],
  waysOutOfQpi: ['Ways out of QPI', ways(0, { 0: 'FFh', 1: 'F5h', 3: RESET })],
  waysIntoQpi: ['Ways into QPI', ways(4, { 5: '38h' })],
  hasContinuousRead: ['Has continuous read', yesOrNo],
  waysOutOfContinuous: ['Ways out of continuous read', binary(6)],
  waysIntoContinuous: ['Ways into continuous read', ways(16, { 16: 'mode byte A5h', 18: 'mode byte Axh' })],
  quadEnable: ['QE', (code) => `code ${code}: ${QUAD_ENABLE[code]}`],
  canDisableHold: ['HOLD or RESET can be turned off', yesOrNo],
  statusWrites: ['Ways to write status register 1', binary(7)],
  waysToReset: ['Ways to reset', ways(8, { 12: RESET })],
  waysOutOfFourByte: ['Ways out of 4-byte mode', ways(14, { 14: 'E9h', 15: '06h then E9h', 16: EXTENDED, 17: BANK, 18: STORED, 19: 'hardware reset', 20: 'software reset', 21: 'power cycle' })],
  waysIntoFourByte: ['Ways into 4-byte mode', ways(24, { 24: 'B7h', 25: '06h then B7h', 26: EXTENDED, 27: BANK, 28: STORED, 29: 'separate opcodes', 30: 'always 4 bytes' })],
  read188: ['1-8-8 read', octalRead],
  read118: ['1-1-8 read', octalRead],
};

export const FOUR_BYTE_WORDING: Wording<Sfdp['fourByte']> = {
  reads: ['Reads', opcodes],
  programs: ['Programs', opcodes],
  hasErase1: ['Has erase type 1', yesOrNo],
  hasErase2: ['Has erase type 2', yesOrNo],
  hasErase3: ['Has erase type 3', yesOrNo],
  hasErase4: ['Has erase type 4', yesOrNo],
  dtrReads: ['DTR reads', opcodes],
  locks: ['Lock commands', opcodes],
  erase1: ['Erase type 1', hex],
  erase2: ['Erase type 2', hex],
  erase3: ['Erase type 3', hex],
  erase4: ['Erase type 4', hex],
};
