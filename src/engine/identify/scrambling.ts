import { wholeCommand } from '../../parts/any-flash.ts';
import type { Command } from '../../parts/part.ts';
import type { Samples } from '../clean/clean.ts';
import type { Scrambling } from './reading.ts';

/** Nearly every frame must become a command, since any byte is some opcode one time in five. */
const CONVINCING_SHARE = 0.75;
const READ_ID = 0x9f;

const CANDIDATES: readonly Scrambling[] = [
  { kind: 'bit-order' },
  { kind: 'byte-order', wordBytes: 2 },
  { kind: 'byte-order', wordBytes: 4 },
];

function reversed(byte: number): number {
  let result = 0;
  for (let bit = 0; bit < 8; bit++) result |= ((byte >> bit) & 1) << (7 - bit);
  return result;
}

/** The command that the host meant, given the frame's length and the bytes on SI. */
export function unscrambled(
  scrambling: Scrambling,
  clocks: number,
  byteAt: (index: number) => number,
): Command | undefined {
  if (clocks % 8 !== 0) return undefined;
  if (scrambling.kind === 'bit-order') return wholeCommand(reversed(byteAt(0)), clocks);
  const { wordBytes } = scrambling;
  const opcode = byteAt(Math.min(wordBytes, clocks >> 3) - 1);
  // The last word may be filled up.
  const fillers = clocks % (8 * wordBytes) === 0 ? wordBytes : 1;
  return Array.from({ length: fillers }, (_, filler) => wholeCommand(opcode, clocks - 8 * filler)).find(
    Boolean,
  );
}

/** The order in which the frames make more sense than as they are. */
export function scramblingOf(
  { frames, trace }: Samples,
  inspected: readonly number[],
): Scrambling | undefined {
  const { si } = trace.pins;
  if (!si || inspected.filter((frame) => frames.command(frame)).length >= CONVINCING_SHARE * inspected.length)
    return undefined;
  return CANDIDATES.find((scrambling) => {
    const meant = inspected.map((frame) => {
      const command = unscrambled(scrambling, frames.clocks(frame), (index) =>
        frames.byte(si, frame, 8 * index),
      );
      // A controller that can send at double rate is made for flashes, and knows their order.
      return command?.dtr ? undefined : command;
    });
    const gained = new Set(
      meant.flatMap((command, i) =>
        command && command.addressBytes < 4 && command.opcode !== frames.opcode[inspected[i]]
          ? command.opcode
          : [],
      ),
    );
    const hasData = meant.some((command) => command && gained.has(command.opcode) && command.data !== 'none');
    const isTelling = gained.size > 1 || gained.has(READ_ID) || (hasData && inspected.length > 2);
    return isTelling && meant.filter(Boolean).length >= CONVINCING_SHARE * inspected.length;
  });
}
