// What a chip's bits keep from being written, when only some of them are known.
import type { Part } from '../parts/part.ts';
import { type AddressRange, overlaps, protectedRange, type RangeBits } from '../parts/protection.ts';
import type { Condition, Role } from '../parts/registers.ts';
import { HIGH, LOW, UNKNOWN } from '../signal/signal.ts';
import { and, type Bit, bitOf, common, not } from './bit.ts';

/** Gives a bit by its name or role. One that the part lacks is clear. */
export type BitLookup = (nameOrRole: string) => Bit;

/** A setting is these bits as a number, the first of them lowest. */
export const RANGE_ROLES: readonly Role[] = [
  'bp0',
  'bp1',
  'bp2',
  'bp3',
  'small-blocks',
  'from-bottom',
  'complement',
];

function rangeBitsOf(setting: number): RangeBits {
  const [smallBlocks, fromBottom, complement] = [4, 5, 6].map((place) => ((setting >> place) & 1) === 1);
  return { n: setting & 0xf, smallBlocks, fromBottom, complement };
}

/** Undefined where the datasheet does not say. */
export function rangeOf({ size, protection }: Part, setting: number): AddressRange | undefined {
  return protection && protectedRange(size, protection, rangeBitsOf(setting));
}

/** Every setting of the block-protection bits that fits what is known of them. */
export function possibleSettings(bit: BitLookup): number[] {
  return RANGE_ROLES.reduce(
    (settings, role, place) => {
      const set = settings.map((setting) => setting | (1 << place));
      return bit(role) === LOW ? settings : bit(role) === HIGH ? set : [...settings, ...set];
    },
    [0],
  );
}

/** Whether the block-protection bits protect any of a target. */
export function protectsAny(part: Part, settings: readonly number[], target: AddressRange): Bit {
  return common(
    settings.map((setting) => {
      const range = rangeOf(part, setting);
      return range ? bitOf(overlaps(range, target)) : UNKNOWN;
    }),
  );
}

export const WP_PIN = 'WP';

export function termOf(text: string): { name: string; isTurned: boolean } {
  return { name: text.replace(/^!/, ''), isTurned: text.startsWith('!') };
}

export function holds(condition: Condition, bit: BitLookup): Bit {
  return condition
    .map(termOf)
    .reduce<Bit>((all, { name, isTurned }) => and(all, isTurned ? not(bit(name)) : bit(name)), HIGH);
}

/** Every condition that locks one of a part's registers. A transaction names one by its index. */
export function lockConditionsOf({ registers }: Part): Condition[] {
  return registers.flatMap(({ lockedBy = [] }) => lockedBy);
}
