import type { Settings } from '../settings.ts';
import type { LineReader, ValueKind } from './line-reader.ts';
import { FREQUENCY, named, oneOf, orAuto, PERCENTAGE, POSITIVE_TIME, TIME } from './values.ts';

export const SETTING_VALUES: { readonly [Name in keyof Settings]: ValueKind<Settings[Name]> } = {
  clock: FREQUENCY,
  duty: PERCENTAGE,
  mode: named({ 0: 0, 1: 1, 2: 2, 3: 3 }),
  'cs-setup': orAuto(TIME),
  'cs-hold': orAuto(TIME),
  'cs-gap': orAuto(POSITIVE_TIME),
  'si-delay': TIME,
  'board-delay': TIME,
  'host-setup': TIME,
  'host-hold': TIME,
  sampling: oneOf('ordinary', 'rapids'),
};

export const SETTING_NAMES = Object.keys(SETTING_VALUES) as (keyof Settings)[];

/** Reads the value that follows a setting's name. */
export function readSetting(name: keyof Settings, reader: LineReader): Partial<Settings> {
  return { [name]: reader.read<unknown>(SETTING_VALUES[name]) };
}
