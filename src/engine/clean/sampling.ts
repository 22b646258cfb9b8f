import { Column } from '../../signal/column.ts';
import { oneIf } from '../../signal/count.ts';
import { changesIn } from '../../signal/search.ts';
import { constantSignal, HIGH, LOW, type Signal } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Frames } from './frames.ts';
import { ONE_SAMPLE } from './glitches.ts';

/** The frames whose clock is too fast for the sample rate. */
export interface Undersampling {
  /** Frames in which edges are probably missing. */
  readonly doubtful: Int32Array;
  /** Their clocks do add up to whole bytes, but they are too few for that to rule out chance. */
  readonly addUp: boolean;
  /** Frames that are as close to the limit, but whose clocks add up. */
  readonly marginal: number;
  /** The mean period of the clock in all of those, as it appears. */
  readonly periodPs: number;
}

/** A clock at 3 samples a period has one-sample pulses half of the time. */
const MARGINAL_SHARE = 0.45;
/** Beyond this many samples a period, a slow alias of a fast clock is too unlikely to look for. */
const SLOWEST_ALIAS = 32;
const MIN_PULSES = 5;
/** Lost edges leave a whole number of bytes one time in eight, so this many frames rule out chance. */
const CONVINCING_FRAMES = 8;
const RARE = 0.1;
const QUIET_CLOCKS = 3;
/** Above this many samples a period, even a single frame that is a whole command is believed. */
const SAFE_PERIOD = 2.3;

/** Takes the measure of the clock, frame after frame. */
class ClockShape {
  /** Pulses of one sample, and of more than three. */
  short = 0;
  wide = 0;
  shortestPeriod: Picoseconds = Infinity;

  constructor(
    private readonly times: Float64Array,
    private readonly sample: Picoseconds,
  ) {}

  measure(firstEdge: number, endEdge: number): void {
    const { times } = this;
    const longestShort = ONE_SAMPLE * this.sample;
    let short = 0;
    let wide = 0;
    let period = Infinity;
    let latest = times[firstEdge];
    let earlier = -Infinity;
    // Sums and not branches: on a jittering clock, a branch would be mispredicted half of the time.
    for (let at = firstEdge + 1; at < endEdge; at++) {
      const time = times[at];
      short += oneIf(time - latest <= longestShort);
      wide += oneIf(time - latest > 2 * longestShort);
      if (time - earlier < period) period = time - earlier;
      earlier = latest;
      latest = time;
    }
    this.short = short;
    this.wide = wide;
    this.shortestPeriod = period;
  }
}

/** Counts the pulses on a data pin, frame after frame, that are too short for the clock as it appears. */
class PulseCounter {
  private edge = 0;

  constructor(private readonly data: Signal = constantSignal(LOW)) {}

  /** Data that changes faster than the clock could have sent it gives away an aliased clock. */
  outrunsClock(from: Picoseconds, to: Picoseconds, shortest: Picoseconds): boolean {
    const { times, levels } = this.data;
    let { edge } = this;
    let all = 0;
    let short = 0;
    while (edge < times.length && times[edge] < from) edge++;
    for (; edge + 1 < times.length && times[edge + 1] <= to; edge++, all++) {
      if (times[edge + 1] - times[edge] < shortest && levels[edge] <= HIGH) short++;
    }
    this.edge = edge;
    return short >= 2 && short >= all / 4;
  }
}

/** Noise on a floating SO is there from the frame's start, and says nothing against a frame that is a whole command. */
function isOutputDriven(frames: Frames, frame: number): boolean {
  const { so } = frames.trace.pins;
  if (!so || frames.isWide(frame) || (frames.command(frame) && frames.clocks(frame) % 8 === 0)) return false;
  return changesIn(so, frames.start(frame), frames.riseTime(frame, QUIET_CLOCKS)) <= 1;
}

interface Tally {
  readonly frames: Column<Int32Array>;
  samples: number;
  pulses: number;
}

const newTally = (): Tally => ({ frames: new Column(Int32Array), samples: 0, pulses: 0 });

