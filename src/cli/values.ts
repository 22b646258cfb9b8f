import { InputError } from '../signal/input-error.ts';
import { parseDuration, type Picoseconds } from '../signal/time.ts';

export function timeOption(flag: string, { signed = false } = {}): (text: string) => Picoseconds {
  return (text) => {
    const time = parseDuration(text);
    if (time !== undefined && (signed || time >= 0)) return time;
    throw new InputError(`${flag} needs a time with its unit, such as 2ns, not "${text}".`);
  };
}

export function wholeNumberOption(flag: string): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text)) return Number(text);
    throw new InputError(`${flag} needs a whole number, not "${text}".`);
  };
}
