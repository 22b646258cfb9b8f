import { layoutOf } from '../../parts/layout.ts';
import { changesIn } from '../../signal/search.ts';
import type { Frames } from './frames.ts';

const INSPECTED_FRAMES = 256;
/** A line that floats may drift to a level, but does not come back. */
const DRIFT_CHANGES = 1;
/** A small EEPROM answers a read after this many clocks. */
const SHORTEST_HEAD = 24;
const NOISY_SHARE = 0.05;

/** Whether SO moves while no flash can be driving it. Its moving then does not show that the chip answered. */
export function isIdleOutputNoisy(frames: Frames): boolean {
  const { so } = frames.trace.pins;
  if (!so) return false;
  const isOneLane = (frame: number): boolean =>
    frames.command(frame)?.dataLanes === 1 &&
    !frames.isWide(frame) &&
    frames.command(frame)?.addressLanes === 1;
  const inspected = frames.where(isOneLane, INSPECTED_FRAMES);
  const restless = inspected.filter((frame) => {
    const command = frames.command(frame);
    const idleClocks = command?.data === 'out' ? Math.min(layoutOf(command).dummy, SHORTEST_HEAD) : Infinity;
    const last = Math.min(idleClocks, frames.clocks(frame)) - 1;
    return changesIn(so, frames.riseTime(frame, 0), frames.riseTime(frame, last)) > DRIFT_CHANGES;
  });
  return restless.length > NOISY_SHARE * inspected.length;
}
