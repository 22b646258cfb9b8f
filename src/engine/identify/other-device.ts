import { wholeCommand } from '../../parts/any-flash.ts';
import { byteAt } from '../../signal/search.ts';
import type { Signal } from '../../signal/signal.ts';
import type { Samples } from '../clean/clean.ts';
import type { Reading } from './reading.ts';

const FLASH_SHARE = 0.5;
/** Fewer frames than this may be a flash's, however odd. More are asked of a bench, which was built for a flash. */
const FEWEST_FRAMES = { analyzer: 3, bench: 8 };
/** The pieces of one command follow each other at about one pace. */
const PAUSE_FACTOR = 4;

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

/** The share of bursts that are commands once their frames are joined, for a host whose CS cuts them up. */
function shareWhenJoined({ frames }: Samples, inspected: readonly number[]): number {
  const gaps = inspected.slice(1).map((frame, i) => frames.start(frame) - frames.end(inspected[i]));
  const pause = PAUSE_FACTOR * [...gaps].sort((a, b) => a - b)[gaps.length >> 2];
  const bursts: number[][] = [];
  inspected.forEach((frame, i) =>
    gaps[i - 1] <= pause ? bursts[bursts.length - 1].push(frame) : bursts.push([frame]),
  );
  const isCommand = (burst: readonly number[]): boolean => {
    // For each frame, whether commands fill the burst from there on.
    const fills = [...burst.map(() => false), true];
    for (let first = burst.length - 1; first >= 0; first--) {
      let clocks = 0;
      const ends = (frame: number, offset: number): boolean =>
        wholeCommand(frames.opcode[burst[first]], (clocks += frames.clocks(frame))) !== undefined &&
        fills[first + offset + 1];
      fills[first] = burst.slice(first).some(ends);
    }
    return fills[0];
  };
  return bursts.filter(isCommand).length / bursts.length;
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
    shareWhenJoined(samples, inspected) >= FLASH_SHARE;
  return isFlash ? undefined : found;
}
