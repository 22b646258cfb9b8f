// Where each field of an SFDP table (JESD216) lies, and what its bits stand for.
import { MS, NS, type Picoseconds, SECOND, US } from '../../signal/time.ts';
import type { Lanes } from '../part.ts';

/** Bits of one little-endian word. Words count from 1, as in the standard. */
export interface Place {
  readonly word: number;
  readonly high: number;
  readonly low: number;
}

export interface FieldRule<T> extends Place {
  readonly decode: (bits: number) => T;
}

/** The letters SFDP. */
export const SIGNATURE = 0x50444653;
export const BASIC_TABLE_ID = 0xff00;
export const FOUR_BYTE_TABLE_ID = 0xff84;
/** Of the header, and of each parameter header after it. */
export const HEADER_BYTES = 8;

function field<T>(word: number, high: number, low: number, decode: (bits: number) => T): FieldRule<T> {
  return { word, high, low, decode };
}

const plain = (word: number, high: number, low: number): FieldRule<number> => field(word, high, low, Number);
const byte = (word: number, low: number): FieldRule<number> => plain(word, low + 7, low);
const flag = (word: number, bit: number): FieldRule<boolean> => field(word, bit, bit, Boolean);
const lowFlag = (word: number, bit: number): FieldRule<boolean> =>
  field(word, bit, bit, (bits) => bits === 0);
const factor = (word: number): FieldRule<number> => field(word, 3, 0, (bits) => 2 * (bits + 1));

/** A count, and above it the bits that pick its unit. */
function time(
  word: number,
  low: number,
  countBits: number,
  units: readonly number[],
): FieldRule<Picoseconds> {
  const high = low + countBits + Math.log2(units.length) - 1;
  return field(word, high, low, (bits) => ((bits % 2 ** countBits) + 1) * units[bits >> countBits]);
}

export interface FastRead {
  readonly opcode: number;
  /** The host waits the sum of the two. Makers split one wait in different ways. */
  readonly modeClocks: number;
  readonly dummyClocks: number;
}

const read = (word: number, low: number): FieldRule<FastRead> =>
  field(word, low + 15, low, (bits) => ({
    opcode: bits >> 8,
    modeClocks: (bits >> 5) & 7,
    dummyClocks: bits & 31,
  }));

export interface EraseType {
  readonly opcode: number;
  readonly size: number;
}

/** The size says whether a type exists. An unused one's opcode may be 00h or FFh. */
const erase = (word: number, low: number): FieldRule<EraseType | null> =>
  field(word, low + 15, low, (bits) =>
    bits & 0xff ? { opcode: bits >> 8, size: 2 ** (bits & 0xff) } : null,
  );

const revision = (word: number, low: number): FieldRule<string> =>
  field(word, low + 15, low, (bits) => `${bits >> 8}.${bits & 0xff}`);

/** In bytes. Null when the word gives no whole number of them that can be counted. */
function sizeOf(word: number): number | null {
  const bytes = (word < 2 ** 31 ? word + 1 : 2 ** (word - 2 ** 31)) / 8;
  return Number.isSafeInteger(bytes) ? bytes : null;
}

const ERASE_UNITS = [MS, 16 * MS, 128 * MS, SECOND];
const LATENCY_UNITS = [128 * NS, US, 8 * US, 64 * US];
export const ADDRESS_BYTES = ['3', '3 or 4', '4'] as const;

export const HEADER = {
  isSigned: field(1, 31, 0, (bits) => bits === SIGNATURE),
  revision: revision(2, 0),
  tableCount: field(2, 23, 16, (bits) => bits + 1),
  protocol: byte(2, 24),
};

export const PARAMETER_HEADER = {
  idLow: byte(1, 0),
  revision: revision(1, 8),
  words: byte(1, 24),
  address: plain(2, 23, 0),
  idHigh: byte(2, 24),
};

