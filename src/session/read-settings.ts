import { InputError } from '../signal/input-error.ts';
import { parseDuration, parseFrequency, type Picoseconds, SECOND } from '../signal/time.ts';
import { PIN_NAMES, type PinAssignment } from '../signal/trace.ts';

/** Parses a setting's text. The message of an InputError then starts with `name`, such as that of a flag. */
export function parseNamed<T>(name: string, text: string, parse: (text: string) => T): T {
  try {
    return parse(text);
  } catch (error) {
    if (error instanceof InputError) error.message = `${name}: ${error.message}`;
    throw error;
  }
}

/** A comma starts a new assignment only before `name=`, so a channel's name may hold commas. */
export function parsePins(text: string): PinAssignment {
  const entries = text.split(/,(?=\s*\w+\s*=)/).map((pair) => {
    const [name, ...channel] = pair.split('=');
    const pin = PIN_NAMES.find((known) => known === name.trim().toLowerCase());
    if (pin && channel.length > 0) return [pin, channel.join('=').trim()] as const;
    throw new InputError(`write PIN=CHANNEL, with a PIN of ${PIN_NAMES.join(', ')}, not "${pair}".`);
  });
  return Object.fromEntries(entries);
}

export function parseResolution(text: string): Picoseconds {
  const time = parseDuration(text) ?? Math.round(SECOND / (parseFrequency(text) ?? NaN));
  if (time >= 0 && Number.isSafeInteger(time)) return time;
  throw new InputError(`write a time or a sample rate, such as 2ns or 500MS/s, not "${text}".`);
}

export function parseThreshold(text: string): number {
  const [, amount, milli] = /^([-+]?(?:\d+\.?\d*|\.\d+))\s*(m?)V$/i.exec(text.trim()) ?? [];
  if (amount) return Number(amount) / (milli ? 1000 : 1);
  throw new InputError(`write a voltage with its unit, such as 0.9V or 900mV, not "${text}".`);
}
