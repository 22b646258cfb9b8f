/** Whole picoseconds. A number holds 2.5 hours of them exactly. May be negative, before a trigger. */
export type Picoseconds = number;

export const NS = 1e3;
export const US = 1e6;
export const MS = 1e9;
export const SECOND = 1e12;

export interface TimeSpan {
  readonly start: Picoseconds;
  readonly end: Picoseconds;
}

type Scale = readonly (readonly [unit: string, size: number])[];

export const TIME_SCALE: Scale = [
  ['s', SECOND],
  ['ms', MS],
  ['µs', US],
  ['ns', NS],
  ['ps', 1],
];
const FREQUENCY_PREFIXES: Scale = [
  ['G', 1e9],
  ['M', 1e6],
  ['k', 1e3],
  ['', 1],
];

const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const DURATION = new RegExp(String.raw`^(${NUMBER})\s*([pnuµμm]?s)?$`, 'i');
const FREQUENCY = new RegExp(String.raw`^(${NUMBER})\s*([kmg]?)(?:hz|sa?/s)$`, 'i');

/** Reads "2.5ns" or "10 us". Only zero may go without a unit. Undefined when the text is no duration. */
export function parseDuration(text: string): Picoseconds | undefined {
  const match = DURATION.exec(text.trim());
  if (!match) return undefined;
  const value = Number(match[1]);
  if (!match[2]) return value === 0 ? 0 : undefined;
  const unit = match[2].toLowerCase().replace(/[uμ]/, 'µ');
  const time = Math.round(value * (TIME_SCALE.find(([name]) => name === unit)?.[1] ?? NaN));
  return Number.isSafeInteger(time) ? time + 0 : undefined;
}

/** Reads "85MHz" or "24 MS/s" as hertz. Undefined when the text is no positive frequency. */
export function parseFrequency(text: string): number | undefined {
  const match = FREQUENCY.exec(text.trim());
  if (!match) return undefined;
  const prefix = FREQUENCY_PREFIXES.find(([name]) => name.toLowerCase() === match[2].toLowerCase());
  const hertz = Number((Number(match[1]) * (prefix?.[1] ?? NaN)).toPrecision(15));
  return hertz > 0 && Number.isFinite(hertz) ? hertz : undefined;
}

function formatScaled(value: number, scale: Scale, digits: number): string {
  const rounded = Number(value.toPrecision(digits));
  const [unit, size] = scale.find(([, step]) => Math.abs(rounded) >= step) ?? scale[scale.length - 1];
  return `${Number((value / size).toPrecision(digits))} ${unit}`;
}

/** "1.5 ns". With 16 `digits` nothing is rounded away. */
export function formatDuration(time: Picoseconds, digits = 5): string {
  return time === 0 ? '0 ns' : formatScaled(time, TIME_SCALE, digits);
}

/** "62.5 MHz". */
export function formatFrequency(hertz: number, digits = 5): string {
  return `${formatScaled(hertz, FREQUENCY_PREFIXES, digits)}Hz`;
}

/** "25 MS/s", from the sample period. */
export function formatSampleRate(period: Picoseconds): string {
  return `${formatScaled(SECOND / period, FREQUENCY_PREFIXES, 4)}S/s`;
}
