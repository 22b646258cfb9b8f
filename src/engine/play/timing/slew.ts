import { FrameFlag, type TransactionColumns } from '../../../analysis/analysis.ts';
import { judgeInterval } from '../../../analysis/verdict.ts';
import { type AnalogSignal, crossingTime, sampleAt, sampleTime } from '../../../signal/analog.ts';
import { countUpTo } from '../../../signal/search.ts';
import { HIGH } from '../../../signal/signal.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import type { Trace } from '../../../signal/trace.ts';
import type { Frame } from '../bus/frame.ts';
import type { Meter, Meters } from './meter.ts';

/** An edge is timed over the middle of its swing, clear of the slow tails and of ringing. */
const SKIRT = 0.2;

/** Times the edge at `time` from one end of the middle of the swing to the other, within its neighbours. */
function transit(
  sck: AnalogSignal,
  time: Picoseconds,
  rises: boolean,
  after: number,
  before: number,
): [number, number] | undefined {
  const { volts, low, high } = sck;
  const [lower, upper] = [low + SKIRT * (high - low), high - SKIRT * (high - low)];
  const [from, to, sign] = rises ? [lower, upper, 1] : [upper, lower, -1];
  let first = sampleAt(sck, time);
  let last = first;
  while (sign * (volts[first] - from) > 0)
    if (--first < 0 || sampleTime(sck, first + 1) < after) return undefined;
  while (sign * (volts[last] - to) < 0)
    if (++last >= volts.length || sampleTime(sck, last - 1) > before) return undefined;
  return first < last ? [crossingTime(sck, first, from), crossingTime(sck, last - 1, to)] : undefined;
}

/** A slew limit is kept as the longest time that one volt may take, so that it is judged like any other time. */
function record(meter: Meter, [from, to]: [number, number], volts: number, resolution: Picoseconds): void {
  const perVolt = Math.round((to - from) / volts);
  const verdict = meter.limit
    ? judgeInterval('max', meter.limit.ps, perVolt, resolution / volts)
    : 'inconclusive';
  meter.record(verdict, perVolt, Math.round(from), Math.round(to), 1);
}

/** Measures tCLKR and tCLKF on each SCK edge within a frame, where the trace has SCK's voltage. */
export function measureSlew(
  trace: Trace,
  transactions: TransactionColumns,
  meters: Meters,
  context: Frame,
): void {
  const sck = trace.analog?.sck;
  if (!sck || !(sck.high > sck.low)) return;
  const { times, levels } = trace.pins.sck;
  const volts = (1 - 2 * SKIRT) * (sck.high - sck.low);
  for (let index = 0; index < transactions.count; index++) {
    context.index = index;
    context.isTimed = !(transactions.flags[index] & FrameFlag.Noise);
    context.unproven = (transactions.flags[index] & (FrameFlag.CutAtStart | FrameFlag.CutAtEnd)) !== 0;
    for (
      let edge = countUpTo(times, transactions.start[index]);
      times[edge] < transactions.end[index];
      edge++
    ) {
      const rises = levels[edge] === HIGH;
      const span = transit(
        sck,
        times[edge],
        rises,
        times[edge - 1] ?? -Infinity,
        times[edge + 1] ?? Infinity,
      );
      if (span) record(rises ? meters.tCLKR : meters.tCLKF, span, volts, trace.resolution.ps);
    }
  }
}
