import { HIGH, LOW, type Signal } from '../../signal/signal.ts';
import { SignalBuilder } from '../../signal/signal-builder.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { FULL_SWING } from '../analog/levels.ts';
import type { Voltages } from '../format.ts';

/** Rows that share a time are taken for even samples if there are more than this, and no pause is as many samples long. */
const COARSE_ROWS = 100;
/** The share of a period by which even samples may stray. */
const JITTER = 0.01;

/** Whether times lie on even steps but for their rounding, so that they need not be kept. */
function isEven(times: Float64Array, period: number, tick: Picoseconds): boolean {
  let [shortest, longest, furthest] = [Infinity, 0, 0];
  for (let i = 1; i < times.length; i++) {
    shortest = Math.min(shortest, times[i] - times[i - 1]);
    longest = Math.max(longest, times[i] - times[i - 1]);
    furthest = Math.max(furthest, Math.abs(times[i] - times[0] - i * period));
  }
  // Rows that share a time were rounded to a step longer than a sample.
  const isCoarse = shortest === 0 && longest < COARSE_ROWS * period && times.length > COARSE_ROWS;
  return furthest <= (isCoarse ? longest : Math.max(1, JITTER * period, Math.min(tick, period / 2)));
}

/** Uneven rows of just two voltages are a list of changes. A ramp from row to row would move every edge. */
function asSteps(volts: Float32Array, times: Float64Array): Signal | undefined {
  const [first] = volts;
  const other = volts.find((value) => value !== first);
  if (other === undefined || volts.some((value) => value !== first && value !== other)) return undefined;
  // Two voltages close together are the flicker of a pin at rest.
  if (Math.abs(first - other) < FULL_SWING) return undefined;
  const high = Math.max(first, other);
  const builder = new SignalBuilder(first === high ? HIGH : LOW);
  volts.forEach((value, i) => builder.set(times[i], value === high ? HIGH : LOW));
  return builder.build();
}

/** A column of voltages with its rows' times. NaN marks a row without a value. */
export function voltagesOf(volts: Float32Array, times: Float64Array, tick: Picoseconds): Voltages | Signal {
  const [start] = times;
  const period = times.length > 1 ? (times[times.length - 1] - start) / (times.length - 1) : tick;
  if (isEven(times, period, tick)) return { volts, start, period };
  return asSteps(volts, times) ?? { volts, start, period, times };
}
