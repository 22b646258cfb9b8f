import { HIGH, type Level, LOW, UNKNOWN } from '../../signal/signal.ts';
import { MINUS, SPACE, ZERO } from '../ascii.ts';
import type { Word } from './dialect.ts';

const NO_DIGIT = 99;
const UNKNOWN_DIGIT = 98;
const DIGITS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (/[xz]/i.test(character)) return UNKNOWN_DIGIT;
  return /[\da-f]/i.test(character) ? parseInt(character, 16) : NO_DIGIT;
});
const PREFIX_LETTERS: Partial<Record<number, number>> = { 2: 'b'.charCodeAt(0), 16: 'x'.charCodeAt(0) };
/** A double holds every decimal number of this many digits. */
const MAX_EXACT_DIGITS = 15;

function decimalBit(bytes: Uint8Array, start: number, end: number, bit: number): Level | undefined {
  const first = bytes[start] === MINUS ? start + 1 : start;
  let value = 0;
  for (let at = first; at < end; at++) {
    const digit = DIGITS[bytes[at]];
    if (digit > 9) return digit === UNKNOWN_DIGIT ? UNKNOWN : undefined;
    value = value * 10 + digit;
  }
  if (first === end) return undefined;
  if (end - first > MAX_EXACT_DIGITS) {
    return (BigInt(new TextDecoder().decode(bytes.subarray(start, end))) >> BigInt(bit)) & 1n ? HIGH : LOW;
  }
  // Rounding down gives the bits of a negative number in two's complement.
  return Math.floor((first > start ? -value : value) / 2 ** Math.min(bit, 64)) % 2 === 0 ? LOW : HIGH;
}

/** One bit of the number in a cell. Undefined when the cell holds no number in that radix. */
export function wordBit(
  bytes: Uint8Array,
  start: number,
  end: number,
  radix: Word['radix'],
  bit: number,
): Level | undefined {
  if (radix === 10) return decimalBit(bytes, start, end, bit);
  const digitSize = 31 - Math.clz32(radix);
  const hasPrefix = end - start > 2 && bytes[start] === ZERO && bytes[start + 1] === PREFIX_LETTERS[radix];
  let level: Level = LOW;
  let place = 0;
  for (let at = end - 1; at >= (hasPrefix ? start + 2 : start); at--) {
    if (bytes[at] === SPACE && radix !== 256) continue;
    const digit = radix === 256 ? bytes[at] : DIGITS[bytes[at]];
    if (digit >= radix && digit !== UNKNOWN_DIGIT) return undefined;
    if (bit >= place && bit < place + digitSize)
      level = digit >= radix ? UNKNOWN : (((digit >> (bit - place)) & 1) as Level);
    place += digitSize;
  }
  return level;
}
