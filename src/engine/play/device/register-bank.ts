import { type Bit, not, placed } from '../../../analysis/bit.ts';
import { bitsOf, type Register, type RegisterBit, type Role } from '../../../parts/registers.ts';
import { type FuzzyByte, fuzzyByte } from '../../../signal/byte.ts';
import type { Flag } from './flag.ts';

/** One bit of a register. Its flags hold what its role names, which an inverted bit reads the other way round. */
export interface Cell {
  readonly bit: RegisterBit;
  readonly position: number;
  readonly flag: Flag;
  /** What it goes back to, where a volatile write can change `flag` alone. */
  readonly stored: Flag | undefined;
}

/** A write that no read of the register has checked yet. */
interface Unchecked {
  readonly transaction: number;
  readonly sent: FuzzyByte;
}

/** Bits that show something else, and hold nothing themselves. */
const SHOWN: readonly (Role | undefined)[] = [
  'busy',
  'wp-pin',
  'all-protected',
  'any-protected',
  'suspended',
];

/** From a flag's value to how its bit reads, and back. */
export function asRead({ inverted }: Pick<RegisterBit, 'inverted'>, value: Bit): Bit {
  return inverted ? not(value) : value;
}

/** One register of the chip. */
export class RegisterBank {
  readonly cells: readonly Cell[];
  readonly shown: readonly Omit<Cell, 'flag' | 'stored'>[];
  readonly busy: Omit<Cell, 'flag' | 'stored'> | undefined;
  /** The bits that tell, when they are read back, whether a write took. */
  readonly tellingBits: number;
  unchecked: Unchecked | undefined;
  /** The latest byte that was learned from, and the count of changes after it. */
  learned = { byte: -1, asOf: -1 };
  private held = 0;
  private heldAsOf = -1;

  constructor(
    readonly register: Register,
    private readonly tally: { readonly changes: number },
    flagsOf: (bit: RegisterBit) => Pick<Cell, 'flag' | 'stored'>,
  ) {
    const places = bitsOf([register]);
    this.shown = places.filter(({ bit }) => SHOWN.includes(bit.role));
    this.busy = this.shown.find(({ bit }) => bit.role === 'busy');
    this.cells = places
      .filter((place) => !this.shown.includes(place))
      .map(({ bit, position }) => ({ bit, position, ...flagsOf(bit) }));
    this.tellingBits = this.cells
      .filter(({ bit }) => bit.role && !bit.mayBeFixed && (bit.kind === 'stored' || bit.kind === 'volatile'))
      .reduce((mask, { position }) => mask | (1 << position), 0);
  }

  /** What its cells hold, with 0 for every other bit. Polls come by the thousand, so it is kept. */
  get contents(): FuzzyByte {
    if (this.heldAsOf !== this.tally.changes) {
      this.held = this.cells.reduce(
        (byte, { bit, position, flag }) => byte | placed(asRead(bit, flag.value), position),
        fuzzyByte(0, 0),
      );
      this.heldAsOf = this.tally.changes;
    }
    return this.held;
  }
}
