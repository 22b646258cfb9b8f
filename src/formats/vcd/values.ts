import { FLOATING, HIGH, type Level, LOW, UNKNOWN } from '../../signal/signal.ts';
import { LOWER_B } from '../ascii.ts';

export const NO_LEVEL = 4;

/** The level that each byte stands for, with VHDL's weak levels read as the level that they pull to. */
export const LEVELS = new Uint8Array(256).fill(NO_LEVEL);
for (const [letters, level] of [
  ['0lL', LOW],
  ['1hH', HIGH],
  ['xXuUwW-', UNKNOWN],
  ['zZ', FLOATING],
] as const) {
  for (const letter of letters) LEVELS[letter.charCodeAt(0)] = level;
}

/** Bit `bit`, counted from the right, of the digits from `start` to `end`. NO_LEVEL if it is no digit. */
export function vectorBit(
  bytes: Uint8Array,
  start: number,
  end: number,
  bit: number,
): Level | typeof NO_LEVEL {
  // PyMTL writes b0b0101.
  const first = end - start > 2 && bytes[start + 1] === LOWER_B ? start + 2 : start;
  if (bit < end - first) return LEVELS[bytes[end - 1 - bit]] as Level;
  const leftmost = LEVELS[bytes[first]] as Level;
  return leftmost === HIGH ? LOW : leftmost;
}

/** A stamp may have a sign, a fraction, or more digits than a number holds. NaN if it is no number. */
export function timeOfStamp(stamp: string, femtoseconds: number): number {
  if (/^\d{1,30}$/.test(stamp)) return Number((BigInt(stamp) * BigInt(femtoseconds) + 500n) / 1000n);
  return /^-?\d+(\.\d*)?(e[+-]?\d+)?$/i.test(stamp) ? Math.round((Number(stamp) * femtoseconds) / 1000) : NaN;
}

/** The number that four bytes spell, given as a little-endian word. -1 unless all four are digits. */
export function fourDigits(word: number): number {
  const digits = word ^ 0x30303030;
  if (((digits | (digits + 0x06060606)) & 0xf0f0f0f0) !== 0) return -1;
  const pairs = (Math.imul(digits, 10) + (digits >> 8)) & 0x00ff00ff;
  return (Math.imul(pairs, 100) + (pairs >> 16)) & 0xffff;
}
