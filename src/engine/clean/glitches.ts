import type { Part } from '../../parts/part.ts';
import { Column } from '../../signal/column.ts';
import { oneIf } from '../../signal/count.ts';
import { byteAt, countUpTo, levelAt } from '../../signal/search.ts';
import { HIGH, LOW, type Signal } from '../../signal/signal.ts';
import type { Trace } from '../../signal/trace.ts';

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

function clockSpikes({ pins: { sck, cs }, resolution }: Trace): Uint32Array {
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
      if (run <= 3 && standsOut(sck, spike, resolution.ps) && levelAt(cs, times[spike]) === LOW)
        spikes.push(spike);
    }
  }
  return spikes.view();
}

/** Whether the frame goes on across the CS pulse at `edge` as if it were not there. */
function frameRunsThrough(
  { pins: { cs, sck, si }, resolution, start }: Trace,
  part: Part,
  edge: number,
): boolean {
  const { times, levels } = sck;
  const afterSpike = countUpTo(times, cs.times[edge] - 1);
  const next = levels[afterSpike] === HIGH ? afterSpike : afterSpike + 1;
  const first = countUpTo(times, (cs.times[edge - 1] ?? start) - 1);
  const clocks = (next - first) >>> 1;
  if (clocks === 0 || !(times[next] < (cs.times[edge + 2] ?? Infinity))) return false;
  if (clocks % 8 !== 0) return true;

  const slip = Math.abs(times[next] - 2 * times[next - 2] + times[next - 4]);
  if (slip < resolution.ps / 2) return true;
  // One rise that is a sample off shortens one period and lengthens the next, which makes a slip of two.
  if (times[next] - times[next - 2] >= TELLING_PERIOD * resolution.ps)
    return slip <= (1 + ONE_SAMPLE) * resolution.ps;
  if (slip > ONE_SAMPLE * resolution.ps) return false;
  const opcode = si ? byteAt(si, (bit) => times[next + 2 * bit]) : 0;
  return !part.commands.some((command) => command.opcode === opcode);
}

function spikesTo(
  signal: Signal | undefined,
  level: number,
  longest: number,
  fits: (edge: number) => boolean,
): Uint32Array {
  const spikes = new Column(Uint32Array);
  for (let edge = 0; signal && edge + 1 < signal.times.length; edge++) {
    const isShort = signal.levels[edge] === level && signal.times[edge + 1] - signal.times[edge] <= longest;
    if (isShort && fits(edge)) spikes.push(edge++);
  }
  return spikes.view();
}

/** One-sample spikes within frames. In exact time there are none: a short pulse there is a real violation. */
export function findGlitches(trace: Trace, part: Part, holdWorks: boolean): Glitches {
  const { cs, hold } = trace.pins;
  const longest = ONE_SAMPLE * trace.resolution.ps;
  const isSelected = (edge: number): boolean => levelAt(cs, hold?.times[edge] ?? 0) === LOW;
  // Where HOLD is busy, it is carrying data.
  const isRare = (hold?.times.length ?? 0) * 16 < trace.pins.sck.times.length;
  return {
    cs: spikesTo(longest > 0 ? cs : undefined, HIGH, longest, (edge) => frameRunsThrough(trace, part, edge)),
    sck: longest > 0 ? clockSpikes(trace) : new Uint32Array(0),
    hold: spikesTo(longest > 0 && holdWorks && isRare ? hold : undefined, LOW, longest, isSelected),
  };
}

export function countGlitches(glitches: Glitches): number {
  return GLITCH_PINS.reduce((total, pin) => total + glitches[pin].length, 0);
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
