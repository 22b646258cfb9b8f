// Mutations of bytes, of text, and of JSON values.
import type { Random } from './random.ts';

const INTEGERS = [0n, 1n, 2n, 127n, 128n, 255n, 65535n, 2n ** 31n, 2n ** 32n - 1n, 2n ** 53n, 2n ** 63n, -1n];
const FLOATS = [0, -0, -1, 1e-300, 1e-13, 0.3, 9007, -9007, 1e12, 3e38, 1e300, Infinity, -Infinity, NaN];
const NUMBERS = [
  ...'0 1 -1 2 7 255 0.5 -0 0.0000000000001 9007 -9007 999999999 2147483648 4294967296'.split(' '),
  ...'9007199254740991 9007199254740993 18446744073709551616'.split(' '),
  ...'1e-400 1e-13 9.9e37 1e308 -1e308 1e999'.split(' '),
  '9'.repeat(400),
  '',
];
const WORDS = [
  ...'" \' \\ , ; : # $ [ ] { } ( * .. - = / x z inf -inf ∞ µ __proto__ constructor toString'.split(' '),
  ...['\n', '\r', '\t', ' ', '\0', '\x1b[2J', '\u202e', '\ufeff', '😀'],
];
const VALUES = [null, true, '', [], {}, [[]], [null], -1, 0, 0.5, 3, 256, 2 ** 31, 2 ** 53, 1e308, ...WORDS];

function repeated<T>(value: T, random: Random, mutate: (value: T) => T) {
  let result = mutate(value);
  while (random.oneIn(2)) result = mutate(result);
  return result;
}

function changeBytes(original: Uint8Array, random: Random): Uint8Array {
  const bytes = Buffer.from(original);
  const at = random.below(bytes.length);
  const end = at + 1 + random.below(random.pick([1, 8, 64]));
  const splice = (insert: Uint8Array, resume: number) =>
    Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(resume)]);
  const field = Buffer.alloc(8);
  switch (random.below(12)) {
    case 0:
      return bytes.subarray(0, at);
    case 1:
      return splice(field.subarray(8), end);
    case 2:
      return splice(bytes.subarray(at, end), at);
    case 3:
      return splice(bytes.subarray(random.below(bytes.length)).subarray(0, end - at), end);
    case 4:
    case 5: {
      field.writeBigUInt64LE(BigInt.asUintN(64, random.pick(INTEGERS)));
      const integer = field.subarray(0, random.pick([1, 2, 4, 8]));
      bytes.set((random.oneIn(3) ? integer.reverse() : integer).subarray(0, bytes.length - at), at);
      return bytes;
    }
    case 6: {
      const size = field[random.oneIn(2) ? 'writeFloatLE' : 'writeDoubleLE'](random.pick(FLOATS));
      field.copy(bytes, at - (at % 4), 0, size);
      return bytes;
    }
    case 7:
    case 8:
      bytes[at] += random.pick([-2, -1, 1, 2]);
      return bytes;
    default:
      bytes[at] ^= random.oneIn(2) ? 1 << random.below(8) : random.below(256);
      return bytes;
  }
}

export function mutateBytes(bytes: Uint8Array, random: Random) {
  return new Uint8Array(repeated(bytes, random, (value) => changeBytes(value, random)));
}

/** Replaces one match. The first ones are favoured, since headers decide how the rest is read. */
function swap(
  text: string,
  pattern: RegExp,
  random: Random,
  replace: (old: string, all: string[]) => string,
) {
  const all = text.match(pattern) ?? [];
  let before = random.below(random.oneIn(3) ? Math.min(all.length, 12) : all.length);
  return text.replace(pattern, (old) => (before-- === 0 ? replace(old, all) : old));
}

function changeText(text: string, random: Random, vocabulary: readonly string[]) {
  const tokens = /[\w$.+-]+|[^]/gu;
  switch (random.below(8)) {
    case 0:
    case 1:
      return swap(text, /\d+(\.\d+)?(e[+-]?\d+)?/gi, random, () => random.pick(NUMBERS));
    case 2:
      return swap(text, /.*\n/g, random, (line, all) =>
        random.pick(['', line + line, random.pick(all) + line]),
      );
    case 3:
      return swap(text, /[\w$.+-]+/g, random, (_, all) => random.pick(all));
    case 4:
      return swap(text, tokens, random, (token) => random.pick(['', token]) + random.pick(WORDS));
    case 5:
      return swap(text, tokens, random, (token) => token.repeat(random.pick([0, 0, 2, 40])));
    case 6:
      return swap(text, /\s|$/g, random, (space) => `${space}${random.pick(vocabulary)}${space}`);
    default:
      return Buffer.from(changeBytes(Buffer.from(text), random)).toString();
  }
}

export function mutateText(text: string, random: Random, vocabulary: readonly string[] = WORDS) {
  return repeated(text, random, (value) => changeText(value, random, vocabulary));
}

function changeValue(value: unknown, random: Random): unknown {
  if (typeof value === 'string' && !random.oneIn(3)) return mutateText(value, random);
  const keys = typeof value === 'object' && value ? Object.keys(value) : [];
  if (keys.length === 0 || random.oneIn(12)) return random.pick(VALUES);
  const copy = (Array.isArray(value) ? [...value] : { ...(value as object) }) as Record<string, unknown>;
  const key = random.pick(keys);
  if (random.oneIn(8)) Reflect.deleteProperty(copy, key);
  else copy[key] = random.oneIn(8) ? copy[random.pick(keys)] : changeValue(copy[key], random);
  return copy;
}

/** Mostly keeps the syntax, so that the checks behind it are reached. */
export function mutateJson(value: object, random: Random) {
  if (random.oneIn(4)) return mutateText(JSON.stringify(value, null, 1), random);
  return JSON.stringify(repeated<unknown>(value, random, (inner) => changeValue(inner, random)));
}
