import type { FuzzyByte } from '../signal/byte.ts';

export const ERASED: FuzzyByte = 0xff;
export const OTP_SIZE = 128;
export const OTP_USER_SIZE = 64;

/** Bit positions in the two status bytes. */
export const STATUS_1 = { SPRL: 7, EPE: 5, WPP: 4, SWP_ALL: 3, SWP_ANY: 2, WEL: 1, BUSY: 0 } as const;
export const STATUS_2 = { RSTE: 4, SLE: 3, PS: 2, ES: 1, BUSY: 0 } as const;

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

/** The words of one register checkpoint. */
export const CHECKPOINT = { status: 0, protection: 1, lockdown: 2, other: 3, words: 4 } as const;
/** Where each two-bit Bit lies in the `other` word. */
export const OTHER_BITS = { asleep: 0, frozen: 2, otpUsed: 4, powered: 6 } as const;

/** The chip's state over time. query/chip-state.ts and query/memory.ts read it. */
export interface ChipHistory {
  /** A checkpoint of the registers for each time at which one changed. */
  readonly time: Float64Array;
  readonly checkpoints: Uint32Array;
  readonly array: MemoryJournal;
  readonly otp: MemoryJournal;
}
