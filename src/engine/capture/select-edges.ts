import type { Part } from '../../parts/part.ts';
import { countUpToNear, levelAt } from '../../signal/search.ts';
import { HIGH, LOW } from '../../signal/signal.ts';
import type { Trace } from '../../signal/trace.ts';
import { type Glitches, ONE_SAMPLE } from './glitches.ts';

const EDGES_PER_BYTE = 16;

/**
 * The CS falls that share a sample with an SCK rise which may have come first, as when a host sets the clock's idle
 * level just before it selects. The clock count tells: it is one over whole bytes, or the last rise is as uncertain.
 */
export function findUncertainStarts({ pins: { cs, sck }, resolution }: Trace): number[] {
  const falls: number[] = [];
  if (resolution.ps === 0) return falls;
  let first = 0;
  for (let fall = 0; fall + 1 < cs.times.length; fall++) {
    if (cs.levels[fall] !== LOW) continue;
    const start = cs.times[fall];
    const end = cs.times[fall + 1];
    first = countUpToNear(sck.times, start - 1, first);
    if (sck.times[first] !== start || sck.levels[first] !== HIGH) continue;
    const after = countUpToNear(sck.times, end - 1, first);
    const spare = ((after - first + 1) >> 1) % 8;
    const endsOnRise = sck.times[after] === end && sck.levels[after] === HIGH;
    if (spare === 1 || (spare === 0 && endsOnRise)) falls.push(fall);
  }
  return falls;
}

/** Whether CS is ever high for just one sample between two frames, spikes aside. */
function hasOneSampleGap({ pins: { cs }, resolution }: Trace, spikes: Glitches['cs']): boolean {
  const isSpike = new Set(spikes);
  for (let rise = 0; rise + 1 < cs.times.length; rise++) {
    const isBrief = cs.times[rise + 1] - cs.times[rise] <= ONE_SAMPLE * resolution.ps;
    if (isBrief && cs.levels[rise] === HIGH && !isSpike.has(rise)) return true;
  }
  return false;
}

/**
 * A host whose CS is high for one sample may, another time, raise it between two samples. These are the CS falls
 * of the frames that look like two: after whole bytes the clock pauses, and an opcode follows.
 */
export function findHiddenGaps(trace: Trace, part: Part, spikes: Glitches['cs']): number[] {
  const { cs, sck, si } = trace.pins;
  const falls: number[] = [];
  if (!si || !hasOneSampleGap(trace, spikes)) return falls;
  const { times } = sck;
  const opcodes = new Set(part.commands.map(({ opcode }) => opcode));
  const byteAt = (rise: number): number => {
    let byte = 0;
    for (let edge = rise; edge < rise + EDGES_PER_BYTE; edge += 2)
      byte = 2 * byte + Number(levelAt(si, times[edge]) === HIGH);
    return byte;
  };
  for (let fall = 0, first = 0; fall < cs.times.length; fall++) {
    if (cs.levels[fall] !== LOW) continue;
    const end = cs.times[fall + 1] ?? trace.end;
    let rise = (first = countUpToNear(times, cs.times[fall] - 1, first));
    if (sck.levels[rise] !== HIGH) rise++;
    for (rise += EDGES_PER_BYTE; times[rise + EDGES_PER_BYTE - 4] < end; rise += EDGES_PER_BYTE) {
      const pause = times[rise] - times[rise - 2] - (times[rise - 2] - times[rise - 4]);
      if (pause <= ONE_SAMPLE * trace.resolution.ps || !opcodes.has(byteAt(rise))) continue;
      falls.push(fall);
      break;
    }
  }
  return falls;
}
