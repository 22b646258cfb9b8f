import { type Bits, hasBit, numberIn, type Part } from '../parts/part.ts';
import { BLOCK, KIB, SECTOR } from '../units.ts';
import type { Registers } from './registers.ts';

/** What the BP, SEC, TB and CMP bits cover. */
export function protectedRange({ size, ranges }: Part, bits: Bits) {
  const level = numberIn(bits, 'BP');
  const doubled = (unit: number) => unit * 2 ** (level - 1);
  const partial = bits.SEC ? Math.min(doubled(SECTOR), 32 * KIB) : Math.min(doubled(ranges!.unit), size);
  const named = level === 0 ? 0 : level >= ranges!.all ? size : partial;
  const length = bits.CMP ? size - named : named;
  const atBottom = !bits.TB !== !bits.CMP;
  return atBottom ? { start: 0, end: length } : { start: size - length, end: size };
}

/** Which addresses refuse a write. */
export class Protection {
  /** The one sector that ISSI's 26h has opened. */
  opened?: number;
  private lockedByDefault = false;
  private readonly exceptions = new Map<number, boolean>();
  private readonly hasSelector: boolean;

  constructor(
    private readonly part: Part,
    private readonly registers: Registers,
  ) {
    this.hasSelector = hasBit(part, 'WPS');
    this.reset();
  }

  reset() {
    this.opened = undefined;
    this.setLocks(this.part.locks?.setAtPowerUp ?? false);
  }

  /** Without an address, all of them. */
  setLocks(locked: boolean, address?: number) {
    if (address !== undefined)
      return void this.exceptions.set(address - (address % this.unitAt(address)), locked);
    this.lockedByDefault = locked;
    this.exceptions.clear();
  }

  isLocked(address: number) {
    return this.exceptions.get(address - (address % this.unitAt(address))) ?? this.lockedByDefault;
  }

  unitAt(address: number) {
    return this.hasSelector && (address < BLOCK || address >= this.part.size - BLOCK) ? SECTOR : BLOCK;
  }

  covers(start: number, length: number) {
    return this.rangeCovers(start, length) || this.locksCover(start, length);
  }

  rangeCovers(start: number, length: number) {
    if (!this.part.ranges || this.registers.isSet('WPS')) return false;
    if (this.opened !== undefined && start >= this.opened && start + length <= this.opened + SECTOR)
      return false;
    const range = protectedRange(this.part, this.registers.bits);
    return Math.max(start, range.start) < Math.min(start + length, range.end);
  }

  locksCover(start: number, length: number) {
    if (this.hasSelector && !this.registers.isSet('WPS')) return false;
    if (this.exceptions.size === 0) return this.lockedByDefault;
    for (let at = start; at < start + length; at += SECTOR) if (this.isLocked(at)) return true;
    return false;
  }

  /** The AT25DL081 has no ranges, and its status sums up its locks. */
  summary(): Bits {
    if (this.part.ranges) return {};
    const locks = Array.from({ length: this.part.size / BLOCK }, (_, block) => this.isLocked(block * BLOCK));
    return { SOME_LOCKED: Number(locks.includes(true)), ALL_LOCKED: Number(!locks.includes(false)) };
  }
}
