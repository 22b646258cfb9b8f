// Finds frames that the host never sent as such: noise as the power comes or goes, and the recording's own start.
import { isFlashOpcode } from '../../parts/any-flash.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Frames } from './frames.ts';
import { ONE_SAMPLE } from './glitches.ts';

/** No host gives up on a command this early. */
const MOST_STRAY_CLOCKS = 2;
/** The longest period of a first byte over its shortest, a sample aside. Even a bit-banged clock is steadier. */
const UNEVEN = 3;

function hasUnevenClock(frames: Frames, frame: number): boolean {
  const periods = Array.from(
    { length: Math.min(7, frames.clocks(frame) - 1) },
    (_, clock) => frames.riseTime(frame, clock + 1) - frames.riseTime(frame, clock),
  );
  return Math.max(...periods) > UNEVEN * Math.min(...periods) + frames.trace.resolution.ps;
}

/** Before the first command, any frame without a proper first byte. After it, only one with next to no clocks. */
export function noiseFrames(frames: Frames): number[] {
  if (frames.trace.hostOnly) return [];
  const isClean = (frame: number): boolean => frames.clocks(frame) >= 8 && !hasUnevenClock(frames, frame);
  const [firstCommand = 0] = frames.where(
    (frame) => frames.command(frame) !== undefined && isClean(frame),
    1,
  );
  return frames.where((frame) => {
    const clocks = frames.clocks(frame);
    if (frame >= firstCommand && clocks > MOST_STRAY_CLOCKS) return false;
    if (frames.isCut(frame) || isClean(frame)) return false;
    // Boot code leaves QPI mode with two clocks of ones, and a Write Enable may lose its last clocks.
    const isDeliberate = clocks === 2 ? frames.isAllOnes(frame) : clocks === 6 || clocks === 7;
    return hasUnevenClock(frames, frame) || !(isDeliberate || frames.command(frame));
  });
}

/**
 * Some recordings open with made-up levels, and all pins then jump to their real ones at once. Where that happens
 * within a frame, CS seems to fall.
 */
export function startsWithinFrame(frames: Frames): boolean {
  const { pins, resolution, hostOnly } = frames.trace;
  if (hostOnly || frames.count === 0 || frames.stretch[0] !== 1) return false;
  const slack = ONE_SAMPLE * resolution.ps;
  const jump = frames.start(0);
  const firstChanges = [pins.sck, pins.si, pins.so].map((pin) => pin?.times.at(0) ?? Infinity);
  if (firstChanges.some((time) => time < jump - slack)) return false;

  const setupOf = (frame: number): Picoseconds =>
    pins.sck.times[frames.firstEdge[frame]] - frames.start(frame);
  const modeOf = (frame: number): number => pins.sck.levels[frames.firstEdge[frame]];
  const hasNext = frames.count > 1;
  const isUnlikeNext = hasNext && (modeOf(0) !== modeOf(1) || setupOf(0) < setupOf(1) / 2 - slack);
  if (frames.command(0)) return isUnlikeNext && setupOf(0) <= slack;
  const jumpsWithCs = firstChanges.some((time) => time <= jump + slack);
  return (
    isUnlikeNext ||
    (jumpsWithCs && !isFlashOpcode(frames.opcode[0]) && hasNext && frames.command(1) !== undefined)
  );
}
