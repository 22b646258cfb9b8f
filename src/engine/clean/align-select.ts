// A host may raise CS within nanoseconds of its last clock. Samples then show the two in any order, and the data pins
// let go before that clock has read them.
import { countUpTo, levelAt } from '../../signal/search.ts';
import { LOW, type Signal } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { isFromAnalyzer, type Trace } from '../../signal/trace.ts';
import { Frames } from './frames.ts';
import { ONE_SAMPLE } from './glitches.ts';
import { DATA_PINS } from './lanes.ts';

/** Where just the last clock is missing from whole bytes, the CS edge is moved past it. The same goes for the first. */
function withLostClocks(frames: Frames, slack: Picoseconds): Frames {
  const { trace } = frames;
  const { cs, sck } = trace.pins;
  let times: Float64Array | undefined;
  for (const frame of frames.notable) {
    const clocks = frames.clocks(frame);
    const perByte = frames.isWide(frame) ? 2 : 8;
    if (clocks % perByte < Math.max(1, perByte - 2) || frames.isCut(frame)) continue;
    const stretch = frames.stretch[frame];
    const first = frames.firstRise(frame);
    const riseAt = (clock: number): Picoseconds => sck.times[first + 2 * clock] ?? NaN;
    // A clock that runs on beyond that one is a real fault.
    const isLone = (clock: number, step: number): boolean =>
      !(Math.abs(riseAt(clock + step) - riseAt(clock)) < 2 * (riseAt(1) - riseAt(0))) ||
      levelAt(cs, riseAt(clock + step) + step * slack) === LOW;
    const missesLast =
      riseAt(clocks) - frames.end(frame) <= slack &&
      riseAt(clocks) + 1 < (cs.times[stretch + 1] ?? trace.end) &&
      isLone(clocks, 1);
    const missesFirst =
      frames.start(frame) - riseAt(-1) <= slack &&
      riseAt(-1) - 1 > (cs.times[stretch - 2] ?? trace.start) &&
      isLone(-1, -1);
    const missing = perByte - (clocks % perByte);
    if (Number(missesLast) + Number(missesFirst) < missing) continue;
    times ??= cs.times.slice();
    if (missesLast) times[stretch] = riseAt(clocks) + 1;
    if (missesFirst && (missing === 2 || !missesLast)) times[stretch - 1] = riseAt(-1) - 1;
  }
  return times ? new Frames({ ...trace, pins: { ...trace.pins, cs: { ...cs, times } } }) : frames;
}

/** The pin with each change that comes with CS's rise, and too late to be the last bit, moved past that bit's clock. */
function withLastBits(pin: Signal, { pins }: Trace, lastRises: number[], slack: Picoseconds): Signal {
  const times = pin.times.slice();
  for (const rise of lastRises) {
    const [fallTime, riseTime] = pins.sck.times.subarray(rise - 1, rise + 1);
    const edge = countUpTo(times, riseTime) - 1;
    if (times[edge] >= riseTime - slack && times[edge] > fallTime + slack) times[edge] = riseTime + 1;
  }
  return { ...pin, times };
}

/** The frames with the edges around CS's in the order that a working bus has them. */
export function alignSelect(sampled: Frames): Frames {
  const { resolution } = sampled.trace;
  if (!isFromAnalyzer(resolution)) return sampled;
  const slack = ONE_SAMPLE * resolution.ps;
  const frames = withLostClocks(sampled, slack);
  const { trace } = frames;
  const { cs, sck } = trace.pins;
  const lastRises: number[] = [];
  for (const frame of frames.notable) {
    const edge = frames.endEdge[frame] - 1;
    const isTight = sck.levels[edge] !== LOW && cs.times[frames.stretch[frame]] - sck.times[edge] <= slack;
    if (isTight && frames.clocks(frame) >= (frames.isQpi(frame) ? 2 : 8)) lastRises.push(edge);
  }
  if (lastRises.length === 0) return frames;
  const pins = { ...trace.pins };
  for (const name of DATA_PINS)
    if (pins[name]) pins[name] = withLastBits(pins[name], trace, lastRises, slack);
  return new Frames({ ...trace, pins });
}
