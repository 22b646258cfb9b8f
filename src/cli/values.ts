import { InputError } from '../signal/input-error.ts';
import { parseDuration, type Picoseconds } from '../signal/time.ts';

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function timeOption(flag: string, { signed = false } = {}): (text: string) => Picoseconds {
  return (text) => {
    const time = parseDuration(text);
    if (time !== undefined && (signed || time >= 0)) return time;
    throw new InputError(`${flag} needs a time with its unit, such as 2ns, not "${text}".`);
  };
}
