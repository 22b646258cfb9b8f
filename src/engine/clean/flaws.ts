import { changesIn, countUpTo } from '../../signal/search.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Frames } from './frames.ts';
import type { Glitches } from './glitches.ts';
import type { Undersampling } from './sampling.ts';
import { hiddenGaps, talkativeReads, uncertainStarts } from './select-edges.ts';
import { noiseFrames, raggedOpening, startsWithinFrame } from './stray-frames.ts';

/** How far the capture of a frame can be trusted, from best to worst. */
export const Flaw = {
  None: 0,
  /** The decode stands, but is not proof. */
  Unproven: 1,
  /** The chip may have counted other clocks than the capture shows. */
  AfterOpcode: 2,
  Throughout: 3,
  /** The recording begins within it, though CS seems to fall. */
  Cut: 4,
  Noise: 5,
} as const;

/** The flaw of each stretch of CS: the first, and then the one after each edge. */
export function flawsOf(
  frames: Frames,
  glitches: Glitches,
  undersampling: Undersampling,
  outages: readonly number[],
): Uint8Array {
  const { trace } = frames;
  const { cs, sck, hold } = trace.pins;
  const flaws = new Uint8Array(cs.times.length + 1);
  if (trace.resolution.ps === 0) return flaws;
  const mark = (stretch: number, flaw: number): void => {
    flaws[stretch] = Math.max(flaws[stretch], flaw);
  };
  const markFrom = (time: Picoseconds): void => {
    const stretch = countUpTo(cs.times, time);
    const edges = changesIn(sck, cs.times[stretch - 1] ?? trace.start, time);
    mark(stretch, edges > 16 ? Flaw.AfterOpcode : Flaw.Throughout);
  };
  const markFrames = (list: Iterable<number>, flaw: number): void => {
    for (const frame of list) mark(frames.stretch[frame], flaw);
  };

  for (const edge of glitches.sck) markFrom(sck.times[edge]);
  for (const edge of glitches.hold) markFrom(hold?.times[edge] ?? 0);
  for (const edge of glitches.cs) {
    markFrom(cs.times[edge] - 1);
    mark(edge + 2, Flaw.Throughout);
  }
  markFrames(undersampling.doubtful, undersampling.addUp ? Flaw.Unproven : Flaw.Throughout);
  markFrames(uncertainStarts(frames), Flaw.Throughout);
  markFrames(hiddenGaps(frames, glitches.cs), Flaw.Throughout);
  markFrames(talkativeReads(frames), Flaw.Unproven);
  markFrames(raggedOpening(frames), Flaw.Throughout);
  for (const stretch of outages) mark(stretch, Flaw.Throughout);
  markFrames(noiseFrames(frames, outages), Flaw.Noise);
  if (startsWithinFrame(frames)) mark(frames.stretch[0], Flaw.Cut);
  return flaws;
}
