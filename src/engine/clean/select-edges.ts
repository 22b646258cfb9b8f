// Finds the frames whose CS edges the samples may not show truly.
import { isFlashOpcode, loosestLimit, wholeCommand } from '../../parts/any-flash.ts';
import { layoutOf } from '../../parts/part.ts';
import { HIGH } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Trace } from '../../signal/trace.ts';
import type { Frames } from './frames.ts';
import { type Glitches, ONE_SAMPLE } from './glitches.ts';

/** Whether a legal host's CS can rise and fall again between two samples. */
export function canHideGap({ resolution }: Trace): boolean {
  return resolution.ps > (loosestLimit('tCSH')?.ps ?? 0);
}

/**
 * CS falls in the sample of an SCK rise which may have come first, as when a host sets the clock's idle level just
 * before it selects. The clock count tells: it is one over whole bytes, or the last rise is as uncertain.
 */
export function uncertainStarts(frames: Frames): number[] {
  const { times, levels } = frames.trace.pins.sck;
  const risesAt = (edge: number, time: Picoseconds): boolean => times[edge] === time && levels[edge] === HIGH;
  return frames.where((frame) => {
    if (!risesAt(frames.firstEdge[frame], frames.start(frame)) || frames.isCut(frame)) return false;
    const spare = frames.clocks(frame) % 8;
    return spare === 1 || (spare === 0 && risesAt(frames.endEdge[frame], frames.end(frame)));
  });
}

/** Whether CS is ever high for just one sample after a command, spikes aside. */
function hasOneSampleGap(frames: Frames, spikes: Glitches['cs']): boolean {
  const isSpike = new Set(spikes);
  const longest = ONE_SAMPLE * frames.trace.resolution.ps;
  const isBrief = (frame: number): boolean =>
    frame + 1 < frames.count &&
    frames.start(frame + 1) - frames.end(frame) <= longest &&
    frames.clocks(frame) >= 8 &&
    !isSpike.has(frames.stretch[frame]);
  return frames.where(isBrief, 1).length > 0;
}

/**
 * Frames that look like two: after whole bytes the clock pauses, and an opcode follows. That counts where the host is
 * seen to raise CS for just one sample, and else only for a frame that makes no sense as one command.
 */
export function hiddenGaps(frames: Frames, spikes: Glitches['cs']): number[] {
  const { trace } = frames;
  const { si } = trace.pins;
  const isHasty = hasOneSampleGap(frames, spikes);
  if (!si || !(isHasty || canHideGap(trace))) return [];
  const pausesBefore = (frame: number, clock: number): boolean => {
    const [next, last, earlier] = [0, 1, 2].map((back) => frames.riseTime(frame, clock - back));
    return next - last - (last - earlier) > ONE_SAMPLE * trace.resolution.ps;
  };
  return frames.where((frame) => {
    if (!isHasty && (frames.command(frame) || frames.clocks(frame) % 8 !== 0)) return false;
    for (let clock = 8; clock + 7 <= frames.clocks(frame); clock += 8) {
      const mayEnd = isHasty || wholeCommand(frames.opcode[frame], clock) !== undefined;
      if (mayEnd && pausesBefore(frame, clock) && isFlashOpcode(frames.byte(si, frame, clock))) return true;
    }
    return false;
  });
}

/** Reads in which the clock pauses for longer than between its first bytes, and the filler then turns into an opcode. */
export function talkativeReads(frames: Frames): number[] {
  const { trace } = frames;
  const { si } = trace.pins;
  if (!si || !canHideGap(trace)) return [];
  return frames.where((frame) => {
    const clocks = frames.clocks(frame);
    const read = clocks < 24 ? undefined : frames.command(frame);
    if (read?.data !== 'out' || read.dataLanes > 1) return false;
    const gapBefore = (clock: number): Picoseconds =>
      frames.riseTime(frame, clock) - frames.riseTime(frame, clock - 1);
    const longestUsual = gapBefore(8) + ONE_SAMPLE * trace.resolution.ps;
    for (let clock = layoutOf(read).data + 8; clock + 8 <= clocks; clock += 8) {
      if (gapBefore(clock) <= longestUsual) continue;
      const [filler, next] = [frames.byte(si, frame, clock - 8), frames.byte(si, frame, clock)];
      if (next !== filler && wholeCommand(next, clocks - clock)) return true;
    }
    return false;
  });
}
