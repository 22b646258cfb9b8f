// What the replies show of whether the chip takes frames in the form that the host sends them.
import { isWayOut } from '../../parts/any-flash.ts';
import { layoutOf } from '../../parts/layout.ts';
import type { Command } from '../../parts/part.ts';
import { levelAt } from '../../signal/search.ts';
import { HIGH, LOW } from '../../signal/signal.ts';
import type { Samples } from '../clean/clean.ts';
import type { Frames } from '../clean/frames.ts';
import type { LaneReader } from '../clean/lanes.ts';
import { idIn } from './ids.ts';

/** `silent` is more than a reply that equals the idle line: no chip would send this one. */
export type Hearing = 'answered' | 'silent' | undefined;

const INSPECTED_CLOCKS = 128;
/** A host that goes on for longer without a telling reply has left no evidence. */
const MOST_FRAMES_AHEAD = 16;
/** No flash waits longer after the address of a wide read. */
const LONGEST_WAIT = 10;

export class Hearings {
  private readonly frames: Frames;

  /** `showsReplies` is false where SO is missing, dead or late. */
  constructor(
    private readonly samples: Samples,
    private readonly lanes: LaneReader,
    private readonly jedecId: readonly number[] | undefined,
    private readonly showsReplies: boolean,
  ) {
    this.frames = samples.frames;
  }

  private sendsId(frame: number): boolean {
    return (
      this.jedecId !== undefined && String(idIn(this.frames, this.lanes, frame)) === String(this.jedecId)
    );
  }

  /** The first clock of the reply at which the lanes are not as nobody's drive would leave them. */
  private firstSign(frame: number, command: Command): number {
    const { frames, lanes } = this;
    const carrier = { lanes: command.dataLanes, isReply: true };
    const { mode, data } = frames.layout(frame, command);
    const isWide = command.dataLanes > 1;
    const from = isWide && command.addressBytes > 0 ? Math.max(data, mode + LONGEST_WAIT) : data;
    const { so } = frames.trace.pins;
    const idle = [lanes.symbol(frame, data - 1, carrier), -1];
    if (isWide)
      idle.push(2 ** command.dataLanes - 1, so && levelAt(so, frames.start(frame) - 1) === LOW ? 0 : -1);
    for (let clock = from; clock < Math.min(frames.clocks(frame), from + INSPECTED_CLOCKS); clock++)
      if (!idle.includes(lanes.symbol(frame, clock, carrier))) return clock;
    return Infinity;
  }

  of(frame: number): Hearing {
    const { frames, lanes } = this;
    const command = frames.command(frame);
    if (!this.showsReplies || command?.data !== 'out') return undefined;
    const isId = idIn(frames, lanes, frame) !== undefined;
    if (this.samples.isIdleOutputNoisy)
      return !isId ? undefined : this.sendsId(frame) ? 'answered' : 'silent';
    if (this.firstSign(frame, command) < Infinity) return 'answered';
    const isAllOnes = lanes.level('so', frame, frames.clocks(frame) - 1) !== LOW;
    return isId || (command.action === 'read-status' && isAllOnes) ? 'silent' : undefined;
  }

  /** The first telling reply from a frame on, while the host keeps to its width. */
  ahead(first: number): Hearing {
    const { frames } = this;
    for (let frame = first; frame < Math.min(frames.count, first + MOST_FRAMES_AHEAD); frame++) {
      if (frames.isQpi(frame) !== frames.isQpi(first) || this.leaves(frame)) break;
      const hearing = this.of(frame);
      if (hearing) return hearing;
    }
    return undefined;
  }

  /** The same for a frame with an opcode on SI, which a chip that goes on with `read` would answer with data. */
  despite(frame: number, read: Command): Hearing {
    const { frames, lanes } = this;
    const command = frames.command(frame);
    if (!this.showsReplies || command?.data !== 'out' || command.dataLanes > 1) return undefined;
    if (this.sendsId(frame)) return 'answered';
    if (this.jedecId && idIn(frames, lanes, frame)) return 'silent';
    if (read.dataLanes === 4 && this.usesUpperLanes(frame)) return 'silent';
    const hearing = this.of(frame);
    if (hearing !== 'answered') return hearing;
    const { data } = layoutOf(command);
    const arrayData = layoutOf(read, 0).data;
    if (data <= arrayData) return this.firstSign(frame, command) < arrayData ? 'answered' : undefined;
    return lanes.firstMove('so', frame, arrayData - 1, data) === Infinity ? 'answered' : 'silent';
  }

  usesUpperLanes(frame: number): boolean {
    return !this.lanes.areUpperLanesSteady(frame, INSPECTED_CLOCKS);
  }

  /** On how many lanes a frame's address goes, if it is a quad program. HOLD rests high until it carries bits. */
  quadProgramLanes(frame: number): 1 | 4 | undefined {
    const { lanes } = this;
    const end = this.samples.frames.clocks(frame);
    if (!lanes.hasUpperLanes || lanes.level('hold', frame, 7) !== HIGH) return undefined;
    const clocks = Array.from({ length: Math.min(end, INSPECTED_CLOCKS + 32) }, (_, clock) => clock);
    const firstLow = clocks.find((clock) => lanes.level('hold', frame, clock) === LOW) ?? 0;
    return firstLow >= 32 ? 1 : firstLow >= 8 && firstLow < 14 ? 4 : undefined;
  }

  /** Whether the first two bytes of a status on four lanes differ in more than busy and WEL. */
  startsWithOtherByte(frame: number): boolean {
    const bytes = this.showsReplies ? this.lanes.value(frame, 2, { lanes: 4 }, 2) : -1;
    return bytes >= 0 && ((bytes ^ (bytes >> 8)) & 0xfc) !== 0;
  }

  /** Whether boot code would send the frame to get a chip out of a mode. */
  leaves(frame: number): boolean {
    const { frames } = this;
    const isBare = frames.clocks(frame) === (frames.isQpi(frame) ? 2 : 8);
    return (
      (isBare && isWayOut(frames.opcode[frame])) || (!frames.isContinued(frame) && frames.isAllOnes(frame))
    );
  }

  /** Whether the opcode is on SI alone, beyond doubt. */
  isOneLane(frame: number): boolean {
    const { frames, lanes } = this;
    if (frames.isQpi(frame) || frames.isContinued(frame) || frames.opcode[frame] < 0) return false;
    if (!lanes.hasUpperLanes) return frames.command(frame) !== undefined || this.leaves(frame);
    return (
      lanes.areUpperLanesSteady(frame, 8) &&
      (lanes.level('hold', frame, 0) === HIGH || frames.command(frame) !== undefined || this.leaves(frame))
    );
  }

  /** How many frames a trace opens with that get no ID, before the host leaves a mode and then gets it. */
  openingProbes(): number {
    const opening = Array.from(
      { length: Math.min(this.frames.count, MOST_FRAMES_AHEAD) },
      (_, frame) => frame,
    );
    if (!this.showsReplies) return 0;
    const probe = opening.find((frame) => idIn(this.frames, this.lanes, frame)) ?? Infinity;
    const exit = opening.find((frame) => frame > probe && this.leaves(frame)) ?? Infinity;
    return (opening.find((frame) => this.sendsId(frame)) ?? -1) > exit ? exit : 0;
  }
}
