import type { Part } from '../../parts/part.ts';
import { decodeSfdp, type SfdpPiece } from '../../parts/sfdp/decode.ts';
import { partFromSfdp } from '../../parts/sfdp/part-from-sfdp.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Samples } from '../clean/clean.ts';
import { LaneReader } from '../clean/lanes.ts';
import { isHoldSteady, isSound } from './sound-frames.ts';

const READ_SFDP = 0x5a;
const DATA_CLOCK = 40;
/** Some hosts read the table a byte at a time. */
const MOST_PIECES = 1024;
const MOST_BYTES = 4096;

/** `part` with what the chip's replies to 5Ah say of it. Without any, `part` itself. */
export function withCapturedSfdp(samples: Samples, part: Part, skew: Picoseconds): Part {
  const { frames, trace } = samples;
  if (!trace.pins.so || trace.hostOnly) return part;
  const lanes = new LaneReader(frames, skew);
  const isRead = (frame: number): boolean =>
    frames.opcode[frame] === READ_SFDP &&
    !frames.isQpi(frame) &&
    isSound(samples, frame) &&
    isHoldSteady(samples, frame);
  const pieces = frames.whereNotable(isRead, MOST_PIECES).flatMap((frame): SfdpPiece[] => {
    const address = lanes.value(frame, 8, { lanes: 1 }, 3);
    const length = Math.min(MOST_BYTES, (frames.clocks(frame) - DATA_CLOCK) >> 3);
    const bytes = Array.from({ length }, (_, index) =>
      lanes.value(frame, DATA_CLOCK + 8 * index, { lanes: 1, isReply: true }),
    );
    return address < 0 || bytes.includes(-1) ? [] : [{ address, bytes: Uint8Array.from(bytes) }];
  });
  return pieces.length > 0 ? partFromSfdp(part, decodeSfdp(pieces)) : part;
}