function conclude(
  tallies: Record<'whole' | 'ragged' | 'aliased', Tally>,
  inspected: number,
  areCommands: boolean,
  sample: Picoseconds,
): Undersampling {
  const { whole, ragged, aliased } = tallies;
  // Aliasing spoils every frame. A few such frames are only crosstalk.
  const suspects = aliased.frames.length > RARE * inspected ? [ragged, aliased] : [ragged];
  const total = (key: 'samples' | 'pulses'): number =>
    [whole, ...suspects].reduce((sum, tally) => sum + tally[key], 0);
  const periodPs = (2 * sample * total('samples')) / total('pulses');
  const doubtful = suspects.flatMap(({ frames }) => Array.from(frames.view()));
  const marginal = whole.frames.length;
  const isConvincing =
    marginal >= CONVINCING_FRAMES
      ? doubtful.length <= RARE * marginal
      : doubtful.length === 0 && areCommands && periodPs > SAFE_PERIOD * sample;
  if (isConvincing) return { doubtful: Int32Array.from(doubtful).sort(), addUp: false, marginal, periodPs };
  const all = Int32Array.from([...whole.frames.view(), ...doubtful]).sort();
  return { doubtful: all, addUp: doubtful.length === 0, marginal: 0, periodPs };
}

/** `clocksPerByte` is the fewest that any of the trace's commands takes. */
export function findUndersampling(
  frames: Frames,
  clocksPerByte: number,
  isOutputNoisy: boolean,
): Undersampling {
  const { pins, resolution } = frames.trace;
  const tallies = { whole: newTally(), ragged: newTally(), aliased: newTally() };
  const { times } = pins.sck;
  const sample = resolution.ps;
  const clock = new ClockShape(times, sample);
  const [siPulses, soPulses] = [
    new PulseCounter(pins.si),
    new PulseCounter(isOutputNoisy ? undefined : pins.so),
  ];
  let inspected = 0;
  /** How long the latest plain poll took that showed every edge. Another as long shows them too. */
  let soundSpan = NaN;
  for (let frame = 0, nextNotable = 0; sample > 0 && frame < frames.count; frame++) {
    const firstEdge = frames.firstEdge[frame];
    const endEdge = frames.endEdge[frame];
    const isPoll = nextNotable === frames.notable.length || frames.notable[nextNotable] !== frame;
    const span = times[endEdge - 1] - times[firstEdge];
    if (!isPoll) nextNotable++;
    else if (Math.abs(span - soundSpan) <= sample) {
      inspected++;
      continue;
    }
    clock.measure(firstEdge, endEdge);
    const { short, wide, shortestPeriod: period } = clock;
    const count = endEdge - firstEdge - 1;
    if (count < MIN_PULSES || period > SLOWEST_ALIAS * sample) continue;
    inspected++;
    // Wide pulses between the short ones mean a lopsided clock, of which every edge is seen.
    const isMarginal = short >= MARGINAL_SHARE * count && wide < count / 4;
    const from = times[firstEdge];
    const to = times[endEdge - 1];
    const shortest = frames.command(frame)?.dtr ? 0 : Math.max(period - ONE_SAMPLE * sample, period / 2);
    const isAlias =
      siPulses.outrunsClock(from, to, shortest) ||
      (soPulses.outrunsClock(from, to, shortest) && isOutputDriven(frames, frame));
    const isRagged = frames.clocks(frame) % clocksPerByte !== 0 && !frames.isCut(frame);
    // A lost pair of edges leaves a pulse of two samples. A clock with none, such as one that is the grid of a
    // simulator's dump, has lost nothing.
    const isIntact = short + wide === count && (!isRagged || resolution.source === 'grid');
    if (!isAlias && (!isMarginal || isIntact)) {
      if (isPoll) soundSpan = span;
      continue;
    }
    const tally = isMarginal && isRagged ? tallies.ragged : isAlias ? tallies.aliased : tallies.whole;
    tally.frames.push(frame);
    tally.samples += isMarginal ? short + 2 * (count - short - wide) : (to - from) / sample;
    tally.pulses += isMarginal ? count - wide : count;
  }
  const areCommands = tallies.whole.frames.view().every((frame) => frames.command(frame));
  return conclude(tallies, inspected, areCommands, sample);
}
