import type { FuzzyByte } from '../signal/byte.ts';
import type { Picoseconds } from '../signal/time.ts';
import type { Bit } from './bit.ts';

export const ERASED: FuzzyByte = 0xff;
export const OTP_SIZE = 128;
export const OTP_USER_SIZE = 64;

/** Bit positions in the AT25DL's two status bytes. Every flash has WEL and BUSY there. */
export const STATUS_1 = { SPRL: 7, WPP: 4, SWP_ALL: 3, SWP_ANY: 2, WEL: 1, BUSY: 0 } as const;
export const STATUS_2 = { RSTE: 4, SLE: 3 } as const;

/** How bytes of memory came to hold what they hold. */
export const MEMORY_CHANGES = ['preloaded', 'read', 'programmed', 'erased', 'lost'] as const;
export type MemoryChange = (typeof MEMORY_CHANGES)[number];

/** Every change to a memory, in time order. */
export interface MemoryJournal {
  readonly size: number;
  /** The FuzzyByte that every address held at first. */
  readonly initial: number;
  readonly time: Float64Array;
  readonly transaction: Int32Array;
  /** An index into MEMORY_CHANGES. */
  readonly change: Uint8Array;
  readonly address: Uint32Array;
  readonly length: Uint32Array;
  /** Where the new contents begin in `bytes`. An erase or a loss has none. */
  readonly firstByte: Uint32Array;
  readonly bytes: Uint16Array;
}

/** The words of one register checkpoint. From `registers` on, there is a FuzzyByte for each of the part's. */
export const CHECKPOINT = { protection: 0, lockdown: 1, other: 2, registers: 3 } as const;
/** The Bits in the `other` word, two bits for each from the lowest on. */
export const OTHER_BITS = [
  'asleep',
  'frozen',
  'otpUsed',
  'programSuspended',
  'eraseSuspended',
  'qpi',
  'fourByte',
  'powered',
  'continuous',
] as const;
export type OtherBit = (typeof OTHER_BITS)[number];

/** A change of an individual lock. The address is that of its block, or null for every lock. */
export interface LockChange {
  readonly time: Picoseconds;
  readonly address: number | null;
  readonly locked: Bit;
}

/** The chip's state over time. query/chip-state.ts and query/memory.ts read it. */
export interface ChipHistory {
  /** A checkpoint of the registers for each time at which one changed. */
  readonly time: Float64Array;
  readonly checkpoints: Uint32Array;
  readonly locks: readonly LockChange[];
  readonly array: MemoryJournal;
  readonly otp: MemoryJournal;
}
