import { NS, US } from '../../signal/time.ts';
import type { Settings } from '../settings.ts';

export type NumericSetting = Exclude<keyof Settings, 'mode' | 'sampling'>;

/** What a slider or a plot offers. The language accepts more. */
interface SettingRange {
  readonly label: string;
  /** Of the setting's value, and so of `min` and `max`. */
  readonly unit: 'Hz' | '%' | 'ps';
  readonly min: number;
  readonly max: number;
  readonly scale: 'linear' | 'log';
}

export const SETTING_RANGES: Readonly<Record<NumericSetting, SettingRange>> = {
  clock: { label: 'Clock', unit: 'Hz', min: 1e6, max: 200e6, scale: 'log' },
  duty: { label: 'Duty cycle', unit: '%', min: 5, max: 95, scale: 'linear' },
  'cs-setup': { label: 'CS setup', unit: 'ps', min: NS, max: US, scale: 'log' },
  'cs-hold': { label: 'CS hold', unit: 'ps', min: NS, max: US, scale: 'log' },
  'cs-gap': { label: 'CS gap', unit: 'ps', min: 10 * NS, max: 10 * US, scale: 'log' },
  'si-delay': { label: 'SI delay', unit: 'ps', min: 0, max: 50 * NS, scale: 'linear' },
  'board-delay': { label: 'Board delay', unit: 'ps', min: 0, max: 10 * NS, scale: 'linear' },
  'host-setup': { label: 'Host setup', unit: 'ps', min: 0, max: 20 * NS, scale: 'linear' },
  'host-hold': { label: 'Host hold', unit: 'ps', min: 0, max: 20 * NS, scale: 'linear' },
};
