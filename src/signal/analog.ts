import { countUpTo } from './search.ts';
import type { Picoseconds } from './time.ts';

/** The voltage on a pin, from which its logic level was derived. */
export interface AnalogSignal {
  readonly volts: Float32Array;
  /** The time of the first sample, and the step between samples, which need not be whole picoseconds. */
  readonly start: Picoseconds;
  readonly period: number;
  /** Each sample's time, when they are not evenly spaced. */
  readonly times?: Float64Array;
  /** The levels that the pin rests at, and the voltage at which it counts as changing between them. */
  readonly low: number;
  readonly high: number;
  readonly threshold: number;
}

export function sampleTime({ times, start, period }: AnalogSignal, index: number): number {
  return times ? times[index] : start + index * period;
}

/** The last sample at or before `time`, or else the first. */
export function sampleAt(analog: AnalogSignal, time: Picoseconds): number {
  const { times, start, period, volts } = analog;
  const index = times ? countUpTo(times, time) - 1 : Math.floor((time - start) / period);
  return Math.max(0, Math.min(volts.length - 1, index));
}

/** When the line from sample `index` to the next one passes `level`. */
export function crossingTime(analog: AnalogSignal, index: number, level: number): number {
  const { volts } = analog;
  const from = sampleTime(analog, index);
  return (
    from +
    ((level - volts[index]) / (volts[index + 1] - volts[index])) * (sampleTime(analog, index + 1) - from)
  );
}
