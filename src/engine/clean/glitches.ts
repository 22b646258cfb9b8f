import { isFlashOpcode, wholeCommand } from '../../parts/any-flash.ts';
import { Column } from '../../signal/column.ts';
import { oneIf } from '../../signal/count.ts';
import { changesIn, levelAt } from '../../signal/search.ts';
import { LOW, type Signal } from '../../signal/signal.ts';
import type { TimeSpan } from '../../signal/time.ts';
import type { Trace } from '../../signal/trace.ts';
import type { Frames } from './frames.ts';

export const GLITCH_PINS = ['cs', 'sck', 'hold'] as const;
export type GlitchPin = (typeof GLITCH_PINS)[number];

/** For each pin, the index of the first edge of each spike. */
export type Glitches = Readonly<Record<GlitchPin, Uint32Array>>;

/** One sample, with room for rounding. */
export const ONE_SAMPLE = 1.5;
/** Among pulses at least this many samples wide on average, one of a single sample does not belong. */
const ROOMY_PULSE = 3;
const SPLIT_PULSE = 2.4;
/** A pause between bytes must not count for more than a roomy pulse. */
const WIDEST_COUNTED = 4;
const NEIGHBOURS = 8;
const BLOCK = 64;
/** At this many samples a period, a clock that keeps its pace to within one sample has not stopped for CS. */
const TELLING_PERIOD = 8;

/** Whether the pulses of the same level around SCK's pulse `edge` are much wider than one sample. */
function standsOut({ times }: Signal, edge: number, sample: number): boolean {
  let total = 0;
  let count = 0;
  for (let other = edge - 2 * NEIGHBOURS; other <= edge + 2 * NEIGHBOURS; other += 2) {
    if (other === edge || other < 0 || other + 1 >= times.length) continue;
    total += Math.min(WIDEST_COUNTED, (times[other + 1] - times[other]) / sample);
    count++;
  }
  // A spike splits one phase in three, whereas a pulse that jitter has shortened keeps its full neighbours.
  const splitsPhase = times[edge + 2] - times[edge - 1] <= (WIDEST_COUNTED + 0.5) * sample;
  return count > 0 && total / count >= (splitsPhase ? SPLIT_PULSE : ROOMY_PULSE);
}

/** A quick look at a block of pulses: with none short there is no spike, and with half of them the clock is that fast. */
function mayHoldSpike(times: Float64Array, from: number, to: number, longest: number): boolean {
  let short = 0;
  for (let edge = from + 1, latest = times[from]; edge <= to && short < BLOCK / 2; edge++) {
    const time = times[edge];
    short += oneIf(time - latest <= longest);
    latest = time;
  }
  return short > 0 && short < BLOCK / 2;
}

/** A hasty host's last clock and its next frame's first, with whole phases on both sides and CS's gap between. */
function liesBetweenFrames({ pins: { sck, cs }, resolution }: Trace, edge: number): boolean {
  const { times } = sck;
  const slack = ONE_SAMPLE * resolution.ps;
  return (
    changesIn(cs, times[edge] - slack, times[edge + 1] + slack) > 0 &&
    times[edge + 2] - times[edge - 1] > 1.5 * (times[edge - 2] - times[edge - 3]) + resolution.ps
  );
}

function clockSpikes(trace: Trace): Uint32Array {
  const { pins, resolution } = trace;
  const { sck, cs } = pins;
  const { times } = sck;
  const spikes = new Column(Uint32Array);
  const longest = ONE_SAMPLE * resolution.ps;
  const isShort = (edge: number): boolean => times[edge + 1] - times[edge] <= longest;
  for (let block = 0; block + 1 < times.length; block += BLOCK) {
    const blockEnd = Math.min(block + BLOCK, times.length - 1);
    if (!mayHoldSpike(times, block, blockEnd, longest)) continue;
    for (let edge = block; edge < blockEnd; edge++) {
      if (!isShort(edge) || isShort(edge - 1)) continue;
      let run = 1;
      while (run <= 3 && isShort(edge + run)) run++;
      // A spike within a phase leaves a stub on either side. Longer runs are a clock that is sampled too slowly.
      const spike = run === 3 ? edge + 1 : edge;
      const isSpike = run <= 3 && standsOut(sck, spike, resolution.ps) && !liesBetweenFrames(trace, spike);
      if (isSpike && levelAt(cs, times[spike]) === LOW) spikes.push(spike);
    }
  }
  return spikes.view();
}

