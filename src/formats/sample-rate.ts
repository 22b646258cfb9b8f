import { InputError } from '../signal/input-error.ts';
import { SECOND } from '../signal/time.ts';
import type { Recording, Source } from './format.ts';
import { missingTimebase, Timebase } from './timebase.ts';

const SLOWEST_HERTZ = 1e-3;

/** sigrok's spelling, in which "m" too is mega and "Hz" is optional. */
export function parseSampleRate(text: string): number | undefined {
  const match = /^(\d+(?:[.,]\d*)?)\s*([kmgtpe]?)(?:hz)?$/i.exec(text.trim());
  if (!match) return undefined;
  const exponent = match[2] ? 3 + 3 * 'kmgtpe'.indexOf(match[2].toLowerCase()) : 0;
  return Number(`${match[1].replace(',', '.')}e${exponent}`);
}

/** The fastest is a sample every picosecond. */
export function isSampleRate(hertz: number): boolean {
  return hertz >= SLOWEST_HERTZ && hertz <= SECOND;
}

/** From the rate in hertz that a file states, where 0 means that it states none. */
export function timebaseAt(rate: number, { samplePeriod }: Source): Timebase {
  if (isSampleRate(rate)) return new Timebase(SECOND, rate);
  if (!Number.isFinite(rate)) throw new InputError('its sample rate is not a finite number.');
  if (rate !== 0) throw new InputError(`it gives ${rate} Hz as its sample rate, which cannot be right.`);
  if (samplePeriod) return new Timebase(samplePeriod);
  throw missingTimebase('it does not state its sample rate');
}

/** What a known sample rate says about a recording's times. */
export function sampledOn(timebase: Timebase): Pick<Recording, 'tick' | 'resolution'> {
  const tick = Math.ceil(timebase.period);
  return { tick, resolution: { ps: tick, source: 'file' } };
}
