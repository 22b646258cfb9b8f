import type { Role } from './registers.ts';

/** How a part keeps programs and erases out of its array. */
export interface Protection {
  /** The bytes that n = 1 protects. Each further step doubles them. */
  readonly unit: number;
  /** From this n on, the whole array is protected. */
  readonly allFrom: number;
  /** The datasheet's table has no row for these. Without `smallBlocks`, for neither value of that bit. */
  readonly gaps?: readonly { readonly n: number; readonly smallBlocks?: boolean }[];
  readonly locks?: Locks;
  /** What a refused write does to WEL. Without it, the datasheet does not say. */
  readonly welAfterRefusal?: 'cleared' | 'kept';
  /** The roles of the error bits that a refused program, and a refused erase, are known to set. */
  readonly refusalSets?: Readonly<Partial<Record<'program' | 'erase', readonly Role[]>>>;
  /** After a refusal, the chip shows busy until those bits are cleared. */
  readonly staysBusy?: boolean;
  /** Whether `lock-down` outlasts a power cycle when `wp-lock` is set too. Without it, that varies. */
  readonly sealsForGood?: boolean;
}

/** Volatile locks on single blocks. They count while `use-locks` is set, or on a part without that bit, always. */
export interface Locks {
  /** `fine`: one for each 4 KiB of the first and last 64 KiB, and one for each 64 KiB between. */
  readonly units: 'fine' | '64k';
  /** After a power cycle or a reset. Without it, that is unknown. */
  readonly initial?: 'locked' | 'open';
  /** Bit 0 of a lock's register is 0 when it is locked. */
  readonly inverted?: boolean;
}

export interface AddressRange {
  readonly address: number;
  readonly length: number;
}

/** A bit that the part lacks counts as clear. */
export interface RangeBits {
  readonly n: number;
  readonly smallBlocks: boolean;
  readonly fromBottom: boolean;
  readonly complement: boolean;
}

const SMALL_BLOCK = 2 ** 12;
const MOST_SMALL_BLOCKS = 2 ** 15;
const BLOCK = 2 ** 16;

function lengthOf(size: number, { unit, allFrom }: Protection, { n, smallBlocks }: RangeBits): number {
  if (n === 0) return 0;
  if (n >= allFrom) return size;
  const steps = 2 ** (n - 1);
  return smallBlocks ? Math.min(SMALL_BLOCK * steps, MOST_SMALL_BLOCKS) : Math.min(unit * steps, size);
}

/** What the block-protection bits protect. Undefined where the datasheet does not say. */
export function protectedRange(size: number, rule: Protection, bits: RangeBits): AddressRange | undefined {
  const { n, smallBlocks, fromBottom, complement } = bits;
  if (rule.gaps?.some((gap) => gap.n === n && (gap.smallBlocks ?? smallBlocks) === smallBlocks))
    return undefined;
  const length = complement ? size - lengthOf(size, rule, bits) : lengthOf(size, rule, bits);
  return { address: fromBottom !== complement || length === 0 ? 0 : size - length, length };
}

/** The block that one lock guards. */
export function lockUnitAt(size: number, { units }: Locks, address: number): AddressRange {
  const length = units === 'fine' && (address < BLOCK || address >= size - BLOCK) ? SMALL_BLOCK : BLOCK;
  return { address: address - (address % length), length };
}

export function overlaps(a: AddressRange, b: AddressRange): boolean {
  return Math.max(a.address, b.address) < Math.min(a.address + a.length, b.address + b.length);
}
