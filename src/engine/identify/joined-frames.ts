import { wholeCommand } from '../../parts/any-flash.ts';
import type { Command } from '../../parts/part.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Samples } from '../clean/clean.ts';
import type { Frames } from '../clean/frames.ts';
import { soundFrames } from './sound-frames.ts';

/** The pieces of one command follow each other at about one pace. */
const PAUSE_FACTOR = 4;
const FILLERS = [0x00, 0xff];
const READ_ID_PIECES = 4;

/** Reads short frames as the pieces of longer commands. */
class Joiner {
  private readonly pause: Picoseconds;

  constructor(
    private readonly frames: Frames,
    private readonly pieces: readonly number[],
  ) {
    const gaps = pieces.slice(1).map((_, index) => this.gapBefore(index + 1));
    this.pause = PAUSE_FACTOR * gaps.sort((a, b) => a - b)[gaps.length >> 2];
  }

  private gapBefore(index: number): Picoseconds {
    const { frames, pieces } = this;
    return index > 0 && index < pieces.length
      ? frames.start(pieces[index]) - frames.end(pieces[index - 1])
      : NaN;
  }

  private byteOf(index: number): number {
    return this.frames.opcode[this.pieces[index]] ?? -1;
  }

  private runsOnWhile(from: number, fits: (index: number) => boolean): number {
    let end = from;
    while (this.gapBefore(end) <= this.pause && fits(end)) end++;
    return end;
  }

  /** The first command from that piece on, and the piece after its shortest form. */
  private commandAt(first: number): { command: Command; end: number } | undefined {
    for (let end = first + 1, clocks = 0; end <= Math.min(this.pieces.length, first + 8); end++) {
      const command = wholeCommand(this.byteOf(first), (clocks += this.frames.clocks(this.pieces[end - 1])));
      if (command) return { command, end };
    }
    return undefined;
  }

  /** Where a command from that piece on ends, if it is one that other data would hardly spell. */
  endOfCommand(first: number): number | undefined {
    const { command, end = first } = this.commandAt(first) ?? {};
    if (command?.action === 'write-enable') {
      const write = this.commandAt(end);
      if (!write?.command.needsWel) return undefined;
      return this.runsOnWhile(
        write.end,
        (index) =>
          write.command.action === 'program' && this.commandAt(index)?.command.action !== 'read-status',
      );
    }
    if (command?.data !== 'out' || end === first + 1) return undefined;
    const filler = this.byteOf(end - 1);
    if (FILLERS.includes(filler) || filler === this.byteOf(end))
      return this.runsOnWhile(end, (index) => this.byteOf(index) === filler);
    if (this.gapBefore(first) > this.pause) return this.runsOnWhile(end, () => true);
    return command.action === 'read-id' ? first + READ_ID_PIECES : undefined;
  }
}

/** The share of frames that make up commands once they are joined, as they do where CS rises after every byte. */
export function shareWhenJoined(samples: Samples): number {
  const pieces = soundFrames(samples, (frame) => samples.frames.opcode[frame] >= 0);
  const joiner = new Joiner(samples.frames, pieces);
  let joined = 0;
  for (let first = 0; first < pieces.length;) {
    const end = joiner.endOfCommand(first);
    joined += (end ?? first) - first;
    first = end ?? first + 1;
  }
  return joined / pieces.length;
}
