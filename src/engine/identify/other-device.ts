import { wholeCommand } from '../../parts/any-flash.ts';
import type { Action } from '../../parts/part.ts';
import { byteAt } from '../../signal/search.ts';
import type { Signal } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Samples } from '../clean/clean.ts';
import { shareWhenJoined } from './joined-frames.ts';
import type { Reading } from './reading.ts';

const FLASH_SHARE = 0.5;
/** Other devices borrow 02h, 03h and 05h. Without a command that only a flash has, more of the frames must fit. */
const SHARE_WITHOUT_HALLMARK = 0.75;
const HALLMARKS: readonly Action[] = ['write-enable', 'read-id', 'wake', 'erase'];
/** No flash's traffic is all register writes and rare commands. */
const STAPLES: readonly Action[] = [
  ...HALLMARKS,
  'read-array',
  'program',
  'read-status',
  'write-disable',
  'power-down',
];
/** Fewer frames than this may be a flash's, however odd. More are asked of a bench, which was built for a flash. */
const FEWEST_FRAMES = { analyzer: 3, bench: 8 };

/**
 * The share of frames that are commands if SI changes on the rising edge. A host in mode 1 or 2 means its bits to be
 * read as SCK falls, and one that changes SI right after the rise means the level before it.
 */
function shareAtOtherEdges({ frames, trace }: Samples, si: Signal, inspected: readonly number[]): number {
  const { times } = trace.pins.sck;
  const atFalls = (frame: number, bit: number): Picoseconds => {
    const firstFall = frames.firstEdge[frame] + Number(frames.firstEdge[frame] === frames.firstRise(frame));
    return (times[firstFall + 2 * bit] ?? trace.end) + trace.resolution.ps;
  };
  const beforeRises = (frame: number, bit: number): Picoseconds => frames.riseTime(frame, bit) - 1;
  const afterRises = (frame: number, bit: number): Picoseconds =>
    frames.riseTime(frame, bit + 1) - trace.resolution.ps - 1;
  const counts = [atFalls, beforeRises, afterRises].map(
    (timeOf) =>
      inspected.filter((frame) => {
        const command = wholeCommand(
          byteAt(si, (bit) => timeOf(frame, bit)),
          frames.clocks(frame),
        );
        return command && (STAPLES.includes(command.action) || command.data === 'none');
      }).length,
  );
  return Math.max(...counts) / inspected.length;
}

/** A flash leaves SO alone during the opcode, so a device that repeats it there, and is never polled, is another kind. */
function echoesOpcodes({ frames, trace }: Samples, inspected: readonly number[]): boolean {
  const { so } = trace.pins;
  const movesData = (frame: number): boolean =>
    (frames.command(frame)?.addressBytes ?? 1) > 0 && !frames.isWide(frame);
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
  const hasAny = (actions: readonly (Action | undefined)[]): boolean =>
    inspected.some((frame) => actions.includes(frames.command(frame)?.action));
  // Any device's poll is some maker's command for a register, so that takes a flash's own status read beside it.
  const pollsAsFlash = hasAny([...HALLMARKS, 'read-status']);
  const isCommand = (frame: number): boolean => {
    const command = frames.command(frame);
    return command !== undefined && (pollsAsFlash || !command.action.endsWith('-register'));
  };
  const commands = hasAny(STAPLES) ? inspected.filter(isCommand) : [];
  const share = hasAny(HALLMARKS) ? FLASH_SHARE : SHARE_WITHOUT_HALLMARK;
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
  const isJoinedWrite = (frame: number): boolean =>
    wholeCommand(frames.opcode[frame], 8)?.action === 'write-enable' &&
    (wholeCommand(frames.byte(si, frame, 8), frames.clocks(frame) - 8)?.addressBytes ?? 0) > 0;
  const isRagged = inspected.every((frame) => frames.clocks(frame) % 8 !== 0);
  const areTooFew = isBench
    ? inspected.length < FEWEST_FRAMES.bench
    : inspected.length < FEWEST_FRAMES.analyzer && !isRagged;
  const isFlash =
    areTooFew ||
    commands.length >= share * inspected.length ||
    commands.some(isEnabledWrite) ||
    (commands.length > 0 && inspected.length <= FEWEST_FRAMES.bench && inspected.some(isJoinedWrite)) ||
    shareAtOtherEdges(samples, si, inspected) >=
      Math.max(FLASH_SHARE, (commands.length + 1) / inspected.length) ||
    shareWhenJoined(samples) >= FLASH_SHARE;
  return isFlash ? undefined : found;
}
