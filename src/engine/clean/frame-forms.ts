// Tells how the host meant each frame, whatever mode the chip was in: with its opcode on one lane, on four, or with none.
import { isWayOut, wholeCommand, wholeQpiCommand } from '../../parts/any-flash.ts';
import { asksToContinue, withFourBytes } from '../../parts/forms.ts';
import { layoutOf } from '../../parts/layout.ts';
import type { Command } from '../../parts/part.ts';
import { HIGH, LOW } from '../../signal/signal.ts';
import { type Continuation, isUsualModeByte, modeByteOf, Opening } from './continuation.ts';
import type { Clocking, LaneReader } from './lanes.ts';

/** Any form but the usual one, which is an opcode on SI and the part's shortest address. */
export interface SentForm {
  /** -1 where IO2 and IO3 were not captured. */
  readonly opcode: number;
  /** The command that it is on some flash, if it is a whole one. */
  readonly command: Command | undefined;
  readonly isQpi: boolean;
  /** It has no opcode, and goes on with the read before it. */
  readonly isContinued: boolean;
}

const QUAD = { lanes: 4 } as const;
const ENTER_QPI = [0x38, 0x35];
/** Micron's way in is to clear the top bit of this register. */
const WRITE_PROTOCOL = 0x61;
const LEAVE_QPI = [0xff, 0xf5, 0x99];
const ENABLE_RESET = 0x66;
const ENTER_FOUR_BYTE = 0xb7;
const LEAVE_FOUR_BYTE = [0xe9, 0x99];
/** A trace that opens in continuous read shows it within this many frames. */
const OPENING_FRAMES = 8;
/** Enough of a frame to see data on IO2 and IO3. */
const TELLING_CLOCKS = 32;

/** It is given the frames in order, and may be spared the plain polls while `isPlain`. */
export class FormReader {
  private opening = OPENING_FRAMES;
  private isQpi = false;
  private isFourByte: boolean | undefined;
  private continuation: Continuation | undefined;
  /** The latest read with its opcode on SI, which shows where the host leaves IO3 when it carries nothing. */
  private oneLaneFrame = -1;

  constructor(
    private readonly frames: Clocking & { readonly count: number },
    private readonly lanes: LaneReader,
  ) {}

  get isPlain(): boolean {
    return this.opening === 0 && !this.isQpi && !this.continuation;
  }

  /** `opcode` is what SI alone spells. */
  read(frame: number, opcode: number): SentForm | undefined {
    const whole = wholeCommand(opcode, this.frames.clocks(frame));
    if (this.opening > 0) this.continuation = new Opening(this.frames, this.lanes).continuationAt(frame);
    const { continuation } = this;
    if (continuation && (this.opening > 0 || this.continues(frame, whole, continuation))) {
      const { read } = continuation;
      this.opening = 0;
      this.continuation = this.continuationAfter(frame, read, 0);
      return { opcode: read.opcode, command: read, isQpi: read.opcodeLanes === 4, isContinued: true };
    }
    const form = this.qpiForm(frame, opcode, whole) ?? this.longErase(frame, opcode, whole);
    const command = form ? form.command : whole;
    if (this.opening > 0) this.opening = command && command.opcode !== 0xff ? 0 : this.opening - 1;
    this.continuation = command?.modeByte ? this.continuationAfter(frame, command) : undefined;
    this.followModes(frame, form?.opcode ?? opcode, form?.isQpi === true);
    if (whole && !form?.isQpi) this.oneLaneFrame = frame;
    return form;
  }

  private followModes(frame: number, opcode: number, isQpi: boolean): void {
    const isBare = this.frames.clocks(frame) === (isQpi ? 2 : 8);
    const clearsProtocolBit =
      opcode === WRITE_PROTOCOL &&
      this.frames.clocks(frame) === 16 &&
      this.lanes.level('si', frame, 8) === LOW;
    if (!isQpi) this.isQpi = (isBare && ENTER_QPI.includes(opcode)) || clearsProtocolBit;
    else if (opcode !== ENABLE_RESET) this.isQpi = !(isBare && LEAVE_QPI.includes(opcode));
    if (isBare && (opcode === ENTER_FOUR_BYTE || LEAVE_FOUR_BYTE.includes(opcode)))
      this.isFourByte = opcode === ENTER_FOUR_BYTE;
  }

  private continuationAfter(frame: number, row: Command, opcodeClocks?: number): Continuation | undefined {
    const long = withFourBytes(row);
    // Only IO2 and IO3 can put right a wrong guess at the next frame.
    const mayBeEither = this.isFourByte === undefined && row.addressLanes === 4 && this.lanes.hasUpperLanes;
    const forms = opcodeClocks === 0 ? [row] : this.isFourByte ? [long] : mayBeEither ? [row, long] : [row];
    const found = forms
      .map((read) => ({ read, modeByte: modeByteOf(this.lanes, frame, read, opcodeClocks) }))
      .filter(({ modeByte }) => modeByte >= 0 && asksToContinue('unknown', modeByte) !== false);
    return found.find(({ modeByte }) => isUsualModeByte(modeByte)) ?? found.at(0);
  }

