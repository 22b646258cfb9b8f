import { FLOATING, HIGH, type Level, LOW, UNKNOWN } from '../../signal/signal.ts';
import { parseDuration, parseFrequency, type Picoseconds } from '../../signal/time.ts';
import type { ValueKind } from './line-reader.ts';

function within(
  value: number | undefined,
  least: number,
  most = Number.MAX_SAFE_INTEGER,
): number | undefined {
  return value !== undefined && value >= least && value <= most ? value : undefined;
}

/** One of a table's words, which stands for its value. */
export function named<T>(table: Readonly<Record<string, T>>): ValueKind<T> {
  const words = Object.keys(table);
  const values = new Map(Object.entries(table));
  return {
    expected: words.join(', ').replace(/, (?=[^,]*$)/, ' or '),
    words,
    parse: (text) => values.get(text.toLowerCase()),
  };
}

export function oneOf<const T extends string>(...words: readonly T[]): ValueKind<T> {
  return named(Object.fromEntries(words.map((word) => [word, word])));
}

export function count(what: string, least = 0): ValueKind<number> {
  return {
    expected: `a number of ${what}${least > 0 ? `, ${least} or more` : ''}`,
    parse: (text) => (/^(\d+|0x[\da-f]+)$/i.test(text) ? within(Number(text), least) : undefined),
  };
}

export function orAuto(kind: ValueKind<Picoseconds>): ValueKind<Picoseconds | 'auto'> {
  return {
    expected: `"auto" or ${kind.expected}`,
    words: ['auto'],
    parse: (text) => (text.toLowerCase() === 'auto' ? 'auto' : kind.parse(text)),
  };
}

export const TIME: ValueKind<Picoseconds> = {
  expected: 'a time from 0 to 2.5 hours with its unit, such as 5ns',
  parse: (text) => within(parseDuration(text), 0),
};

export const POSITIVE_TIME: ValueKind<Picoseconds> = {
  expected: 'a time from 1ps to 2.5 hours with its unit, such as 100ns',
  parse: (text) => within(parseDuration(text), 1),
};

export const SIGNED_TIME: ValueKind<Picoseconds> = {
  expected: 'a time such as +2ns or -500ps',
  parse: parseDuration,
};

export const FREQUENCY: ValueKind<number> = {
  expected: 'a frequency from 1Hz to 5GHz, such as 50MHz',
  parse: (text) => within(parseFrequency(text), 1, 5e9),
};

export const SAMPLE_RATE: ValueKind<number> = {
  expected: 'a sample rate from 1S/s to 1000GS/s, such as 25MS/s',
  parse: (text) => within(parseFrequency(text), 1, 1e12),
};

export const PERCENTAGE: ValueKind<number> = {
  expected: 'a percentage from 1% to 99%',
  parse: (text) => within(Number(/^([\d.]+) *%$/.exec(text)?.[1]), 1, 99),
};

/** A bare "100" could be meant as hex or as decimal, so it is refused. */
export const ADDRESS: ValueKind<number> = {
  expected: 'an address from 0x000000 to 0xFFFFFFF, written like 0x100 or 100h',
  parse(text) {
    const match = /^(?:0x([\da-f]+)|([\da-f]+)h|(0*\d))$/i.exec(text);
    return match ? within(parseInt(match[1] ?? match[2] ?? match[3], 16), 0, 0xfffffff) : undefined;
  },
};

export const LEVEL = named<Level>({ low: LOW, high: HIGH, x: UNKNOWN, z: FLOATING });
