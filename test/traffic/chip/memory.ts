import { BLOCK } from '../units.ts';
import { scramble } from '../random.ts';

/** The upper half of each block starts blank and the lower half holds data, so that a job can choose either. */
export const BLANK_OFFSET = BLOCK / 2;

/** A flash array, stored as its changes from contents that follow from a seed. */
export class Memory {
  private readonly programmed = new Map<number, number>();
  private readonly erased: { start: number; end: number }[] = [];

  constructor(private readonly seed: number) {}

  read(address: number) {
    return this.programmed.get(address) ?? (this.isBlank(address) ? 0xff : this.firmware(address));
  }

  program(address: number, value: number) {
    this.programmed.set(address, this.read(address) & value);
  }

  erase(start: number, length: number) {
    const end = start + length;
    this.erased.push({ start, end });
    for (const address of this.programmed.keys())
      if (address >= start && address < end) this.programmed.delete(address);
  }

  private isBlank(address: number) {
    return (
      address % BLOCK >= BLANK_OFFSET ||
      this.erased.some(({ start, end }) => address >= start && address < end)
    );
  }

  /** Random, with the runs of zeros that real images have. */
  private firmware(address: number) {
    const inZeros = scramble(~this.seed ^ (address >> 2)) % 8 === 0;
    return inZeros ? 0 : scramble(this.seed ^ address) & 0xff;
  }
}
