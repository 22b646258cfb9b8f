import { FrameFlag } from '../../../analysis/analysis.ts';
import type { Command } from '../../../parts/part.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import type { PinName } from '../../../signal/trace.ts';

/** The CS frame under way. One object is reused for every frame. */
export class Frame {
  /** The transaction that it is or will become. */
  index = 0;
  start: Picoseconds = NaN;
  end: Picoseconds = NaN;
  /** FrameFlag bits. */
  flags = 0;
  clocks = 0;
  heldClocks = 0;
  /** Nominal values, -1 until complete, each with a mask of its bits that were X or Z. */
  opcode = -1;
  opcodeUnknown = 0;
  address = -1;
  addressUnknown = 0;
  command: Command | undefined;
  /** The clock at which the data phase begins. */
  dataClock = Infinity;
  /** The clock was above fCLK, or may have been, when the data phase began. */
  fast = false;
  /** The trace cannot prove a fault here: the frame is cut off, or the capture of it is doubtful. */
  unproven = false;
  /** False when its edges are noise, or the recording's own. */
  isTimed = true;
  /** The chip may have counted a clock more or fewer somewhere, so that all later bits are out of place. */
  slipped = false;
  /** That may have happened within the opcode. */
  opcodeSlipped = false;
  /** The count the chip has if the SCK rise next to the CS rise fell on the other side of it. */
  otherClocks = 0;
  /** That other count is a real risk, and not only something that the sample rate leaves open. */
  endViolated = false;
  /** SCK rises that followed the CS rise without a pause. */
  trailingClocks = 0;
  holdLowAtEnd = false;
  /** SO left the level that it idled at, so the chip was driving it. */
  answered = false;
  /** The first pin that was X or Z while the chip was using it. */
  undefinedPin: PinName | undefined;
  undefinedAt: Picoseconds = 0;

  noteUndefined(pin: PinName, time: Picoseconds): void {
    if (this.undefinedPin) return;
    this.undefinedPin = pin;
    this.undefinedAt = time;
  }

  begin(start: Picoseconds, flags: number): void {
    this.start = start;
    this.flags = flags;
    this.unproven = (flags & ~FrameFlag.Mode3) !== 0;
    this.clocks = this.heldClocks = this.opcodeUnknown = this.addressUnknown = this.trailingClocks = 0;
    this.opcode = this.address = -1;
    this.command = this.undefinedPin = undefined;
    this.dataClock = Infinity;
    this.fast =
      this.slipped =
      this.opcodeSlipped =
      this.endViolated =
      this.holdLowAtEnd =
      this.answered =
        false;
  }
}
