import { OTP_USER_SIZE } from '../../../analysis/history.ts';
import { type Command, commandFor, isWordProgram, type Part } from '../../../parts/part.ts';
import { type FuzzyByte, fuzzyByte } from '../../../signal/byte.ts';
import type { Memory, Stamp } from './memory.ts';

/** Programming only clears bits, so a bit that either side knows to be 0 is 0. */
function programmed(old: FuzzyByte, sent: FuzzyByte): FuzzyByte {
  const knownZeros = (byte: FuzzyByte): number => ~byte & ~(byte >> 8);
  return fuzzyByte(old & sent, ((old | sent) >> 8) & ~knownZeros(old) & ~knownZeros(sent));
}

/** A byte that holds `changed` if the command ran and `old` if it did not. */
function either(old: FuzzyByte, changed: FuzzyByte): FuzzyByte {
  return fuzzyByte(changed, ((old | changed) >> 8) | (old ^ changed));
}

/** A program as the page buffer takes it. That is a ring: later bytes replace earlier ones at the same offset. */
export class PageProgram {
  readonly page: number;
  /** The bytes that are left in the buffer, in the order in which they came. */
  readonly bytes: Uint16Array;
  private readonly firstOffset: number;

  constructor(
    readonly address: number,
    data: Uint16Array,
    readonly pageSize: number,
    /** The memory needs no erase, and takes each byte as it is. */
    private readonly replaces = false,
  ) {
    this.page = address & -pageSize;
    this.bytes = data.subarray(Math.max(0, data.length - pageSize));
    this.firstOffset = (address + data.length - this.bytes.length) & (pageSize - 1);
  }

  addressOf(index: number): number {
    return this.page + ((this.firstOffset + index) & (this.pageSize - 1));
  }

  /** If it is not `sure` to have run, the bits that it would change become unknown. */
  applyTo(memory: Memory, stamp: Stamp, sure: boolean): void {
    const after = this.bytes.map((sent, index) => {
      const old = memory.at(this.addressOf(index));
      const changed = this.replaces ? sent : programmed(old, sent);
      return sure ? changed : either(old, changed);
    });
    const beforeWrap = this.pageSize - this.firstOffset;
    memory.write(stamp, 'programmed', this.page + this.firstOffset, after.subarray(0, beforeWrap));
    memory.write(stamp, 'programmed', this.page, after.subarray(beforeWrap));
  }
}

export function needsErase(part: Part): boolean {
  return commandFor(part, 'erase') !== undefined;
}

/** What a command programs, in the array or in the OTP register. */
export function programOf(part: Part, command: Command, address: number, data: Uint16Array): PageProgram {
  if (isWordProgram(command))
    return new PageProgram(address & (part.size - 2), data.subarray(-2), part.pageSize);
  if (command.action === 'program-otp')
    return new PageProgram(address & (OTP_USER_SIZE - 1), data, OTP_USER_SIZE);
  return new PageProgram(address & (part.size - 1), data, part.pageSize, !needsErase(part));
}

/** What a command erases. The address bits within the block are dropped. */
export function blockOf(
  { size }: Part,
  { eraseSize }: Command,
  address: number,
): { address: number; length: number } {
  return eraseSize
    ? { address: address & (size - 1) & -eraseSize, length: eraseSize }
    : { address: 0, length: size };
}
