import { CAPACITY } from '../../signal/capacity.ts';
import { SPACE } from '../ascii.ts';
import { type Cutting, isLineBreak } from '../pieces.ts';
import { decodeText } from '../text.ts';

/** Every byte up to the space separates tokens. */
export const WORDS: Cutting = {
  isBreak: (byte) => byte <= SPACE,
  maxLength: CAPACITY.wordBytes,
  tooLong: 'a word is longer than 16 MB, which is the limit.',
};

/** For a dump with readings, which only their whole line tells from values. */
export const WHOLE_LINES: Cutting = {
  isBreak: isLineBreak,
  maxLength: CAPACITY.wordBytes,
  tooLong: "it is longer than 16 MB, the limit for a line of sigrok's dumps.",
};

const READING = /: -?(\d+([.,]\d+)?|inf|nan)( |$)/;

export function tokenEnd(bytes: Uint8Array, start: number): number {
  let end = start;
  while (bytes[end] > SPACE) end++;
  return end;
}

/** The end of the line at `start` if it is an analog reading, such as "SCK: 3.3 V DC", and else `start`. */
export function readingEnd(lines: Uint8Array, start: number): number {
  if (start > 0 && !isLineBreak(lines[start - 1])) return start;
  let end = start;
  while (!isLineBreak(lines[end])) end++;
  return READING.test(decodeText(lines.subarray(start, end))) ? end : start;
}
