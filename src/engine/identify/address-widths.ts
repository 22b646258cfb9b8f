// What the frames show of 4-byte mode, on a part that has one.
import { rowsByOpcode, setsAddressWidth } from '../../parts/forms.ts';
import { clocksPerByte } from '../../parts/layout.ts';
import type { Command, Part } from '../../parts/part.ts';
import { FLOATING, HIGH } from '../../signal/signal.ts';
import type { Samples } from '../clean/clean.ts';
import { isUsualModeByte } from '../clean/continuation.ts';
import type { Frames } from '../clean/frames.ts';
import type { LaneReader } from '../clean/lanes.ts';
import { isSound, TELLING_FRAMES } from './sound-frames.ts';

export interface WidthSign {
  readonly isFourByte: boolean;
  /** `reply` and `erase` are the chip's own word. `lengths` is only what the host seems to mean. */
  readonly source: 'reply' | 'erase' | 'lengths';
}

/** What each sign counts for. Four bytes are presumed from the sum of `enough` on. */
const WEIGHT = { sure: 8, lateReply: 2, oddByte: 2, length: 1, enough: 3 };
const BANK_BYTES = 2 ** 24;
const WORD_BYTES = 4;
const READ_STATUS = 0x05;
const REPLY = { lanes: 1, isReply: true } as const;

export class AddressWidths {
  private readonly frames: Frames;
  private latest: { until: number; sign: WidthSign } | undefined;

  constructor(
    private readonly samples: Samples,
    private readonly lanes: LaneReader,
    private readonly part: Part,
    private readonly showsReplies: boolean,
  ) {
    this.frames = samples.frames;
  }

  /** A frame's command as the part has it outside 4-byte mode. */
  private rowOf(frame: number): Command | undefined {
    return rowsByOpcode(this.part, this.frames.isQpi(frame))[this.frames.opcode[frame]];
  }

  private widens(frame: number): Command | undefined {
    const row = this.rowOf(frame);
    const isTelling = row?.addressBytes === 3 && !row.keepsAddress && !this.frames.isCut(frame);
    return isTelling && isSound(this.samples, frame) ? row : undefined;
  }

  /** The bytes that follow a 3-byte address and its wait. */
  private bytesAfter(frame: number, row: Command): number {
    const { frames } = this;
    return (frames.clocks(frame) - frames.layout(frame, row).data) / clocksPerByte(row, row.addressLanes);
  }

  /** In which byte after a 3-byte address SO first does what a floating line does not. */
  private firstReplyByte(frame: number, row: Command): number {
    const isPlainRead = row.action === 'read-array' && row.dataLanes === 1 && !row.dtr;
    if (
      !this.showsReplies ||
      this.samples.isIdleOutputNoisy ||
      !isPlainRead ||
      row.wait !== 'fixed' ||
      row.waitSettings
    )
      return NaN;
    const { data } = this.frames.layout(frame, row);
    return Math.floor((this.lanes.firstMove('so', frame, data - 8, data + 16) - data) / 8);
  }

  /** Undefined unless a poll comes next. */
  private isBusyAfter(frame: number): boolean | undefined {
    const { frames } = this;
    if (!this.showsReplies || frames.opcode[frame + 1] !== READ_STATUS) return undefined;
    const status = frames.isQpi(frame + 1)
      ? this.lanes.value(frame + 1, 2, { lanes: 4 })
      : this.lanes.value(frame + 1, 8, REPLY);
    return status < 0 || status === 0xff ? undefined : (status & 1) === 1;
  }

  /** What the chip's own reaction to this frame proves. */
  proofIn(frame: number): WidthSign | undefined {
    const row = this.widens(frame);
    if (!row) return undefined;
    if (row.action === 'erase') {
      const spare = this.bytesAfter(frame, row);
      return (spare === 0 || spare === 1) && this.isBusyAfter(frame)
        ? { isFourByte: spare === 1, source: 'erase' }
        : undefined;
    }
    const byte = this.firstReplyByte(frame, row);
    if (byte !== 0 && byte !== 1) return undefined;
    const { data } = this.frames.layout(frame, row);
    const idle = this.lanes.level('so', frame, data - 1);
    if (idle === FLOATING) return { isFourByte: byte === 1, source: 'reply' };
    // A line that was left low may still be drifting up.
    const isDrift =
      idle !== HIGH &&
      this.lanes.firstMove('so', frame, this.lanes.firstMove('so', frame, data - 1, data + 8), data + 32) ===
        Infinity;
    return byte === 0 && !isDrift ? { isFourByte: false, source: 'reply' } : undefined;
  }

  private voteOf(frame: number, row: Command, oddBytes: Set<number>): number {
    const { frames, lanes, part } = this;
    const bytes = this.bytesAfter(frame, row);
    // A chip that three bytes suffice for is hardly in 4-byte mode, if it drops the erase.
    const isDropped = (): boolean => part.size <= BANK_BYTES && this.isBusyAfter(frame) === false;
    if (row.action === 'erase')
      return bytes === 1 && !isDropped() ? WEIGHT.sure : bytes === 0 || bytes === 1 ? -WEIGHT.sure : 0;
    const carrier = { lanes: row.addressLanes, dtr: row.dtr };
    const { address, mode, dummy } = frames.layout(frame, row);
    if (lanes.value(frame, address, carrier) * BANK_BYTES >= part.size) return -WEIGHT.sure;
    if (row.modeByte) {
      // A host has few mode bytes, and many addresses.
      const byte = lanes.value(frame, mode, carrier);
      if (byte % 0xff > 0 && !isUsualModeByte(byte) && !oddBytes.has(byte))
        return oddBytes.add(byte).size > 1 ? WEIGHT.oddByte : 0;
      const next = lanes.value(frame, dummy, carrier);
      // Data spells a usual mode byte now and then, so the frames in which it spells none count too.
      if (next % 0xff > 0 && !isUsualModeByte(next)) return byte >= 0 ? -WEIGHT.length : 0;
      const [short, long] = [byte, next].map(isUsualModeByte);
      return short === long ? 0 : long ? WEIGHT.length : -WEIGHT.length;
    }
    const hasKnownHead = row.dummyClocks === 0 || (row.wait === 'fixed' && !row.waitSettings);
    const spare =
      row.addressLanes === row.dataLanes && hasKnownHead && bytes >= WORD_BYTES ? bytes % WORD_BYTES : NaN;
    const byLength = spare === 0 ? -WEIGHT.length : spare === 1 ? WEIGHT.length : 0;
    return byLength + (this.firstReplyByte(frame, row) === 1 ? WEIGHT.lateReply : 0);
  }

  /** What the frames from this one up to the next change of mode suggest. */
  from(first: number): WidthSign {
    if (this.latest && first < this.latest.until) return this.latest.sign;
    const { frames } = this;
    const oddBytes = new Set<number>();
    let proof: WidthSign | undefined;
    let [votes, inspected, until] = [0, 0, frames.count];
    for (const frame of frames.notableFrom(first)) {
      const command = this.rowOf(frame);
      if (
        command ? setsAddressWidth(this.part, command) : frames.command(frame)?.action === 'write-register'
      ) {
        until = frame;
        break;
      }
      const row = proof || inspected === TELLING_FRAMES ? undefined : this.widens(frame);
      if (!row) continue;
      inspected++;
      proof = this.proofIn(frame);
      votes += this.voteOf(frame, row, oddBytes);
    }
    this.latest = { until, sign: proof ?? { isFourByte: votes >= WEIGHT.enough, source: 'lengths' } };
    return this.latest.sign;
  }
}
