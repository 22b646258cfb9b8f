import { wholeCommand } from '../../parts/any-flash.ts';
import { byteAt } from '../../signal/search.ts';
import type { Signal } from '../../signal/signal.ts';
import type { Samples } from '../clean/clean.ts';
import { shareWhenJoined } from './joined-frames.ts';
import type { Reading } from './reading.ts';

const FLASH_SHARE = 0.5;
/** Fewer frames than this may be a flash's, however odd. More are asked of a bench, which was built for a flash. */
const FEWEST_FRAMES = { analyzer: 3, bench: 8 };

/** The share of frames that are commands for a host in mode 1 or 2, which means its bits to be read as SCK falls. */
function shareAtFalls({ frames, trace }: Samples, si: Signal, inspected: readonly number[]): number {
  const { times } = trace.pins.sck;
  const isCommand = (frame: number): boolean => {
    const firstFall = frames.firstEdge[frame] + Number(frames.firstEdge[frame] === frames.firstRise(frame));
    const opcode = byteAt(si, (bit) => (times[firstFall + 2 * bit] ?? trace.end) - 1);
    return wholeCommand(opcode, frames.clocks(frame)) !== undefined;
  };
  return inspected.filter(isCommand).length / inspected.length;
}

/** A flash leaves SO alone during the opcode, so a device that repeats it there, and is never polled, is another kind. */
function echoesOpcodes({ frames, trace }: Samples, inspected: readonly number[]): boolean {
  const { so } = trace.pins;
  const movesData = (frame: number): boolean => (frames.command(frame)?.addressBytes ?? 1) > 0;
  const echoes = (frame: number): boolean =>
    so !== undefined && frames.byte(so, frame, 0) === frames.opcode[frame];
  const writes = inspected.filter((frame) => frames.command(frame)?.needsWel);
  return inspected.every(movesData) && writes.filter(echoes).length > Math.max(1, writes.length / 2);
}

/** Set when no reading makes a flash's traffic of the frames. */
export function otherDeviceOf(
  samples: Samples,
  inspected: readonly number[],
  isBench: boolean,
): Reading['otherDevice'] {
  const { frames, trace } = samples;
  const { si } = trace.pins;
  // Where most frames are flawed, the rest only look sound.
  if (!si || inspected.length === 0 || samples.undersampling.doubtful.length > inspected.length / 4)
    return undefined;
  const commands = inspected.filter((frame) => frames.command(frame));
  const found = {
    frames: inspected.length,
    commands: commands.length,
    echoes: echoesOpcodes(samples, inspected),
  };
  if (found.echoes) return found;

  const isEnabledWrite = (frame: number): boolean =>
    frames.command(frame)?.action === 'write-enable' &&
    frame + 1 < frames.count &&
    frames.command(frame + 1)?.needsWel === true;
  // After such a read, the frames of a continuous read have no opcode.
  const mayContinue = (frame: number): boolean =>
    frames.command(frame)?.modeByte === true && frame <= inspected[0] + FEWEST_FRAMES.bench;
  const isRagged = inspected.every((frame) => frames.clocks(frame) % 8 !== 0);
  const areTooFew = isBench
    ? inspected.length < FEWEST_FRAMES.bench
    : inspected.length < FEWEST_FRAMES.analyzer && !isRagged;
  const isFlash =
    areTooFew ||
    commands.length >= FLASH_SHARE * inspected.length ||
    commands.some((frame) => isEnabledWrite(frame) || mayContinue(frame)) ||
    shareAtFalls(samples, si, inspected) >= FLASH_SHARE ||
    shareWhenJoined(samples) >= FLASH_SHARE;
  return isFlash ? undefined : found;
}
