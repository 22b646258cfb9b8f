import { APOSTROPHE, COMMA, LOWER_CASE, LOWER_E, MINUS, NINE, PLUS, POINT, SPACE, ZERO } from '../ascii.ts';
import type { UnitReader } from './units.ts';
import { WordCache } from './word-cache.ts';

/** Digits past this are dropped from a fraction, which then still is a whole number that a double holds. */
const MAX_FRACTION = 9e14;
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

export function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= NINE;
}

/** `value` times a power of ten. Division keeps it exact where multiplying by 0.001 would not. */
export function scaled(value: number, power: number): number {
  if (power < 0) return value / (POWERS[-power] ?? 10 ** -power);
  return value * (POWERS[power] ?? 10 ** power);
}

/** The length of a space or an apostrophe between groups of digits, or 0. Either may be typographic. */
function spacerAt(bytes: Uint8Array, at: number): number {
  const byte = bytes[at];
  if (byte === SPACE || byte === APOSTROPHE || byte === 0xa0) return 1;
  if (byte === 0xc2 && bytes[at + 1] === 0xa0) return 2;
  return byte === 0xe2 && bytes[at + 1] === 0x80 && [0x89, 0x99, 0xaf].includes(bytes[at + 2]) ? 3 : 0;
}

function isGroupOfThree(bytes: Uint8Array, at: number, end: number): boolean {
  if (at + 3 > end || (at + 3 < end && isDigit(bytes[at + 3]))) return false;
  return isDigit(bytes[at]) && isDigit(bytes[at + 1]) && isDigit(bytes[at + 2]);
}

/**
 * Reads a decimal number from bytes and keeps its parts, so that no digit is lost to floating point.
 * The number is sign × (whole + fraction / 10^decimals) × 10^exponent of the base unit.
 */
export class NumberScanner {
  sign = 1;
  whole = 0;
  fraction = 0;
  decimals = 0;
  exponent = 0;
  hasUnit = false;
  private readonly units: WordCache<number>;

  /** `unit` is for cells that name none. A point or a comma is the decimal mark, unless it is `grouping`. */
  constructor(
    readUnit: UnitReader,
    private readonly unit = 0,
    private readonly grouping = -1,
  ) {
    this.units = new WordCache(readUnit);
  }

  get value(): number {
    const { exponent } = this;
    return this.sign * (scaled(this.whole, exponent) + scaled(this.fraction, exponent - this.decimals));
  }

  /** False when the bytes are no number. */
  scan(bytes: Uint8Array, start: number, end: number): boolean {
    let at = start;
    const isMinusSign = bytes[at] === 0xe2 && bytes[at + 1] === 0x88 && bytes[at + 2] === 0x92;
    this.sign = isMinusSign || bytes[at] === MINUS ? -1 : 1;
    if (isMinusSign) at += 3;
    else if (bytes[at] === MINUS || bytes[at] === PLUS) at++;
    const first = at;
    let whole = 0;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) whole = whole * 10 + digit;
      else {
        const spacer = whole === 0 ? 0 : bytes[at] === this.grouping ? 1 : spacerAt(bytes, at);
        if (spacer === 0 || !isGroupOfThree(bytes, at + spacer, end)) break;
        at += spacer - 1;
      }
    }
    this.whole = whole;
    this.fraction = this.decimals = 0;
    const hasWhole = at > first;
    if (at < end && (bytes[at] === POINT || bytes[at] === COMMA)) at = this.scanFraction(bytes, at + 1, end);
    if (!hasWhole && this.decimals === 0) return false;
    this.exponent = this.unit;
    this.hasUnit = false;
    return at === end || this.scanSuffix(bytes, at, end);
  }

  private scanFraction(bytes: Uint8Array, start: number, end: number): number {
    let fraction = 0;
    let decimals = 0;
    let at = start;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit < 0 || digit > 9) {
        const spacer = decimals > 0 && decimals % 3 === 0 ? spacerAt(bytes, at) : 0;
        if (spacer === 0 || at + spacer >= end || !isDigit(bytes[at + spacer])) break;
        at += spacer - 1;
      } else if (fraction < MAX_FRACTION) {
        fraction = fraction * 10 + digit;
        decimals++;
      }
    }
    this.fraction = fraction;
    this.decimals = decimals;
    return at;
  }

  /** An exponent, a unit, or both. */
  private scanSuffix(bytes: Uint8Array, start: number, end: number): boolean {
    let at = start;
    let power = 0;
    if ((bytes[at] | LOWER_CASE) === LOWER_E) {
      const sign = bytes[++at];
      if (sign === MINUS || sign === PLUS) at++;
      if (at >= end || !isDigit(bytes[at])) return false;
      for (; at < end && isDigit(bytes[at]); at++) power = power * 10 + bytes[at] - ZERO;
      if (sign === MINUS) power = -power;
    }
    this.hasUnit = at < end;
    const unit = this.hasUnit ? this.units.read(bytes, at, end) : this.unit;
    this.exponent = power + (unit ?? 0);
    return unit !== undefined;
  }
}
