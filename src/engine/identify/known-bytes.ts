import { rowsByOpcode, withFourBytes } from '../../parts/forms.ts';
import { clocksPerByte } from '../../parts/layout.ts';
import type { Command, Part } from '../../parts/part.ts';
import type { Samples } from '../clean/clean.ts';
import type { LaneReader } from '../clean/lanes.ts';
import { isSound } from './sound-frames.ts';

/** A frame that shows what some of the array holds, or is to hold. */
interface Source {
  readonly frame: number;
  readonly command: Command;
  readonly address: number;
  readonly length: number;
}

const MOST_SOURCES = 2048;
const BLOCK_BYTES = 4096;
const MOST_BLOCKS = 256;
/** Of the frames that show an address, these few are compared. */
const MOST_VERSIONS = 4;

export function addressOf({ frames }: Samples, lanes: LaneReader, frame: number, command: Command): number {
  const carrier = { lanes: command.addressLanes, dtr: command.dtr };
  return lanes.value(frame, frames.layout(frame, command).address, carrier, command.addressBytes);
}

export function bytesFrom(
  lanes: LaneReader,
  frame: number,
  command: Command,
  clock: number,
  count: number,
): number[] {
  const carrier = { lanes: command.dataLanes, dtr: command.dtr, isReply: command.data === 'out' };
  const step = clocksPerByte(command, command.dataLanes);
  return Array.from({ length: count }, (_, index) => lanes.value(frame, clock + index * step, carrier));
}

/** The bytes of the array that programs and plain reads show, whose place in their frames is beyond doubt. */
export class KnownBytes {
  private readonly byBlock = new Map<number, Source[]>();

  constructor(
    private readonly samples: Samples,
    private readonly lanes: LaneReader,
    part: Part,
    isFourByte: boolean,
  ) {
    const { frames } = samples;
    const isSource = (frame: number): boolean => {
      const { action, addressBytes = 0, dataLanes, dtr } = frames.command(frame) ?? {};
      const isPlain = action === 'program' || (action === 'read-array' && dataLanes === 1 && !dtr);
      return isPlain && addressBytes > 0 && isSound(samples, frame);
    };
    for (const frame of frames.whereNotable(isSource, MOST_SOURCES)) {
      const shown = frames.command(frame) as Command;
      // Makers differ in the lanes of a quad program.
      const own = rowsByOpcode(part, frames.isQpi(frame))[shown.opcode];
      const row = own?.action === 'program' ? own : shown;
      const command = isFourByte ? withFourBytes(row) : row;
      const address = addressOf(samples, lanes, frame, command);
      const dataClocks = frames.clocks(frame) - frames.layout(frame, command).data;
      const source = {
        frame,
        command,
        address,
        length: Math.floor(dataClocks / clocksPerByte(command, command.dataLanes)),
      };
      const first = Math.floor(address / BLOCK_BYTES);
      for (
        let block = first;
        block < first + MOST_BLOCKS && block * BLOCK_BYTES < address + source.length;
        block++
      ) {
        if (!this.byBlock.has(block)) this.byBlock.set(block, []);
        this.byBlock.get(block)?.push(source);
      }
    }
  }

  /** What other commands than `read` show at an address, from `fewest` bytes up to `most`. */
  at(address: number, read: Command, fewest: number, most: number): { opcode: number; bytes: number[] }[] {
    const { frames } = this.samples;
    return (this.byBlock.get(Math.floor(address / BLOCK_BYTES)) ?? [])
      .filter(({ command }) => command.opcode !== read.opcode || command.opcodeLanes !== read.opcodeLanes)
      .filter((source) => source.address <= address && address + fewest <= source.address + source.length)
      .slice(0, MOST_VERSIONS)
      .map(({ frame, command, address: start, length }) => {
        const clock =
          frames.layout(frame, command).data + (address - start) * clocksPerByte(command, command.dataLanes);
        const bytes = bytesFrom(this.lanes, frame, command, clock, Math.min(most, start + length - address));
        return { opcode: command.opcode, bytes };
      });
  }
}