export const BASIC = {
  erases4k: field(1, 1, 0, (bits) => (bits & 1 ? bits === 1 : null)),
  hasBuffer: flag(1, 2),
  volatileProtection: plain(1, 4, 3),
  erase4kOpcode: byte(1, 8),
  has112: flag(1, 16),
  addressBytes: field(1, 18, 17, (bits) => ADDRESS_BYTES.at(bits) ?? null),
  hasDtr: flag(1, 19),
  has122: flag(1, 20),
  has144: flag(1, 21),
  has114: flag(1, 22),
  size: field(2, 31, 0, sizeOf),
  read144: read(3, 0),
  read114: read(3, 16),
  read112: read(4, 0),
  read122: read(4, 16),
  has222: flag(5, 0),
  has444: flag(5, 4),
  read222: read(6, 16),
  read444: read(7, 16),
  erase1: erase(8, 0),
  erase2: erase(8, 16),
  erase3: erase(9, 0),
  erase4: erase(9, 16),
  eraseFactor: factor(10),
  eraseTime1: time(10, 4, 5, ERASE_UNITS),
  eraseTime2: time(10, 11, 5, ERASE_UNITS),
  eraseTime3: time(10, 18, 5, ERASE_UNITS),
  eraseTime4: time(10, 25, 5, ERASE_UNITS),
  programFactor: factor(11),
  pageSize: field(11, 7, 4, (bits) => 2 ** bits),
  pageTime: time(11, 8, 5, [8 * US, 64 * US]),
  firstByteTime: time(11, 14, 4, [US, 8 * US]),
  nextByteTime: time(11, 19, 4, [US, 8 * US]),
  chipEraseTime: time(11, 24, 5, [16 * MS, 256 * MS, 4 * SECOND, 64 * SECOND]),
  programSuspendBans: plain(12, 3, 0),
  eraseSuspendBans: plain(12, 7, 4),
  programResumeGap: time(12, 9, 4, [64 * US]),
  programSuspendTime: time(12, 13, 5, LATENCY_UNITS),
  eraseResumeGap: time(12, 20, 4, [64 * US]),
  eraseSuspendTime: time(12, 24, 5, LATENCY_UNITS),
  canSuspend: lowFlag(12, 31),
  programResume: byte(13, 0),
  programSuspend: byte(13, 8),
  eraseResume: byte(13, 16),
  eraseSuspend: byte(13, 24),
  waysToPoll: plain(14, 7, 2),
  wakeTime: time(14, 8, 5, LATENCY_UNITS),
  wake: byte(14, 15),
  powerDown: byte(14, 23),
  canPowerDown: lowFlag(14, 31),
  waysOutOfQpi: plain(15, 3, 0),
  waysIntoQpi: plain(15, 8, 4),
  hasContinuousRead: flag(15, 9),
  waysOutOfContinuous: plain(15, 15, 10),
  waysIntoContinuous: plain(15, 19, 16),
  quadEnable: plain(15, 22, 20),
  canDisableHold: flag(15, 23),
  statusWrites: plain(16, 6, 0),
  waysToReset: plain(16, 13, 8),
  waysOutOfFourByte: plain(16, 23, 14),
  waysIntoFourByte: plain(16, 31, 24),
  read188: read(17, 0),
  read118: read(17, 16),
};

/** The opcode that each bit of the first word stands for. Null is an erase type, whose opcode is in the second. */
// prettier-ignore
export const FOUR_BYTE_OPCODES: readonly (number | null)[] = [
  0x13, 0x0c, 0x3c, 0xbc, 0x6c, 0xec, 0x12, 0x34, 0x3e, null, null, null, null, 0x0e, 0xbe, 0xee, 0xe0, 0xe1, 0xe2, 0xe3,
];

const opcodes = (high: number, low: number): FieldRule<number[]> =>
  field(1, high, low, (bits) =>
    FOUR_BYTE_OPCODES.slice(low, high + 1).flatMap((opcode, i) => (opcode && (bits >> i) & 1 ? opcode : [])),
  );

export const FOUR_BYTE = {
  reads: opcodes(5, 0),
  programs: opcodes(8, 6),
  hasErase1: flag(1, 9),
  hasErase2: flag(1, 10),
  hasErase3: flag(1, 11),
  hasErase4: flag(1, 12),
  dtrReads: opcodes(15, 13),
  locks: opcodes(19, 16),
  erase1: byte(2, 0),
  erase2: byte(2, 8),
  erase3: byte(2, 16),
  erase4: byte(2, 24),
};

export const ERASE_TYPES = [1, 2, 3, 4] as const;

/** The reads that the basic table describes, named by the lanes of their opcode, address and data. */
export const WIDE_READS = [
  { lanes: '112', addressLanes: 1, dataLanes: 2 },
  { lanes: '122', addressLanes: 2, dataLanes: 2 },
  { lanes: '114', addressLanes: 1, dataLanes: 4 },
  { lanes: '144', addressLanes: 4, dataLanes: 4 },
] as const satisfies readonly { lanes: string; addressLanes: Lanes; dataLanes: Lanes }[];
