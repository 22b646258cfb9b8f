import { type AnalogSignal, crossingTime, sampleTime } from '../../signal/analog.ts';
import { constantSignal, HIGH, LOW, type Signal, UNKNOWN } from '../../signal/signal.ts';
import { SignalBuilder } from '../../signal/signal-builder.ts';
import type { Voltages } from '../format.ts';
import { FULL_SWING, type RestingLevels, VoltageSpread } from './levels.ts';

/** A change counts once the voltage is past the threshold by this share of the swing. */
const HYSTERESIS = 0.1;
/** Beside a channel that swings this many times as far, a small swing is crosstalk. */
const CROSSTALK_RATIO = 3;
/** For flat channels with nothing to compare them to: between low and high in every family from 1.2 V up. */
const FALLBACK_THRESHOLD = 0.7;

interface Digitized {
  readonly signal: Signal;
  readonly analog: AnalogSignal;
}

function edgesOf(analog: AnalogSignal): Signal {
  const { volts, low, high, threshold } = analog;
  const band = HYSTERESIS * (high - low);
  const upper = threshold + Math.min(band, Math.abs(high - threshold) / 2);
  const lower = threshold - Math.min(band, Math.abs(threshold - low) / 2);
  const start = volts.findIndex((value) => !Number.isNaN(value));
  let isHigh = volts[start] >= threshold;
  let isAbove = isHigh;
  const builder = new SignalBuilder(isHigh ? HIGH : LOW);
  // Noise crosses the threshold several times on one edge, which is then put midway between the first and the last.
  let first = NaN;
  let last = NaN;
  const end = volts.findLastIndex((value) => !Number.isNaN(value));
  for (let i = start + 1; i <= end; i++) {
    const value = volts[i];
    if (Number.isNaN(value)) {
      // Nothing is known of the pin from the first missing sample to the next one that is there.
      builder.set(Math.round(sampleTime(analog, i)), UNKNOWN);
      while (Number.isNaN(volts[i])) i++;
      isHigh = isAbove = volts[i] >= threshold;
      builder.set(Math.round(sampleTime(analog, i)), isHigh ? HIGH : LOW);
      first = NaN;
      continue;
    }
    if (isAbove ? value < threshold : value >= threshold) {
      isAbove = !isAbove;
      last = Number.isFinite(volts[i - 1]) ? crossingTime(analog, i - 1, threshold) : sampleTime(analog, i);
      if (Number.isNaN(first)) first = last;
    }
    if (!(value >= upper || value < lower)) continue;
    if (isAbove !== isHigh) builder.set(Math.round((first + last) / 2), isAbove ? HIGH : LOW);
    isHigh = isAbove;
    first = NaN;
  }
  return builder.build();
}

const swingOf = (levels: RestingLevels | undefined): number => (levels ? levels.high - levels.low : 0);
const middleOf = ({ low, high }: RestingLevels): number => (low + high) / 2;

/** Turns the channels of one capture into logic levels. Flat ones are judged by those that move. */
export function digitize(channels: readonly Voltages[], givenThreshold?: number): Digitized[] {
  const spreads = channels.map(({ volts }) => new VoltageSpread(volts));
  const found = spreads.map((spread) => spread.restingLevels());
  const widest = Math.max(...found.map(swingOf));
  const isLogic = (levels: RestingLevels): boolean =>
    givenThreshold !== undefined ||
    (levels.low < levels.high / 2 && swingOf(levels) >= Math.min(FULL_SWING, widest / CROSSTALK_RATIO));
  const resting = found.map((levels) => (levels && isLogic(levels) ? levels : undefined));
  const typical = resting.find(Boolean);
  return channels.map((voltages, i) => {
    const levels = resting[i];
    const reference = levels ?? typical;
    const threshold = givenThreshold ?? (reference ? middleOf(reference) : FALLBACK_THRESHOLD);
    if (levels) {
      const analog = { ...voltages, ...levels, threshold };
      return { analog, signal: edgesOf(analog) };
    }
    const { count, median } = spreads[i];
    const { low = 0, high = 2 * threshold } = typical ?? {};
    const analog = { ...voltages, low, high, threshold };
    if (count === 0) return { analog, signal: constantSignal(UNKNOWN) };
    if (count === voltages.volts.length)
      return { analog, signal: constantSignal(median >= threshold ? HIGH : LOW) };
    // Levelled out, the channel keeps its gaps and gains no edge.
    const volts = analog.volts.map((value) => (Number.isNaN(value) ? NaN : median));
    return { analog, signal: edgesOf({ ...analog, volts }) };
  });
}

/** The longest step between two samples, which bounds the doubt in an interval. */
export function samplePeriodOf({ times, period }: Voltages): number {
  if (!times) return period;
  let longest = 0;
  for (let i = 1; i < times.length; i++) longest = Math.max(longest, times[i] - times[i - 1]);
  return longest;
}
