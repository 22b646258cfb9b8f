import { CAPACITY } from '../../signal/capacity.ts';
import { SPACE } from '../ascii.ts';
import type { Cutting } from '../pieces.ts';

/** Every byte up to the space separates tokens. */
export const WORDS: Cutting = {
  isBreak: (byte) => byte <= SPACE,
  maxLength: CAPACITY.wordBytes,
  tooLong: 'a word is longer than 16 MB, which is the limit.',
};

export function tokenEnd(bytes: Uint8Array, start: number): number {
  let end = start;
  while (bytes[end] > SPACE) end++;
  return end;
}
