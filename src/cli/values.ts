import { InputError } from '../signal/input-error.ts';
import { parseDuration, parseFrequency, type Picoseconds, SECOND } from '../signal/time.ts';
import { PIN_NAMES, type PinAssignment } from '../signal/trace.ts';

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

export function parseResolution(text: string): Picoseconds {
  const rate = parseFrequency(text);
  return rate === undefined ? timeOption('--resolution')(text) : Math.round(SECOND / rate);
}

export function parseThreshold(text: string): number {
  const [, amount, milli] = /^\s*([-+]?(?:\d+\.?\d*|\.\d+))\s*(m?)V\s*$/i.exec(text) ?? [];
  if (amount) return Number(amount) / (milli ? 1000 : 1);
  throw new InputError(`--threshold needs a voltage with its unit, such as 0.9V or 900mV, not "${text}".`);
}

/** A comma starts a new assignment only before `name=`, so a channel's name may hold commas. */
export function parsePins(text: string, earlier: PinAssignment = {}): PinAssignment {
  const pins = { ...earlier };
  for (const assignment of text.split(/,(?=\s*\w+\s*=)/)) {
    const [, name = '', channel = ''] = /^\s*(\w+)\s*=(.*)$/s.exec(assignment) ?? [];
    const pin = PIN_NAMES.find((candidate) => candidate === name.toLowerCase());
    if (!pin) {
      throw new InputError(
        `--pins takes PIN=CHANNEL pairs, where PIN is one of ${PIN_NAMES.join(', ')}; not "${assignment}".`,
      );
    }
    pins[pin] = channel.trim();
  }
  return pins;
}
