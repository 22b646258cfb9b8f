import type { Capture } from '../formats/read-capture.ts';
import { PIN_NAMES } from '../signal/trace.ts';

export type Origin = Pick<Capture, 'format' | 'pins' | 'pinReasons' | 'otherSelects'>;

/** What a report says of a scenario, where it would say how a capture was read. */
export const SCENARIO_ORIGIN: Origin = {
  format: 'scenario',
  pins: Object.fromEntries(PIN_NAMES.map((pin) => [pin, pin.toUpperCase()])),
  pinReasons: {},
  otherSelects: [],
};