/** Whether a frame and the next are one, with a spike on CS between them. That one began with the frame `head`. */
function runsOn(frames: Frames, head: number, frame: number): boolean {
  const { pins, resolution } = frames.trace;
  const next = frames.firstRise(frame + 1);
  const { times } = pins.sck;
  const period = times[next] - times[next - 2];
  const slip = Math.abs(period - (times[next - 2] - times[next - 4]));
  const isTelling = period >= TELLING_PERIOD * resolution.ps;
  // One rise that is a sample off shortens one period and lengthens the next, which makes a slip of two.
  const keepsPace = slip <= (ONE_SAMPLE + Number(isTelling)) * resolution.ps;
  const clocks = (next - frames.firstRise(head)) >> 1;
  if (frames.isWide(head))
    return keepsPace && !(frames.isWide(frame + 1) && frames.command(frame + 1) && frames.command(head));
  const before = wholeCommand(frames.opcode[head], clocks);
  // Quad data spells a command of QPI mode by chance.
  if (before?.dataLanes === 4 && frames.isQpi(frame + 1) && frames.clocks(frame + 1) > 2) return true;
  // Wide data spells an opcode by chance too often, so there the clock must pause as well.
  const isCutShort = frames.isCutAtEnd(frame + 1) && frames.clocks(frame + 1) < 8;
  if (before && (frames.command(frame + 1) || isCutShort) && (before.dataLanes === 1 || !keepsPace))
    return false;
  if (clocks % 8 !== 0 || slip < resolution.ps / 2) return true;
  // A host that sends whole commands around it has not split this one.
  const isAmongCommands = [head - 2, head - 1, frame + 2, frame + 3].some(
    (other) => other >= 0 && other < frames.count && frames.clocks(other) > clocks && frames.command(other),
  );
  if (!before && isAmongCommands && wholeCommand(frames.opcode[head], clocks + frames.clocks(frame + 1)))
    return true;
  const startsCommand = isFlashOpcode(frames.opcode[frame + 1]);
  if (before && before.data !== 'none' && !startsCommand) return true;
  return keepsPace && (isTelling || !startsCommand);
}

function selectSpikes(frames: Frames): Uint32Array {
  const { times } = frames.trace.pins.cs;
  const { stretch } = frames;
  const longest = ONE_SAMPLE * frames.trace.resolution.ps;
  const spikes = new Column(Uint32Array);
  let [head, joined] = [0, -1];
  for (const frame of frames.notable) {
    if (frame !== joined) head = frame;
    const rise = stretch[frame];
    if (frame + 1 === frames.count || times[rise + 1] - times[rise] > longest) continue;
    // Between two spikes, CS may be low for less than a clock.
    const last = stretch[frame + 1] - 2;
    let areSpikes = times[last + 1] - times[rise] <= (last - rise + 1) * ROOMY_PULSE * longest;
    for (let edge = rise; areSpikes && edge <= last; edge += 2)
      areSpikes = times[edge + 1] - times[edge] <= longest;
    if (!areSpikes || !runsOn(frames, head, frame)) continue;
    for (let edge = rise; edge <= last; edge += 2) spikes.push(edge);
    joined = frame + 1;
  }
  return spikes.view();
}

function holdSpikes({ pins: { cs, sck, hold }, resolution }: Trace): Uint32Array {
  const spikes = new Column(Uint32Array);
  // Where HOLD is busy, it is carrying data.
  if (!hold || hold.times.length * 16 >= sck.times.length) return spikes.view();
  const { times, levels } = hold;
  for (let edge = 0; edge + 1 < times.length; edge++) {
    const isShort = levels[edge] === LOW && times[edge + 1] - times[edge] <= ONE_SAMPLE * resolution.ps;
    if (isShort && levelAt(cs, times[edge]) === LOW) spikes.push(edge++);
  }
  return spikes.view();
}

/** One-sample spikes within frames. In exact time there are none: a short pulse there is a real violation. */
export function findGlitches(frames: Frames, holdWorks: boolean): Glitches {
  const { trace } = frames;
  const none = new Uint32Array(0);
  if (trace.resolution.ps === 0) return { cs: none, sck: none, hold: none };
  return { cs: selectSpikes(frames), sck: clockSpikes(trace), hold: holdWorks ? holdSpikes(trace) : none };
}

export interface Spike extends TimeSpan {
  readonly pin: GlitchPin;
}

/** In time order. */
export function spikesOf(trace: Trace, glitches: Glitches): Spike[] {
  return GLITCH_PINS.flatMap((pin) => {
    const times = trace.pins[pin]?.times ?? [];
    return Array.from(glitches[pin], (edge) => ({ pin, start: times[edge], end: times[edge + 1] }));
  }).sort((a, b) => a.start - b.start);
}

function withoutSpikes(signal: Signal, spikes: Uint32Array): Signal {
  if (spikes.length === 0) return signal;
  const times = new Float64Array(signal.times.length - 2 * spikes.length);
  const levels = new Uint8Array(times.length);
  for (let spike = 0, from = 0; spike <= spikes.length; from = spikes[spike++] + 2) {
    times.set(signal.times.subarray(from, spikes[spike]), from - 2 * spike);
    levels.set(signal.levels.subarray(from, spikes[spike]), from - 2 * spike);
  }
  return { initial: signal.initial, times, levels };
}

/** A copy of the trace without the spikes. */
export function removeGlitches(trace: Trace, glitches: Glitches): Trace {
  const { cs, sck, hold } = trace.pins;
  const cleaned = { cs: withoutSpikes(cs, glitches.cs), sck: withoutSpikes(sck, glitches.sck) };
  return {
    ...trace,
    pins: { ...trace.pins, ...cleaned, ...(hold && { hold: withoutSpikes(hold, glitches.hold) }) },
  };
}
