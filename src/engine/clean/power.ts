import { changesIn, countUpTo, levelAt } from '../../signal/search.ts';
import { LOW } from '../../signal/signal.ts';
import { MS } from '../../signal/time.ts';
import type { Trace } from '../../signal/trace.ts';
import type { Frames } from './frames.ts';

const SHORTEST_OUTAGE = 1 * MS;

function longStretches({ pins: { cs }, start, end }: Trace): number[] {
  const { times } = cs;
  const found: number[] = [];
  for (let stretch = 0, from = start; stretch < times.length; from = times[stretch++])
    if (times[stretch] - from >= SHORTEST_OUTAGE) found.push(stretch);
  return end - (times.at(-1) ?? start) >= SHORTEST_OUTAGE ? [...found, times.length] : found;
}

/** The stretches of CS in which every pin lies low for long, as on a board without power. A command that waits is none. */
export function outagesOf(frames: Frames): number[] {
  const { pins, start, end, hostOnly, resolution } = frames.trace;
  if (hostOnly || resolution.ps === 0) return [];
  return longStretches(frames.trace).filter((stretch) => {
    const from = pins.cs.times[stretch - 1] ?? start;
    const quarter = ((pins.cs.times[stretch] ?? end) - from) / 4;
    if (changesIn(pins.sck, from + quarter, from + 3 * quarter) > 0) return false;
    const frame = countUpTo(frames.stretch, stretch, 0, frames.count) - 1;
    const isCommand =
      frames.stretch[frame] === stretch &&
      frames.clocks(frame) % 8 === 0 &&
      frames.command(frame) !== undefined;
    return !isCommand && Object.values(pins).every((pin) => levelAt(pin, from + 2 * quarter) === LOW);
  });
}
