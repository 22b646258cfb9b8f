// Finds frames that the host never sent as such: noise as the power comes or goes, and the recording's own start.
import { isFlashOpcode } from '../../parts/any-flash.ts';
import { changesIn, countUpTo } from '../../signal/search.ts';
import type { Picoseconds, TimeSpan } from '../../signal/time.ts';
import type { Frames } from './frames.ts';
import { ONE_SAMPLE } from './glitches.ts';
import { outagesOf } from './power.ts';

/** No host gives up on a command this early. */
const MOST_STRAY_CLOCKS = 2;
/** In a first byte, the longest pulse over the shortest of its level, a sample aside. Even a bit-banged clock is steadier. */
const UNEVEN = 3;

function hasUnevenClock(frames: Frames, frame: number): boolean {
  const { pins, resolution } = frames.trace;
  const first = frames.firstRise(frame);
  const edges = pins.sck.times.subarray(first, Math.min(first + 15, frames.endEdge[frame]));
  return [0, 1].some((level) => {
    const widths = edges
      .subarray(1)
      .map((time, index) => time - edges[index])
      .filter((_, index) => index % 2 === level);
    // An interrupt may stretch one.
    const longest = widths.sort().at(widths.length > 4 ? -2 : -1) ?? 0;
    return longest > UNEVEN * widths[0] + resolution.ps;
  });
}

/** Whether a host sent it, rightly or wrongly: it is a whole command of several bytes, or its first byte has a steady clock. */
function isOrderly(frames: Frames, frame: number): boolean {
  const clocks = frames.clocks(frame);
  if (frames.isQpi(frame) && (frames.command(frame) || frames.opcode[frame] < 0) && clocks > 1)
    return clocks > 2 || !hasUnevenClock(frames, frame);
  return (
    clocks >= 8 &&
    ((clocks > 8 && (clocks % 8 === 0 || frames.isContinued(frame)) && frames.command(frame) !== undefined) ||
      !hasUnevenClock(frames, frame))
  );
}

/** The frames between the last command before a stretch of CS and the first after it. */
function framesAround(frames: Frames, stretch: number): [first: number, end: number] {
  const isCommand = (frame: number): boolean =>
    frames.command(frame) !== undefined && isOrderly(frames, frame);
  let first = countUpTo(frames.stretch, stretch - 1, 0, frames.count);
  let end = first;
  while (first > 0 && !isCommand(first - 1)) first--;
  while (end < frames.count && !isCommand(end)) end++;
  // With no command at all, nothing tells noise from traffic.
  return first === 0 && end === frames.count ? [0, 0] : [first, end];
}

/** Near the start or an outage, any frame without a proper first byte. Elsewhere, only one with next to no clocks. */
export function noiseFrames(frames: Frames, outages: readonly number[]): number[] {
  if (frames.trace.hostOnly) return [];
  const ramps = [0, ...outages].map((stretch) => framesAround(frames, stretch));
  const isOnRamp = (frame: number): boolean => ramps.some(([first, end]) => frame >= first && frame < end);
  return frames.whereNotable((frame) => {
    const clocks = frames.clocks(frame);
    if ((clocks > MOST_STRAY_CLOCKS && !isOnRamp(frame)) || frames.isCut(frame) || isOrderly(frames, frame))
      return false;
    // Boot code leaves QPI mode with two clocks of ones, and a Write Enable may lose its last clocks.
    const isDeliberate = clocks === 2 ? frames.isAllOnes(frame) : clocks === 6 || clocks === 7;
    return !isDeliberate || hasUnevenClock(frames, frame);
  });
}

const WRITE_ENABLE = 0x06;
/** With which a host goes on after continuous reads: an enable, a status, an ID or a plain read. */
const FIRST_COMMANDS = [WRITE_ENABLE, 0x05, 0x9f, 0x90, 0xab, 0x03, 0x0b];

/**
 * The frames with which a trace opens, if they are no commands. The chip may be in continuous read, where they have
 * no opcode. Frames of whole bytes count only if commands follow, since a faulty host's go on in the same way.
 */
export function raggedOpening(frames: Frames): number[] {
  const isRagged = (frame: number): boolean => frames.clocks(frame) % 8 !== 0;
  const isOdd = (frame: number): boolean =>
    frames.clocks(frame) > 16 - 8 * Number(isRagged(frame)) &&
    !frames.isQpi(frame) &&
    !frames.isContinued(frame) &&
    frames.opcode[frame] !== WRITE_ENABLE &&
    (!frames.command(frame) ||
      frames.stretch[frame] === 0 ||
      (frame > 0 && isRagged(frame) && frames.clocks(frame) === frames.clocks(frame - 1)));
  // Once two frames have no opcode, the next is hardly a rare command.
  const goesOn = (frame: number): boolean =>
    frame >= 2 &&
    frames.clocks(frame) > 8 &&
    !frames.isAllOnes(frame) &&
    !frames.isQpi(frame) &&
    !frames.isContinued(frame) &&
    !FIRST_COMMANDS.includes(frames.opcode[frame]);
  const opening: number[] = [];
  while (opening.length < frames.count && (isOdd(opening.length) || goesOn(opening.length)))
    opening.push(opening.length);
  const end = opening.length;
  const endsInCommand = end < frames.count && (frames.command(end) !== undefined || frames.isAllOnes(end));
  const firstWhole = opening.findIndex((frame) => !isRagged(frame));
  const doubted = endsInCommand || firstWhole < 0 || firstWhole >= 2 ? opening : opening.slice(0, firstWhole);
  // One such frame may be the last of its run. SO carries half of it, and would be still in a write.
  const { so } = frames.trace.pins;
  const isLastOfRun =
    doubted.length === 1 &&
    isRagged(0) &&
    so !== undefined &&
    changesIn(so, frames.start(0), frames.riseTime(0, 32)) > 2;
  return (doubted.length > 1 || isLastOfRun) && !frames.trace.hostOnly ? doubted : [];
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
  if (frames.command(0)) return isUnlikeNext && (setupOf(0) <= slack || frames.clocks(0) % 8 !== 0);
  const jumpsWithCs = firstChanges.some((time) => time <= jump + slack);
  return (
    isUnlikeNext ||
    (jumpsWithCs && !isFlashOpcode(frames.opcode[0]) && hasNext && frames.command(1) !== undefined)
  );
}

/** Tells what happens among the host's own frames from what comes with noise, an outage or a jump of the pins. */
export function trafficTest(frames: Frames): (span: TimeSpan) => boolean {
  const skipped = Number(frames.stretch[0] === 0 || startsWithinFrame(frames));
  const [first] = frames.where((frame) => frame >= skipped && isOrderly(frames, frame), 1);
  const from = first === undefined ? -Infinity : frames.start(first);
  const outages = outagesOf(frames);
  const strays = new Set([...outages, ...noiseFrames(frames, outages).map((frame) => frames.stretch[frame])]);
  return ({ start }) => start >= from && !strays.has(countUpTo(frames.trace.pins.cs.times, start - 1));
}
