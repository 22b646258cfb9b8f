import type { Picoseconds } from '../../signal/time.ts';
import type { Trace } from '../../signal/trace.ts';
import { alignSelect } from './align-select.ts';
import { flawsOf } from './flaws.ts';
import { Frames } from './frames.ts';
import { findGlitches, type Glitches, removeGlitches, type Spike, spikesOf } from './glitches.ts';
import { isIdleOutputNoisy } from './idle-output.ts';
import { outagesOf } from './power.ts';
import { findUndersampling, type Undersampling } from './sampling.ts';
import { trafficTest } from './stray-frames.ts';

/** The trace, and where it may not show what the chip saw. */
export interface Samples {
  /** Without the spikes that were removed. */
  readonly trace: Trace;
  readonly frames: Frames;
  /** Undefined when the filter is off. */
  readonly removedSpikes: readonly Spike[] | undefined;
  readonly spikes: readonly Spike[];
  readonly undersampling: Undersampling;
  /** A Flaw for each stretch of CS. */
  readonly flaws: Uint8Array;
  /** When the board seems to lose its power. */
  readonly outages: readonly Picoseconds[];
  readonly isIdleOutputNoisy: boolean;
}

function widestLanesOf(frames: Frames): number {
  let lanes = 1;
  for (const frame of frames.notable)
    lanes = Math.max(lanes, frames.isQpi(frame) ? 4 : (frames.command(frame)?.dataLanes ?? 1));
  return lanes;
}

function inspect(trace: Trace): { frames: Frames; glitches: Glitches; lanes: number } {
  const frames = alignSelect(new Frames(trace));
  const lanes = widestLanesOf(frames);
  return { frames, lanes, glitches: findGlitches(frames, lanes < 4) };
}

/** Stage 1: can the samples be trusted? */
export function clean(input: Trace, removesSpikes: boolean): Samples {
  const raw = inspect(input);
  const all = spikesOf(raw.frames.trace, raw.glitches);
  const filtered = all.length > 0 ? inspect(removeGlitches(raw.frames.trace, raw.glitches)) : raw;
  const isInTraffic = all.length > 0 ? trafficTest(filtered.frames) : (): boolean => true;
  const { frames, glitches, lanes } = removesSpikes ? filtered : raw;
  const { trace } = frames;
  const outages = outagesOf(frames);
  const isNoisy = isIdleOutputNoisy(frames);
  const undersampling = findUndersampling(frames, 8 / lanes, isNoisy);
  return {
    trace,
    frames,
    removedSpikes: removesSpikes ? all.filter(isInTraffic) : undefined,
    // Spikes that lie on top of each other outlast the filter.
    spikes: spikesOf(trace, glitches).filter(isInTraffic),
    undersampling,
    flaws: flawsOf(frames, glitches, undersampling, outages),
    outages: outages.filter((stretch) => stretch > 0).map((stretch) => trace.pins.cs.times[stretch - 1]),
    isIdleOutputNoisy: isNoisy,
  };
}
