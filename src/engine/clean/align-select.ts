import { levelAt } from '../../signal/search.ts';
import { LOW } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { isFromAnalyzer } from '../../signal/trace.ts';
import { Frames } from './frames.ts';
import { ONE_SAMPLE } from './glitches.ts';

/**
 * A host may raise CS within nanoseconds of its last clock, and skew can then show the two in the wrong order. Where
 * just that one clock is missing from whole bytes, the CS edge is moved past it. The same goes for the first clock.
 */
export function alignSelect(frames: Frames): Frames {
  const { trace } = frames;
  if (!isFromAnalyzer(trace.resolution)) return frames;
  const { cs, sck } = trace.pins;
  const slack = ONE_SAMPLE * trace.resolution.ps;
  let times: Float64Array | undefined;
  for (let frame = 0; frame < frames.count; frame++) {
    const clocks = frames.clocks(frame);
    if (clocks % 8 < 6 || frames.isCut(frame)) continue;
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
    const missing = 8 - (clocks % 8);
    if (Number(missesLast) + Number(missesFirst) < missing) continue;
    times ??= cs.times.slice();
    if (missesLast) times[stretch] = riseAt(clocks) + 1;
    if (missesFirst && (missing === 2 || !missesLast)) times[stretch - 1] = riseAt(-1) - 1;
  }
  return times ? new Frames({ ...trace, pins: { ...trace.pins, cs: { ...cs, times } } }) : frames;
}
