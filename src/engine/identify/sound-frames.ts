import { changesIn } from '../../signal/search.ts';
import type { Samples } from '../clean/clean.ts';
import { Flaw } from '../clean/flaws.ts';

/** So many frames tell what is on the bus. The pass over the rest can still contradict them. */
export const TELLING_FRAMES = 256;

export function isSound({ frames, flaws }: Samples, frame: number): boolean {
  const stretch = frames.stretch[frame];
  return stretch > 0 && flaws[stretch] <= Flaw.Unproven;
}

/** The first frames that pass a test, of those that the capture shows as the chip saw them. */
export function soundFrames(samples: Samples, test: (frame: number) => boolean): number[] {
  return samples.frames.where((frame) => test(frame) && isSound(samples, frame), TELLING_FRAMES);
}

/** Whether HOLD stays as it is wherever it carries no data, so that the frame's clocks all count, or none does. */
export function isHoldSteady({ frames, trace }: Samples, frame: number): boolean {
  const { hold } = trace.pins;
  if (!hold || frames.isQpi(frame)) return true;
  if (frames.command(frame)?.dataLanes !== 4)
    return changesIn(hold, frames.start(frame), frames.end(frame) - 1) === 0;
  return (
    frames.isContinued(frame) ||
    changesIn(hold, frames.riseTime(frame, 0), frames.riseTime(frame, 7) - 1) === 0
  );
}
