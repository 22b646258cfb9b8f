import { COLON, COMMA, MINUS, PLUS, POINT, UPPER_Z, ZERO } from '../ascii.ts';
import { isDigit, scaled } from './number.ts';

const DATE_LENGTH = '2026-01-30T'.length;
const TIME_LENGTH = '14:06:09'.length;

function digitsAt(bytes: Uint8Array, start: number, count: number): number {
  let value = 0;
  for (let at = start; at < start + count; at++)
    value = isDigit(bytes[at]) ? value * 10 + bytes[at] - ZERO : NaN;
  return value;
}

/** Seconds ahead of UTC, from nothing, "Z", "+01", "+0100" or "+01:00". NaN from anything else. */
function zoneAt(bytes: Uint8Array, at: number, end: number): number {
  const length = end - at;
  if (length === 0 || (length === 1 && bytes[at] === UPPER_Z)) return 0;
  if ((bytes[at] !== PLUS && bytes[at] !== MINUS) || length < 3 || length > 6) return NaN;
  const minutes = 60 * digitsAt(bytes, at + 1, 2) + (length > 3 ? digitsAt(bytes, end - 2, 2) : 0);
  return bytes[at] === MINUS ? -60 * minutes : 60 * minutes;
}

/** Reads an ISO 8601 time, with or without its date. A Date would keep only the milliseconds. */
export class StampScanner {
  seconds = 0;
  /** Of the second that has begun. */
  picoseconds = 0;
  decimals = 0;

  /** False when the bytes are no such time. */
  scan(bytes: Uint8Array, start: number, end: number): boolean {
    const hasDate = bytes[start + 4] === MINUS && bytes[start + 7] === MINUS;
    let at = hasDate ? start + DATE_LENGTH : start;
    if (at + TIME_LENGTH > end || bytes[at + 2] !== COLON || bytes[at + 5] !== COLON) return false;
    const day = hasDate
      ? Date.UTC(digitsAt(bytes, start, 4), digitsAt(bytes, start + 5, 2) - 1, digitsAt(bytes, start + 8, 2))
      : 0;
    const clock =
      3600 * digitsAt(bytes, at, 2) + 60 * digitsAt(bytes, at + 3, 2) + digitsAt(bytes, at + 6, 2);
    at += TIME_LENGTH;
    this.decimals = 0;
    if (at < end && (bytes[at] === POINT || bytes[at] === COMMA)) {
      for (at++; at + this.decimals < end && isDigit(bytes[at + this.decimals]);) this.decimals++;
    }
    const kept = Math.min(this.decimals, 15);
    this.picoseconds = Math.round(scaled(digitsAt(bytes, at, kept), 12 - kept));
    this.seconds = day / 1000 + clock - zoneAt(bytes, at + this.decimals, end);
    return !Number.isNaN(this.seconds);
  }
}
