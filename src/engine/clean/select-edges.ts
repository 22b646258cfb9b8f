// Finds the frames whose CS edges the samples may not show truly.
import { isFlashOpcode, loosestLimit, wholeCommand } from '../../parts/any-flash.ts';
import { layoutOf } from '../../parts/layout.ts';
import { changesIn } from '../../signal/search.ts';
import { HIGH } from '../../signal/signal.ts';
import { NS, type Picoseconds } from '../../signal/time.ts';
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
  return frames.whereNotable((frame) => {
    if (!risesAt(frames.firstEdge[frame], frames.start(frame)) || frames.isCut(frame)) return false;
    const spare = frames.clocks(frame) % 8;
    return spare === 1 || (spare === 0 && risesAt(frames.endEdge[frame], frames.end(frame)));
  });
}

function gapBefore(frames: Frames, frame: number, clock: number): Picoseconds {
  return frames.riseTime(frame, clock) - frames.riseTime(frame, clock - 1);
}

/** Whether CS is ever high for just one sample after a command. What looks like a spike counts if the clock pauses for it. */
function hasOneSampleGap(frames: Frames, spikes: Glitches['cs']): boolean {
  const isSpike = new Set(spikes);
  const longest = ONE_SAMPLE * frames.trace.resolution.ps;
  const pausesAfter = (frame: number): boolean =>
    frames.riseTime(frame + 1, 0) - frames.riseTime(frame, frames.clocks(frame) - 1) >
    gapBefore(frames, frame, 1) + 2 * longest;
  const isBrief = (frame: number): boolean =>
    frame + 1 < frames.count &&
    frames.start(frame + 1) - frames.end(frame) <= longest &&
    frames.clocks(frame) >= 7 &&
    (!isSpike.has(frames.stretch[frame]) || pausesAfter(frame));
  return frames.notable.some(isBrief);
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
  const pausesBefore = (frame: number, clock: number): boolean =>
    gapBefore(frames, frame, clock) - gapBefore(frames, frame, clock - 1) > ONE_SAMPLE * trace.resolution.ps;
  const partsAt = (frame: number, clock: number): boolean => {
    const [next, rest] = [frames.byte(si, frame, clock), frames.clocks(frame) - clock];
    const isUsualPause = rest > 8 && gapBefore(frames, frame, clock) <= gapBefore(frames, frame, clock + 8);
    return (
      !isUsualPause &&
      !!wholeCommand(frames.opcode[frame], clock) &&
      !!(wholeCommand(next, rest) ?? wholeCommand(next, 8))
    );
  };
  const mayPartAt = (frame: number, clock: number): boolean => {
    const [next, whole] = [frames.byte(si, frame, clock), frames.command(frame)];
    if (!whole) return isFlashOpcode(next);
    const isFiller = whole.data === 'out' && next === frames.byte(si, frame, clock - 8);
    return isFlashOpcode(next) && !isFiller && !!wholeCommand(frames.opcode[frame], clock);
  };
  return frames.whereNotable((frame) => {
    if (frames.isWide(frame)) return false;
    const isRagged = frames.clocks(frame) % 8 !== 0;
    if (!isHasty && (frames.command(frame) || isRagged)) return false;
    // A clock may be lost with the gap.
    if (isRagged && frames.clocks(frame) > 8 && (frames.command(frame)?.dataLanes ?? 1) === 1) return true;
    for (let clock = 8; clock + 7 <= frames.clocks(frame); clock += 8) {
      if (pausesBefore(frame, clock) && (isHasty ? mayPartAt : partsAt)(frame, clock)) return true;
    }
    return false;
  });
}

/** Most flashes want CS high for this long. At a coarser rate, even a gap that leaves the clock's pace alone is likely missed. */
const USUAL_GAP = 50 * NS;

/** Reads in which the filler turns into a command, which may have come after a gap that no sample saw. */
export function talkativeReads(frames: Frames): number[] {
  const { trace } = frames;
  const { si } = trace.pins;
  if (!si || !canHideGap(trace)) return [];
  return frames.whereNotable((frame) => {
    const clocks = frames.clocks(frame);
    const read = clocks < 24 ? undefined : frames.command(frame);
    if (read?.data !== 'out' || read.dataLanes > 1 || read.dtr) return false;
    const { data } = layoutOf(read);
    if (changesIn(si, frames.riseTime(frame, data), frames.riseTime(frame, clocks - 1)) === 0) return false;
    const filler = frames.byte(si, frame, data);
    let clock = data + 8;
    while (clock + 8 <= clocks && frames.byte(si, frame, clock) === filler) clock += 8;
    const next = frames.byte(si, frame, clock);
    if (clock + 8 > clocks || !(wholeCommand(next, clocks - clock) ?? wholeCommand(next, 8))) return false;
    const pause = gapBefore(frames, frame, clock) - gapBefore(frames, frame, 8);
    return trace.resolution.ps > USUAL_GAP || pause > ONE_SAMPLE * trace.resolution.ps;
  });
}