  /** Whether IO2 and IO3 lie through the first byte as they do beside an opcode on SI. */
  private restsUpperLanes(frame: number): boolean {
    const { lanes, oneLaneFrame } = this;
    const isLow = (at: number): boolean => at >= 0 && lanes.level('hold', at, 0) === LOW;
    return lanes.areUpperLanesSteady(frame, 8) && (!isLow(frame) || isLow(oneLaneFrame));
  }

  private isSoQuiet(frame: number, clocks: number): boolean {
    return this.lanes.firstMove('so', frame, 1, clocks) === Infinity;
  }

  private continues(frame: number, whole: Command | undefined, { read, modeByte }: Continuation): boolean {
    const { lanes } = this;
    const clocks = this.frames.clocks(frame);
    const { dummy } = layoutOf(read, 0);
    if (
      clocks <= dummy ||
      (clocks <= 16 &&
        lanes.firstMove('si', frame, 0, clocks) === Infinity &&
        lanes.level('si', frame, 0) === HIGH)
    )
      return false;
    const own = modeByteOf(lanes, frame, read, 0);
    const isRepeated = own === modeByte || isUsualModeByte(own);
    // The reply to a continued read would move SI too.
    if (
      whole?.action === 'read-id' &&
      clocks % 8 === 0 &&
      lanes.firstMove('si', frame, 9, clocks) === Infinity &&
      !isRepeated
    )
      return false;
    // On SI alone a write may as well be an address, and it is one unless a Write Enable came between.
    if (!this.frames.trace.pins.so)
      return !whole || whole.needsWel || (whole.dataLanes === 1 && clocks % 8 !== 0);
    if (read.addressLanes < 4 || !lanes.hasUpperLanes) {
      const head = whole?.data === 'out' && whole.addressLanes === 1 ? layoutOf(whole).data : 8;
      const isOneLane =
        (whole !== undefined || clocks % 8 === 0) && this.isSoQuiet(frame, whole ? head : clocks);
      return !isOneLane || (isRepeated && whole?.opcode !== read.opcode && !this.isSoQuiet(frame, dummy));
    }
    if (this.restsUpperLanes(frame)) return lanes.level('hold', frame, 0) === LOW && (isRepeated || !whole);
    const opcode = read.opcodeLanes === 4 ? lanes.value(frame, 0, QUAD) : whole?.opcode;
    return isRepeated || opcode !== read.opcode;
  }

  private qpiForm(frame: number, oneLaneOpcode: number, whole: Command | undefined): SentForm | undefined {
    const { lanes } = this;
    const clocks = this.frames.clocks(frame);
    if (!this.isQpi && (lanes.hasUpperLanes ? whole && this.opening === 0 : !this.isQpiWriteEnable(frame)))
      return undefined;
    const opcode = lanes.value(frame, 0, QUAD);
    const form = { opcode, command: wholeQpiCommand(opcode, clocks), isQpi: true, isContinued: false };
    if (!lanes.hasUpperLanes) {
      // An erase has eight clocks too, and may leave SO alone.
      const isTelling =
        clocks > 8 ? whole?.data === 'out' : isWayOut(oneLaneOpcode) || whole?.action === 'write-enable';
      return clocks % 2 === 0 && !(isTelling && this.isSoQuiet(frame, 8)) ? form : undefined;
    }
    const rests = clocks >= 8 && this.restsUpperLanes(frame);
    if (this.isQpi)
      return rests && (lanes.level('hold', frame, 0) !== LOW || (whole && !form.command)) ? undefined : form;
    // An opcode of C0h or more in its first two clocks is also what a pause by HOLD looks like.
    const showsFourLanes =
      clocks === 2 || ((opcode & 0xcc) !== 0xcc && !lanes.areUpperLanesSteady(frame, TELLING_CLOCKS));
    return form.command && showsFourLanes && !(whole && lanes.areUpperLanesSteady(frame, 8))
      ? form
      : undefined;
  }

  /** What SI and SO show of 06h on four lanes. */
  private isQpiWriteEnable(frame: number): boolean {
    const { frames, lanes } = this;
    return (
      frames.clocks(frame) === 2 &&
      !frames.trace.hostOnly &&
      lanes.value(frame, 0, { ...QUAD, isPartial: true }) === 0x02
    );
  }

  /** An erase with a fourth address byte. Any other byte there may as well be the next command. */
  private longErase(frame: number, opcode: number, whole: Command | undefined): SentForm | undefined {
    const erase = whole || this.frames.clocks(frame) !== 40 ? undefined : wholeCommand(opcode, 32);
    if (erase?.action !== 'erase' || !(this.isFourByte || this.lanes.value(frame, 32, { lanes: 1 }) === 0))
      return undefined;
    return { opcode, command: withFourBytes(erase), isQpi: false, isContinued: false };
  }
}
