import { ticks } from 'd3';
import { type NumericSetting, SETTING_RANGES } from '../../../src/host/edit/setting-ranges.ts';
import { type Settings, timingOf } from '../../../src/host/settings.ts';
import type { Limits } from '../../../src/parts/limits.ts';
import type { TimingSymbol } from '../../../src/parts/parameters.ts';
import { NS } from '../../../src/signal/time.ts';

/** How far each axis reaches at first, which is past where a fast flash fails, and the limit that it must show. */
const SPANS: Readonly<Record<NumericSetting, readonly [top: number, limit?: TimingSymbol]>> = {
  clock: [120e6, 'fMAX'],
  duty: [100],
  'cs-setup': [12 * NS, 'tCSLS'],
  'cs-hold': [12 * NS, 'tCSLH'],
  'cs-gap': [120 * NS, 'tCSH'],
  'si-delay': [12 * NS],
  'board-delay': [5 * NS],
  'host-setup': [12 * NS],
  'host-hold': [12 * NS],
};

/** With `auto` worked out. */
export function valueOfSetting(key: NumericSetting, settings: Settings): number {
  const { csSetup, csHold, csGap } = timingOf(settings);
  return { ...settings, 'cs-setup': csSetup, 'cs-hold': csHold, 'cs-gap': csGap }[key];
}

/** An axis doubles until it shows the user's value and the limit. From `least` on, so that a click never shrinks it. */
export function reachOf(key: NumericSetting, settings: Settings, limits: Limits, least = 0): number {
  const [first, symbol] = SPANS[key];
  const limit = symbol && limits[symbol];
  const value = settings[key];
  const needed = Math.max(least, value === 'auto' ? 0 : value, 1.1 * (limit?.hertz ?? limit?.ps ?? 0));
  return first * 2 ** Math.max(0, Math.ceil(Math.log2(needed / first)));
}

/** About `count` round values that the setting may take, up to `reach`. */
export function valuesUpTo(key: NumericSetting, reach: number, count: number): number[] {
  const values = ticks(0, reach, count);
  if (key === 'duty') return values.slice(1, -1);
  return SETTING_RANGES[key].min > 0 ? values.slice(1) : values;
}
