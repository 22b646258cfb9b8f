import { MAKERS } from '../../parts/makers.ts';
import type { Command } from '../../parts/part.ts';
import { countUpTo } from '../../signal/search.ts';
import { HIGH, type Signal } from '../../signal/signal.ts';
import { NS, type Picoseconds } from '../../signal/time.ts';
import type { Samples } from '../clean/clean.ts';
import { ONE_SAMPLE } from '../clean/glitches.ts';
import { jedecIdOf } from './ids.ts';
import type { ReplyPhase } from './reading.ts';
import { isHoldSteady, soundFrames } from './sound-frames.ts';

const MOST_EDGES = 512;
const FEWEST_EDGES = 4;
/** The first bit of a byte that follows a pause is in time even on a late SO. */
const LATE_SHARE = 0.6;
/** Only low-power flashes take longer from the fall to a new bit. */
const USUAL_OUTPUT_DELAY = 9 * NS;

/** A change of SO within a reply, and the clock around it. */
interface ReplyEdge {
  /** Since SCK's latest edge before it, and until the next. */
  readonly since: Picoseconds;
  readonly until: Picoseconds;
  readonly followsRise: boolean;
  /** The phase of SCK before that latest edge. */
  readonly phaseBefore: Picoseconds;
}

function replyEdges(samples: Samples, so: Signal): ReplyEdge[] {
  const { frames, trace } = samples;
  const { times, levels } = trace.pins.sck;
  const edges: ReplyEdge[] = [];
  const isRead = (frame: number): boolean =>
    frames.command(frame)?.data === 'out' && !frames.command(frame)?.dtr && isHoldSteady(samples, frame);
  for (const frame of soundFrames(samples, isRead)) {
    const read = frames.command(frame) as Command;
    // The host drives SO too in such a read, and for longer than it seems if the address has four bytes.
    const firstClock = frames.layout(frame, read).data + (read.addressLanes > 1 ? 8 / read.addressLanes : 0);
    const launch = frames.firstRise(frame) + 2 * firstClock - 1;
    const lastRise = frames.riseTime(frame, frames.clocks(frame) - 1);
    for (let at = countUpTo(so.times, times[launch] - 1); so.times[at] <= lastRise; at++) {
      if (firstClock >= frames.clocks(frame) || edges.length === MOST_EDGES) break;
      if (so.levels[at] > HIGH) continue;
      const time = so.times[at];
      const edge = countUpTo(times, time - 1) - 1;
      edges.push({
        since: time - times[edge],
        until: times[edge + 1] - time,
        followsRise: levels[edge] === HIGH,
        phaseBefore: times[edge] - times[edge - 1],
      });
    }
    if (edges.length === MOST_EDGES) break;
  }
  return edges;
}

function median(values: readonly number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1];
}

/** Whether the ID is nobody's as it reads, and a known maker's when read a clock later. */
function isIdShifted(samples: Samples, skew: Picoseconds): boolean {
  const isKnown = (id: readonly number[] | undefined): boolean => id !== undefined && MAKERS.has(id[0]);
  return !isKnown(jedecIdOf(samples, skew)) && isKnown(jedecIdOf(samples, 'a period late'));
}

function shortestLowTime({ frames, trace }: Samples): Picoseconds {
  const { times } = trace.pins.sck;
  const [frame] = frames.where((index) => frames.command(index) !== undefined, 1);
  const rise = frames.firstRise(frame) + 2;
  return times[rise] - times[rise - 1];
}

/** Where in the clock SO changes. A flash changes it after the fall, and it must have settled by the rise. */
export function replyPhaseOf(samples: Samples): ReplyPhase {
  const { pins, resolution, hostOnly } = samples.trace;
  if (!pins.so || hostOnly) return { skew: 0 };
  const slack = ONE_SAMPLE * resolution.ps;
  const edges = replyEdges(samples, pins.so);
  // A change just before the fall is that fall's, seen through a probe that is a sample early.
  const late = edges.filter(({ followsRise, until }) => followsRise && until > slack);
  if (late.length >= Math.max(FEWEST_EDGES, LATE_SHARE * edges.length)) {
    const delay = median(late.map(({ since, phaseBefore }) => since + phaseBefore));
    const lowTime = median(late.map(({ phaseBefore }) => phaseBefore));
    const isBeyondSkew =
      delay - 2 * resolution.ps >= Math.min(lowTime, USUAL_OUTPUT_DELAY) - resolution.ps / 2;
    if (isBeyondSkew) return { skew: 0, late: { delay, lowTime } };
  }

  const count = (test: (edge: ReplyEdge) => boolean): number => edges.filter(test).length;
  const justAfterRise = count(({ followsRise, since, until }) => followsRise && since <= slack && until > 0);
  const nearRise = late.length + count(({ followsRise, until }) => !followsRise && until === 0);
  const nearFall = count(
    ({ followsRise, since, until }) => followsRise && (until === 0 || (until <= slack && since > slack)),
  );
  const skew = justAfterRise > 0 && nearRise > nearFall ? Math.round(slack) : 0;
  if (!isIdShifted(samples, skew)) return { skew };
  return { skew: 0, late: { delay: undefined, lowTime: shortestLowTime(samples) } };
}
