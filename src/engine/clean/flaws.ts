import type { Part } from '../../parts/part.ts';
import { countUpTo } from '../../signal/search.ts';
import type { Trace } from '../../signal/trace.ts';
import { findGlitches, type Glitches } from './glitches.ts';
import { findUndersampling, type Undersampling } from './sampling.ts';
import { SelectEdges } from './select-edges.ts';

/** How much of a frame's decode a flaw of the capture puts in doubt. */
export const SOUND = 0;
/** The decode stands, but is not proof. */
const UNPROVEN = 1;
export const DOUBT_AFTER_OPCODE = 2;
export const DOUBT_ALL = 3;

/** Where the capture may not show what the chip saw. */
export interface Flaws {
  readonly glitches: Glitches;
  readonly undersampling: Undersampling;
  /** One of the doubts above for each stretch of CS: the first, and then the one after each edge. */
  readonly doubts: Uint8Array;
}

export function findFlaws(trace: Trace, part: Part, holdWorks: boolean, widestLanes: number): Flaws {
  const { cs, sck, hold } = trace.pins;
  const glitches = findGlitches(trace, part, holdWorks);
  const clockEdges = new Uint32Array(cs.times.length + 1);
  const undersampling = findUndersampling(trace, 8 / widestLanes, clockEdges);
  const doubts = new Uint8Array(cs.times.length + 1);
  const doubtFrom = (time: number): void => {
    const stretch = countUpTo(cs.times, time);
    const edges = countUpTo(sck.times, time) - countUpTo(sck.times, cs.times[stretch - 1] ?? trace.start);
    doubts[stretch] = Math.max(doubts[stretch], edges > 16 ? DOUBT_AFTER_OPCODE : DOUBT_ALL);
  };
  for (const edge of glitches.sck) doubtFrom(sck.times[edge]);
  for (const edge of glitches.hold) doubtFrom(hold?.times[edge] ?? 0);
  for (const edge of glitches.cs) {
    doubtFrom(cs.times[edge] - 1);
    doubts[edge + 2] = DOUBT_ALL;
  }
  const doubtFrames = (falls: Iterable<number>, doubt: number): void => {
    for (const fall of falls) doubts[fall + 1] = Math.max(doubts[fall + 1], doubt);
  };
  doubtFrames(undersampling.doubtful, undersampling.addUp ? UNPROVEN : DOUBT_ALL);
  if (trace.resolution.ps > 0) {
    const selectEdges = new SelectEdges(trace, part, clockEdges);
    doubtFrames(selectEdges.hiddenGaps(glitches.cs), DOUBT_ALL);
    doubtFrames(selectEdges.uncertainStarts(), DOUBT_ALL);
    doubtFrames(selectEdges.talkativeReads(), UNPROVEN);
  }
  return { glitches, undersampling, doubts };
}
