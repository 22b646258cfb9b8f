import type { AnalogSignal } from './analog.ts';
import { sliceSignal } from './search.ts';
import type { Signal } from './signal.ts';
import type { Picoseconds, TimeSpan } from './time.ts';

export const PIN_NAMES = ['cs', 'sck', 'si', 'so', 'hold', 'wp'] as const;
export type PinName = (typeof PIN_NAMES)[number];

/** IO0 to IO3. The highest lane in use carries the most significant bit. */
export const LANE_PINS = ['si', 'so', 'wp', 'hold'] as const;
export type DataPin = (typeof LANE_PINS)[number];

/** The flash's pins. Only CS and SCK are required. */
export type Pins = Readonly<Record<'cs' | 'sck', Signal> & Partial<Record<PinName, Signal>>>;

/** The channel of a capture that each pin was taken from. */
export type PinAssignment = Partial<Record<PinName, string>>;

/** An interval measured as m really lies within m ± `ps`. */
export interface Resolution {
  /** The sample period, or 0 for exact times. */
  readonly ps: Picoseconds;
  readonly source: 'user' | 'file' | 'simulator' | 'grid' | 'scenario';
}

/** The levels at the flash's pins over a span of time. Every change lies after `start`, and none after `end`. */
export interface Trace extends TimeSpan {
  readonly pins: Pins;
  readonly resolution: Resolution;
  /** The voltages of the pins that were captured as analog. */
  readonly analog?: Readonly<Partial<Record<PinName, AnalogSignal>>>;
  /** The chip selects of other devices on the same clock, active low. */
  readonly otherSelects?: readonly { readonly name: string; readonly signal: Signal }[];
  /** The pins show only what the host drives, as in a scenario, so the model adds the flash's side. */
  readonly hostOnly?: boolean;
}

/** The logic levels from `start` to `end`, without a copy. */
export function sliceTrace(trace: Trace, start: Picoseconds, end: Picoseconds): Trace {
  const pins = Object.entries(trace.pins).map(([pin, signal]) => [pin, sliceSignal(signal, start, end)]);
  const otherSelects = trace.otherSelects?.map(({ name, signal }) => ({
    name,
    signal: sliceSignal(signal, start, end),
  }));
  return {
    ...trace,
    start,
    end,
    pins: Object.fromEntries(pins) as Pins,
    analog: undefined,
    ...(otherSelects && { otherSelects }),
  };
}

/** Whether an instrument took the samples, so that a channel may also be a sample early or late against another. */
export function isFromAnalyzer({ ps, source }: Resolution): boolean {
  return ps > 0 && (source === 'file' || source === 'grid');
}
