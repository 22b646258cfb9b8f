// Values as a scenario spells them, in ASCII and with all the digits that the parser would keep.
import { formatDuration, formatFrequency, type Picoseconds } from '../../signal/time.ts';

export function writeTime(time: Picoseconds): string {
  return formatDuration(Math.round(time), 16).replace(' ', '').replace('µ', 'u');
}

/** With its sign, as a `move` has it. */
export function writeShift(time: Picoseconds): string {
  return `${time < 0 ? '-' : '+'}${writeTime(Math.abs(time))}`;
}

export function writeFrequency(hertz: number): string {
  return formatFrequency(hertz, 12).replace(' ', '');
}
