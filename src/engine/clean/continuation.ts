import { wholeCommand, wholeQpiCommand } from '../../parts/any-flash.ts';
import { withFourBytes } from '../../parts/forms.ts';
import { layoutOf } from '../../parts/layout.ts';
import type { Command } from '../../parts/part.ts';
import type { Clocking, LaneReader } from './lanes.ts';

/** A read whose mode byte asks some flash to take the next frame without an opcode. */
export interface Continuation {
  readonly read: Command;
  readonly modeByte: number;
}

/** What hosts send. Many other bytes would do, but so many that they prove nothing. */
const USUAL_MODE_BYTES = [0xa0, 0xa5, 0x20, 0x5a];
const LEAVING_MODE_BYTES = [0x00, 0xff];
/** So many frames with one mode byte are no accident. */
const CONVINCING_RUN = 3;
const QUAD = { lanes: 4 } as const;

const READS = [0xeb, 0xbb]
  .flatMap((opcode) => wholeCommand(opcode, Infinity) ?? [])
  .flatMap((read) => [read, withFourBytes(read)]);

/** -1 if the frame has none. */
export function modeByteOf(lanes: LaneReader, frame: number, read: Command, opcodeClocks?: number): number {
  return lanes.value(frame, layoutOf(read, opcodeClocks).mode, { lanes: read.addressLanes, dtr: read.dtr });
}

/** The read that a frame goes on with, in a trace that has not shown its opcode. */
export function openingContinuation(
  frames: Clocking & { readonly count: number },
  lanes: LaneReader,
  first: number,
): Continuation | undefined {
  const qpiCommandOf = (frame: number): Command | undefined =>
    wholeQpiCommand(lanes.value(frame, 0, QUAD), frames.clocks(frame));
  const runOf = ({ read, modeByte }: Continuation): number[] =>
    Array.from({ length: Math.min(CONVINCING_RUN, frames.count - first) }, (_, at) => first + at).filter(
      (frame) =>
        frames.clocks(frame) > layoutOf(read, 0).data && modeByteOf(lanes, frame, read, 0) === modeByte,
    );
  const isShown = (candidate: Continuation): boolean => {
    const { read, modeByte } = candidate;
    const run = USUAL_MODE_BYTES.includes(modeByte) ? runOf(candidate) : [];
    if (run[0] !== first) return false;
    if (read.addressLanes === 2) {
      const addresses = run.map((frame) => lanes.value(frame, 0, { lanes: 2 }, read.addressBytes));
      const isOnSo = (frame: number): boolean => lanes.firstMove('so', frame, 0, 8) < Infinity;
      const isCommand = (frame: number): boolean =>
        !isOnSo(frame) &&
        wholeCommand(lanes.value(frame, 0, { lanes: 1 }), frames.clocks(frame)) !== undefined;
      return run.length === CONVINCING_RUN && new Set(addresses).size > 1 && !run.every(isCommand);
    }
    if (run.length === CONVINCING_RUN) return true;
    const isRival = (frame: number): boolean =>
      run.length > 1 ? qpiCommandOf(frame)?.data === 'out' : qpiCommandOf(frame) !== undefined;
    return !run.some(isRival) && !lanes.areUpperLanesSteady(first, layoutOf(read, 0).data + 8);
  };
  const candidates = READS.map((read) => ({ read, modeByte: modeByteOf(lanes, first, read, 0) }));
  // The frame may be the last of its run. Only an address moves IO2 so early, and noise moves all lanes as one.
  const [quad] = candidates;
  const isLast = (): boolean =>
    LEAVING_MODE_BYTES.includes(quad.modeByte) &&
    frames.clocks(first) > layoutOf(quad.read, 0).data &&
    lanes.firstMove('wp', first, 0, 8) < Infinity &&
    [0, 1, 2, 3, 4, 5].some((clock) => lanes.symbol(first, clock, QUAD) % 15 > 0) &&
    !qpiCommandOf(first) &&
    lanes.level('hold', first, 0) === 0;
  return candidates.find(isShown) ?? (isLast() ? quad : undefined);
}
