import { PIN_NAMES } from '../signal/trace.ts';
import type { CheckedFile } from './checked-file.ts';

/** What a report says of a scenario, where it would say how a capture was read. */
export const SCENARIO_ORIGIN: Pick<CheckedFile, 'format' | 'pins' | 'pinReasons' | 'otherSelects'> = {
  format: 'scenario',
  pins: Object.fromEntries(PIN_NAMES.map((pin) => [pin, pin.toUpperCase()])),
  pinReasons: {},
  otherSelects: [],
};
