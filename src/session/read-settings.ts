import { MOST_DUMMY_CLOCKS } from '../parts/forms.ts';
import { atPlace, InputError } from '../signal/input-error.ts';
import { parseDuration, parseFrequency, type Picoseconds, SECOND } from '../signal/time.ts';
import { PIN_NAMES, type PinAssignment } from '../signal/trace.ts';

/** Parses a setting's text. The message of an InputError then starts with `name`, such as that of a flag. */
export function parseNamed<Text, T>(name: string, text: Text, parse: (text: Text) => T): T {
  return atPlace(name, () => parse(text));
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

/** Reads counts by opcode, such as "EB=8,0Bh=6". */
export function parseDummyClocks(text: string): Record<number, number> {
  const entries = text.split(',').map((pair) => {
    const [, opcode, count] = /^\s*(?:0x)?([\da-f]{2})h?\s*=\s*(\d+)\s*$/i.exec(pair) ?? [];
    if (opcode && Number(count) <= MOST_DUMMY_CLOCKS) return [parseInt(opcode, 16), Number(count)] as const;
    throw new InputError(
      `write an opcode in hex and a count from 0 to ${MOST_DUMMY_CLOCKS}, such as EB=8, not "${pair}".`,
    );
  });
  return Object.fromEntries(entries);
}

/** From a time or a sample rate. A rate is never rounded to 0, which would stand for an exact trace. */
export function samplePeriodOf(text: string): Picoseconds | undefined {
  const hertz = parseFrequency(text);
  const ps = hertz === undefined ? parseDuration(text) : Math.round(SECOND / hertz) || undefined;
  return ps !== undefined && ps >= 0 && Number.isSafeInteger(ps) ? ps : undefined;
}

export function parseResolution(text: string): Picoseconds {
  const period = samplePeriodOf(text);
  if (period !== undefined) return period;
  throw new InputError(`write a time or a sample rate, such as 2ns or 500MS/s, not "${text}".`);
}

export function voltsOf(text: string): number | undefined {
  const [, amount, milli] = /^([-+]?(?:\d+\.?\d*|\.\d+))\s*(m?)V$/i.exec(text.trim()) ?? [];
  return amount ? Number(amount) / (milli ? 1000 : 1) : undefined;
}

export function parseThreshold(text: string): number {
  const volts = voltsOf(text);
  if (volts !== undefined) return volts;
  throw new InputError(`write a voltage with its unit, such as 0.9V or 900mV, not "${text}".`);
}
