import { changesIn, countUpTo, levelAt } from '../../signal/search.ts';
import { LOW } from '../../signal/signal.ts';
import { MS } from '../../signal/time.ts';
import type { Frames } from './frames.ts';

const SHORTEST_OUTAGE = 1 * MS;

/** The stretches of CS in which every pin lies low for long, as on a board without power. A command that waits is none. */
export function outagesOf(frames: Frames): number[] {
  const { pins, start, end, hostOnly, resolution } = frames.trace;
  const { cs, sck } = pins;
  const outages: number[] = [];
  for (let stretch = 0; !hostOnly && resolution.ps > 0 && stretch <= cs.times.length; stretch++) {
    const from = stretch === 0 ? start : cs.times[stretch - 1];
    const quarter = ((stretch < cs.times.length ? cs.times[stretch] : end) - from) / 4;
    if (4 * quarter < SHORTEST_OUTAGE || changesIn(sck, from + quarter, from + 3 * quarter) > 0) continue;
    const frame = countUpTo(frames.stretch, stretch, 0, frames.count) - 1;
    const isCommand =
      frames.stretch[frame] === stretch &&
      frames.clocks(frame) % 8 === 0 &&
      frames.command(frame) !== undefined;
    if (!isCommand && Object.values(pins).every((pin) => levelAt(pin, from + 2 * quarter) === LOW))
      outages.push(stretch);
  }
  return outages;
}
