import { wholeCommand, wholeQpiCommand } from '../../parts/any-flash.ts';
import { withFourBytes } from '../../parts/forms.ts';
import { layoutOf } from '../../parts/layout.ts';
import type { Command } from '../../parts/part.ts';
import { differingBits, type FuzzyByte, fuzzyByte, isKnown } from '../../signal/byte.ts';
import { LOW } from '../../signal/signal.ts';
import type { Clocking, LaneReader } from './lanes.ts';

/** A read whose mode byte asks some flash to take the next frame without an opcode. */
export interface Continuation {
  readonly read: Command;
  readonly modeByte: FuzzyByte;
}

/** What hosts send. Many other bytes would do, but so many that they prove nothing. */
const USUAL_MODE_BYTES = [0xa0, 0xa5, 0x20, 0x5a, 0xf0, 0x0f];
const LEAVING_MODE_BYTES = [0x00, 0xff];
/** So many frames with such a mode byte are no accident. */
const CONVINCING_RUN = 3;
const QUAD = { lanes: 4 } as const;

const READS = [0xeb, 0xbb]
  .flatMap((opcode) => wholeCommand(opcode, Infinity) ?? [])
  .flatMap((read) => [read, withFourBytes(read)]);

export function isUsualModeByte(byte: FuzzyByte): boolean {
  return byte >= 0 && USUAL_MODE_BYTES.some((usual) => differingBits(usual, byte) === 0);
}

/** The bits of a pin that was not captured are unknown. -1 if the frame has none. */
export function modeByteOf(
  lanes: LaneReader,
  frame: number,
  read: Command,
  opcodeClocks?: number,
): FuzzyByte {
  const carrier = { lanes: read.addressLanes, dtr: read.dtr, isPartial: true };
  const value = lanes.value(frame, layoutOf(read, opcodeClocks).mode, carrier);
  return value < 0 ? -1 : fuzzyByte(value, lanes.missingBits(read.addressLanes));
}

/** Weighs the first frames of a trace as reads whose opcode came before it began. */
export class Opening {
  constructor(
    private readonly frames: Clocking & { readonly count: number },
    private readonly lanes: LaneReader,
  ) {}

  /** The read that a frame goes on with. */
  continuationAt(first: number): Continuation | undefined {
    const candidates = READS.map((read) => ({ read, modeByte: modeByteOf(this.lanes, first, read, 0) }));
    const [quad] = candidates;
    // With fewer pins, a dual read must not pass for half of a quad one.
    const likeliest = this.lanes.hasUpperLanes
      ? candidates
      : [...candidates.slice(2), ...candidates.slice(0, 2)];
    return (
      likeliest.find((candidate) => this.isShown(first, candidate)) ??
      (this.isLastOfRun(first, quad) ? quad : undefined)
    );
  }

  private qpiCommandOf(frame: number): Command | undefined {
    return wholeQpiCommand(this.lanes.value(frame, 0, QUAD), this.frames.clocks(frame));
  }

  private isShown(first: number, { read, modeByte }: Continuation): boolean {
    const { frames, lanes } = this;
    const { dummy, data } = layoutOf(read, 0);
    const next = Array.from(
      { length: Math.min(CONVINCING_RUN, frames.count - first) },
      (_, at) => first + at,
    );
    const run = next.filter(
      (frame) => frames.clocks(frame) > dummy && isUsualModeByte(modeByteOf(lanes, frame, read, 0)),
    );
    if (run[0] !== first) return false;
    if (read.addressLanes === 2 || !lanes.hasUpperLanes) return this.isShownOnTwoPins(run, read, modeByte);
    if (run.every((frame) => lanes.areUpperLanesSteady(frame, data + 8))) return false;
    if (run.length === CONVINCING_RUN) return true;
    const isRival = (frame: number): boolean =>
      run.length > 1 ? this.qpiCommandOf(frame)?.data === 'out' : this.qpiCommandOf(frame) !== undefined;
    return !run.some(isRival);
  }

  /** SI and SO alone also carry the traffic of any other device, so more must fit. */
  private isShownOnTwoPins(run: readonly number[], read: Command, modeByte: FuzzyByte): boolean {
    const { frames, lanes } = this;
    const { mode, dummy } = layoutOf(read, 0);
    const carrier = { lanes: read.addressLanes, isPartial: true };
    const addresses = run.map((frame) => lanes.value(frame, 0, carrier, read.addressBytes));
    const isCommand = (frame: number): boolean =>
      lanes.firstMove('so', frame, 0, 8) === Infinity &&
      wholeCommand(lanes.value(frame, 0, { lanes: 1 }), frames.clocks(frame)) !== undefined;
    const isRagged = run.some((frame) => frames.clocks(frame) % 8 !== 0);
    return (
      run.length === CONVINCING_RUN &&
      lanes.firstMove('so', run[0], mode, dummy) < Infinity &&
      (isKnown(modeByte) || isRagged) &&
      new Set(addresses).size > 1 &&
      !run.every(isCommand)
    );
  }

  /** Only an address moves IO2 so early, and noise moves all lanes as one. */
  private isLastOfRun(frame: number, { read, modeByte }: Continuation): boolean {
    const { frames, lanes } = this;
    return (
      LEAVING_MODE_BYTES.includes(modeByte) &&
      frames.clocks(frame) > layoutOf(read, 0).data &&
      lanes.firstMove('wp', frame, 0, 8) < Infinity &&
      [0, 1, 2, 3, 4, 5].some((clock) => lanes.symbol(frame, clock, QUAD) % 15 > 0) &&
      !this.qpiCommandOf(frame) &&
      lanes.level('hold', frame, 0) === LOW
    );
  }
}
