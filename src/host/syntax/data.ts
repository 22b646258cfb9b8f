import { formatCount } from '../../signal/count.ts';
import { InputError } from '../../signal/input-error.ts';
import { MAX_CLOCKS } from '../size.ts';
import type { ValueKind } from './line-reader.ts';

/** One data token: a level for each bit, most significant first, and how often they are sent. */
export interface Data {
  readonly bits: Uint8Array;
  readonly times: number;
}

/** In the order of their Level values. */
const LEVEL_LETTERS = '01xz';
const ESCAPES: Readonly<Record<string, number>> = { n: 10, r: 13, t: 9, '0': 0, '"': 34, '\\': 92 };
const UTF8 = new TextEncoder();

export function bitsOfBytes(bytes: readonly number[]): Uint8Array {
  const bits = new Uint8Array(bytes.length * 8);
  for (let i = 0; i < bits.length; i++) bits[i] = (bytes[i >> 3] >> (7 - (i & 7))) & 1;
  return bits;
}

function bitsOfLetters(letters: string): Uint8Array {
  return Uint8Array.from(letters, (letter) => LEVEL_LETTERS.indexOf(letter));
}

function bytesOfText(quoted: string): number[] {
  if (!/^"(?:[^"\\]|\\.)*"$/s.test(quoted)) throw new InputError('This text has no closing quote.');
  const pieces = quoted.slice(1, -1).matchAll(/\\x([\da-fA-F]{2})|\\(.)|[^\\]+/gs);
  const bytes = [...pieces].flatMap(([plain, hex, escape]) => {
    if (hex) return parseInt(hex, 16);
    if (!escape) return [...UTF8.encode(plain)];
    if (escape in ESCAPES) return ESCAPES[escape];
    throw new InputError(String.raw`${plain} is not an escape. Text may use \n \r \t \0 \" \\ and \x41.`);
  });
  if (bytes.length === 0) throw new InputError('This text is empty.');
  return bytes;
}

function bytesOfRange(first: number, last: number): number[] {
  return Array.from({ length: Math.abs(last - first) + 1 }, (_, i) => (first < last ? first + i : first - i));
}

function bitsOf(text: string): Uint8Array | undefined {
  if (text.startsWith('"')) return bitsOfBytes(bytesOfText(text));
  const word = text.toLowerCase();
  const hex = /^(?:([\da-f]{2})h?|0x((?:[\da-f]{2})+))$/.exec(word);
  if (hex) return bitsOfBytes(Array.from((hex[1] ?? hex[2]).matchAll(/../g), ([pair]) => parseInt(pair, 16)));
  if (/^0b[01xz]+$/.test(word)) return bitsOfLetters(word.slice(2));
  if (word === 'xx' || word === 'zz') return bitsOfLetters(word.repeat(4));
  const range = /^([\da-f]{2})\.\.([\da-f]{2})$/.exec(word);
  return range ? bitsOfBytes(bytesOfRange(parseInt(range[1], 16), parseInt(range[2], 16))) : undefined;
}

export const DATA: ValueKind<Data> = {
  expected: 'data such as 48, FF*16, 0b101 or "text"',
  parse(text) {
    const repeat = /\*(\d+)$/.exec(text);
    const bits = bitsOf(text.slice(0, repeat?.index));
    const times = Number(repeat?.[1] ?? 1);
    if (bits && (times < 1 || times > MAX_CLOCKS)) {
      throw new InputError(`Data can be repeated from 1 to ${formatCount(MAX_CLOCKS)} times.`);
    }
    return bits && { bits, times };
  },
};

/** Data that is whole bytes of 0 and 1, before any repeat. */
export const BYTES: ValueKind<{ readonly bytes: Uint8Array; readonly times: number }> = {
  expected: 'whole bytes such as 48, FF*16 or "text"',
  parse(text) {
    const data = DATA.parse(text);
    if (!data || data.bits.length % 8 !== 0 || data.bits.some((level) => level > 1)) return undefined;
    const bytes = new Uint8Array(data.bits.length / 8);
    data.bits.forEach((bit, i) => (bytes[i >> 3] |= bit << (7 - (i & 7))));
    return { bytes, times: data.times };
  },
};
