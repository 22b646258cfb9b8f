// What a cell holds, judged from its text. Only the first rows of a table are looked at in this way.
import { FLOATING, HIGH, type Level, LOW, UNKNOWN } from '../../signal/signal.ts';
import { NumberScanner } from './number.ts';
import { StampScanner } from './stamp.ts';
import { timeUnit, type UnitReader, voltUnit } from './units.ts';

const LEVEL_WORDS: readonly (readonly [RegExp, Level])[] = [
  [/^(0|l|lo|low|false|off)$/i, LOW],
  [/^(1|h|hi|high|true|on)$/i, HIGH],
  [/^(x|u|-|\?|nan|n\/a|#n\/a|null)$/i, UNKNOWN],
  [/^(z|hi-?z)$/i, FLOATING],
];

const encoder = new TextEncoder();

export function levelOfWord(text: string): Level | undefined {
  return LEVEL_WORDS.find(([pattern]) => pattern.test(text))?.[1];
}

function scan(text: string, readUnit: UnitReader): NumberScanner | undefined {
  if (!/^[-+−.,]{0,2}\d/.test(text)) return undefined;
  // Marks that can only be between groups of digits say nothing about whether this is a number.
  const bytes = encoder.encode(text.replace(/[.,](?=\d{3}[.,]\d)/g, ''));
  const scanner = new NumberScanner(readUnit);
  return scanner.scan(bytes, 0, bytes.length) ? scanner : undefined;
}

export function asVolts(text: string): NumberScanner | undefined {
  return scan(text, voltUnit);
}

export function asTime(text: string): NumberScanner | undefined {
  return scan(text, timeUnit);
}

export function isStamp(text: string): boolean {
  if (!text.includes(':')) return false;
  const bytes = encoder.encode(text);
  return new StampScanner().scan(bytes, 0, bytes.length);
}

export function isTime(text: string): boolean {
  return asTime(text) !== undefined || isStamp(text);
}

export function isValue(text: string): boolean {
  return levelOfWord(text) !== undefined || isTime(text) || asVolts(text) !== undefined;
}

/** Whether cells could be times: they never fall, and are more than a level that goes from 0 to 1. */
export function isRising(cells: readonly string[]): boolean {
  if (cells.length === 0 || !cells.every(isTime)) return false;
  if (cells.some((cell) => isStamp(cell) || asTime(cell)?.hasUnit)) return true;
  const values = cells.map((cell) => asTime(cell)?.value ?? NaN);
  const isSorted = values.every((value, i) => i === 0 || value >= values[i - 1]);
  const changes = new Set(values).size - 1;
  return (
    isSorted &&
    changes > 0 &&
    changes >= cells.length / 4 &&
    values.some((value) => value !== 0 && value !== 1)
  );
}
