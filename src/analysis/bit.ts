import { HIGH, LOW, UNKNOWN } from '../signal/signal.ts';

/** A fact about the chip: false, true, or not known. */
export type Bit = typeof LOW | typeof HIGH | typeof UNKNOWN;

export function bitOf(fact: boolean): Bit {
  return fact ? HIGH : LOW;
}

export function not(bit: Bit): Bit {
  return bit === UNKNOWN ? UNKNOWN : bitOf(bit === LOW);
}

export function and(a: Bit, b: Bit): Bit {
  if (a === LOW || b === LOW) return LOW;
  return a === HIGH && b === HIGH ? HIGH : UNKNOWN;
}

export function or(a: Bit, b: Bit): Bit {
  return not(and(not(a), not(b)));
}

/** What holds whichever of these does. */
export function common(bits: readonly Bit[]): Bit {
  return bits.every((bit) => bit === bits[0]) ? bits[0] : UNKNOWN;
}

/** Bit `position` of a FuzzyByte. */
export function bitAt(byte: number, position: number): Bit {
  return (byte >> (position + 8)) & 1 ? UNKNOWN : (((byte >> position) & 1) as Bit);
}

/** A FuzzyByte that holds only this bit, at `position`. */
export function placed(bit: Bit, position: number): number {
  return (bit === UNKNOWN ? 0x100 : bit) << position;
}

/** Whether a value with a mask of unknown bits equals `expected`. */
export function equals(value: number, unknown: number, expected: number): Bit {
  if (((value ^ expected) & ~unknown) !== 0) return LOW;
  return unknown === 0 ? HIGH : UNKNOWN;
}
