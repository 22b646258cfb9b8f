// Settings that instruments write above the header, such as "Sample rate: 25 MHz".
import { type Picoseconds, SECOND } from '../../signal/time.ts';
import { Timebase } from '../timebase.ts';
import { asTime } from './cells.ts';
import { scaled } from './number.ts';

const LONGEST_INTERVAL_FS = 1e18;
const NUMBER = String.raw`[+-]?\d+(?:[.,]\d+)?(?:e[+-]?\d+)?`;
/** What may stand between a key and its value, Siglent's channel name included. */
const LINK = String.raw`(?: ?[[(](?:s|Hz|Sa?/s)[\])])?[ \t:=,;|]+(?:CH?\d: ?)?`;

/** The number after a key, and the letters after that. */
function setting(text: string, key: string): { number: string; unit: string } | undefined {
  const match = new RegExp(String.raw`\b(?:${key})${LINK}(${NUMBER}) ?([a-zµμ]*)`, 'i').exec(text);
  return match ? { number: match[1].replace(',', '.'), unit: match[2] } : undefined;
}

export function statedNumber(text: string, key: string): number | undefined {
  const found = setting(text, key);
  return found && Number(found.number);
}

export function picosecondsOf(seconds: string): Picoseconds | undefined {
  const time = asTime(seconds);
  return time && Math.round(scaled(time.value, 12));
}

export function samplesEvery(interval: string): Timebase | undefined {
  const femtoseconds = Math.round(scaled(asTime(interval)?.value ?? 0, 15));
  return femtoseconds >= 1000 && femtoseconds <= LONGEST_INTERVAL_FS
    ? new Timebase(femtoseconds, 1000)
    : undefined;
}

/** From a sample interval or a sample rate. */
export function statedSamples(text: string): Timebase | undefined {
  const interval = setting(text, 'sampl(?:e|ing) ?(?:interval|period)|tInc');
  if (interval) return samplesEvery(interval.number + interval.unit);
  const rate = setting(text, 'sampl(?:e|ing) ?(?:rate|frequency)');
  const prefix = rate && /^([kmg]?)(hz|sa?|sps)?$/i.exec(rate.unit)?.[1].toLowerCase();
  if (!rate || prefix === undefined) return undefined;
  const hertz = Number(
    scaled(Number(rate.number), prefix ? 3 + 3 * 'kmg'.indexOf(prefix) : 0).toPrecision(15),
  );
  return hertz >= 1 && hertz <= SECOND ? new Timebase(SECOND, hertz) : undefined;
}
