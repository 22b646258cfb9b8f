import { Column } from '../../signal/column.ts';
import { LOW, UNKNOWN } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Bit, Flag } from './bit.ts';
import type { Registers } from './registers.ts';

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

function packSectors(flags: readonly Flag[]): number {
  let word = 0;
  for (let sector = 0; sector < flags.length; sector++) word |= flags[sector].value << (2 * sector);
  return word >>> 0;
}

export class RegisterLog {
  readonly time = new Column(Float64Array);
  readonly checkpoints = new Column(Uint32Array);
  private changes = -1;
  private powered = true;
  private shownWp: Bit = UNKNOWN;

  /** Busy and a captured WP are signals already. `shownWp` is what the status has told of one that is not captured. */
  record(time: Picoseconds, registers: Registers, powered: boolean, shownWp: Bit): void {
    if (registers.changes === this.changes && powered === this.powered && shownWp === this.shownWp) return;
    this.changes = registers.changes;
    this.powered = powered;
    this.shownWp = shownWp;
    const status = (registers.status1(LOW, shownWp) | (registers.status2(LOW) << 16)) >>> 0;
    const protection = packSectors(registers.protection);
    const lockdown = packSectors(registers.lockdown);
    const other =
      (registers.asleep.value << OTHER_BITS.asleep) |
      (registers.frozen.value << OTHER_BITS.frozen) |
      (registers.otpUsed.value << OTHER_BITS.otpUsed) |
      (Number(powered) << OTHER_BITS.powered);

    const { values, length } = this.checkpoints;
    const last = length - CHECKPOINT.words;
    const unchanged =
      last >= 0 &&
      values[last + CHECKPOINT.status] === status &&
      values[last + CHECKPOINT.protection] === protection &&
      values[last + CHECKPOINT.lockdown] === lockdown &&
      values[last + CHECKPOINT.other] === other;
    if (unchanged) return;
    this.time.push(time);
    for (const word of [status, protection, lockdown, other]) this.checkpoints.push(word);
  }
}
