import { tickStep } from 'd3';
import { parseSetting } from '../../src/host/edit/settings.ts';
import { type NumericSetting, SETTING_RANGES } from '../../src/host/edit/setting-ranges.ts';
import type { Settings } from '../../src/host/settings.ts';
import { formatDuration, formatFrequency } from '../../src/signal/time.ts';
import { clamp } from '../../src/render/clamp.ts';

/** The positions of a slider's thumb, from 0. */
export const POSITIONS = 1000;
/** About how many round values a linear slider has. A logarithmic one has those with two digits. */
const LINEAR_STOPS = 100;
/** So that each whole MHz is a stop, past 100 MHz too. */
const LARGEST_LOG_STEP = 1e6;

// The sliders are on the first screen, which has no room for the 10 kB of d3's scales.
export function positionOf(key: NumericSetting, value: number): number {
  const { min, max, scale } = SETTING_RANGES[key];
  const within = clamp(value, min, max);
  return (
    POSITIONS *
    (scale === 'log' ? Math.log(within / min) / Math.log(max / min) : (within - min) / (max - min))
  );
}

function exactValueAt(key: NumericSetting, position: number): number {
  const { min, max, scale } = SETTING_RANGES[key];
  const share = clamp(position / POSITIONS, 0, 1);
  return scale === 'log' ? min * (max / min) ** share : min + (max - min) * share;
}

function stepAt(key: NumericSetting, value: number): number {
  const { min, max, scale } = SETTING_RANGES[key];
  if (scale === 'linear') return tickStep(min, max, LINEAR_STOPS);
  return Math.min(10 ** (Math.floor(Math.log10(value)) - 1), LARGEST_LOG_STEP);
}

/** The round value at a position. */
export function valueAt(key: NumericSetting, position: number): number {
  const value = exactValueAt(key, position);
  const step = stepAt(key, value);
  return step * Math.round(value / step);
}

/** The round value so many stops on, within the slider's range. */
export function stepped(key: NumericSetting, value: number, stops: number): number {
  const { min, max } = SETTING_RANGES[key];
  const confine = (each: number): number => clamp(each, min, max);
  const step = stepAt(key, confine(value + Math.sign(stops)));
  return confine(step * ((stops > 0 ? Math.floor(value / step) : Math.ceil(value / step)) + stops));
}

export function formatSetting(key: NumericSetting, value: number): string {
  const { unit } = SETTING_RANGES[key];
  if (unit === '%') return `${Number(value.toPrecision(4))} %`;
  return unit === 'Hz' ? formatFrequency(value) : formatDuration(Math.round(value));
}

/** A number with no unit is in MHz, ns or percent. Throws a ScenarioError. */
export function readTyped(key: NumericSetting, text: string): Settings[NumericSetting] {
  const typed = text.trim().replace(/^auto\b.*/i, 'auto');
  const unit = { Hz: 'MHz', ps: 'ns', '%': '%' }[SETTING_RANGES[key].unit];
  return parseSetting(key, /^[\d.]+$/.test(typed) ? typed + unit : typed);
}
