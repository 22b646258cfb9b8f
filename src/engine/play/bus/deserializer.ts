import { FrameFlag } from '../../../analysis/analysis.ts';
import { clocksPerByte, layoutOf } from '../../../parts/layout.ts';
import type { Command, Lanes } from '../../../parts/part.ts';
import type { FuzzyByte } from '../../../signal/byte.ts';
import type { Modes } from '../device/modes.ts';
import type { Frame } from './frame.ts';
import { ADDRESS, DATA_IN, DATA_OUT, DUMMY, EXTRA, MODE, OPCODE } from './phase.ts';
import type { TransactionLog } from './transaction-log.ts';

/** The length of a field that lasts until CS rises. */
const OPEN_ENDED = 0;

export interface FieldListener {
  /** The frame has its opcode. */
  onOpcode(): void;
  onDataPhase(): void;
  onDataOut(byte: FuzzyByte, index: number): void;
}

/** Gathers latched bits into the opcode, address and data of the frame, as the command's row lays them out. */
export class Deserializer {
  phase = EXTRA;
  lanes: Lanes = 1;
  /** The field has bits on the fall after each rise too. */
  dtr = false;
  /** Whole data bytes so far, and the bits of the one under way. */
  byteCount = 0;
  bitCount = 0;

  private shift = 0;
  private clocksLeft = 0;
  private address = 0;
  private addressUnknown = 0;
  private siGroup = 0;
  private soGroup = 0;

  constructor(
    private readonly modes: Modes,
    private readonly frame: Frame,
    private readonly log: TransactionLog,
    private readonly listener: FieldListener,
  ) {}

  begin(): void {
    this.byteCount = this.bitCount = this.shift = this.address = this.addressUnknown = 0;
    this.siGroup = this.soGroup = 0;
    const { modes } = this;
    modes.beginFrame();
    if (this.frame.flags & (FrameFlag.CutAtStart | FrameFlag.Noise)) {
      this.enter(EXTRA, 1, OPEN_ENDED);
    } else if (modes.continuous) {
      this.frame.flags |= FrameFlag.NoOpcode;
      this.takeOpcode(modes.continuous.opcode, modes.continuous);
    } else {
      const lanes = this.frame.flags & FrameFlag.Qpi ? 4 : 1;
      this.enter(OPCODE, lanes, 8 / lanes);
    }
  }

  /** The field under way lasts until CS rises. */
  get isOpenEnded(): boolean {
    return this.clocksLeft === OPEN_ENDED;
  }

  /** The most clocks that the next run may have: it must end with its group, its byte and its field. */
  get room(): number {
    if (this.dtr) return 1;
    const inGroup = 8 - (this.frame.clocks & 7);
    const inByte = (8 - this.bitCount) >> (this.lanes >> 1);
    return Math.min(inGroup, inByte, this.clocksLeft > 0 ? this.clocksLeft : 8);
  }

  /** A run of counted clocks: the bits on SI and SO at the rises, and the field's bits with the highest lane first. */
  clock(firstEdge: number, count: number, si: number, so: number, fieldBits: number): void {
    const { frame, log } = this;
    if ((frame.clocks & 7) === 0) log.groupEdge.push(firstEdge);
    this.siGroup = (this.siGroup << count) | si;
    this.soGroup = (this.soGroup << count) | so;
    if (((frame.clocks += count) & 7) === 0) this.pushGroups(0);

    if (this.phase !== DUMMY && this.phase !== EXTRA) {
      const bits = this.lanes * (this.dtr ? 2 : count);
      this.shift = (this.shift << bits) | fieldBits;
      if ((this.bitCount += bits) === 8) this.takeByte();
    }
    if (this.clocksLeft > 0 && (this.clocksLeft -= count) === 0) this.nextField();
  }

  /** What `clock` does with a whole byte of data on SO, except that the listener is not told. */
  addReplyByte(firstEdge: number, si: number, so: number): void {
    const { log } = this;
    log.groupEdge.push(firstEdge);
    log.si.push(si);
    log.so.push(so);
    log.data.push(so);
    this.frame.clocks += 8;
    this.byteCount++;
  }

  end(): void {
    const partial = this.frame.clocks & 7;
    if (partial > 0) this.pushGroups(8 - partial);
    this.enter(EXTRA, 1, OPEN_ENDED);
  }

  private pushGroups(padding: number): void {
    this.log.si.push(this.siGroup << padding);
    this.log.so.push(this.soGroup << padding);
    this.siGroup = this.soGroup = 0;
  }

  private takeByte(): void {
    const byte = this.shift;
    this.shift = this.bitCount = 0;
    if (this.phase >= DATA_IN) {
      this.log.data.push(byte);
      if (this.phase === DATA_OUT) this.listener.onDataOut(byte, this.byteCount);
      this.byteCount++;
    } else if (this.phase === MODE) {
      this.modes.takeModeByte(byte);
    } else {
      this.address = (this.address << 8) | (byte & 0xff);
      this.addressUnknown = (this.addressUnknown << 8) | (byte >> 8);
    }
  }

  private takeOpcode(opcode: number, command: Command | undefined): void {
    const { frame } = this;
    frame.opcode = opcode;
    frame.opcodeUnknown = this.addressUnknown;
    frame.command = command;
    if (command) frame.dataClock = layoutOf(command, frame.clocks).data;
    this.address = this.addressUnknown = 0;
    this.listener.onOpcode();
    this.enterFieldAfter(OPCODE);
  }

  private nextField(): void {
    if (this.phase === OPCODE) return this.takeOpcode(this.address, this.modes.commandFor(this.address));
    if (this.phase === ADDRESS) {
      this.frame.address = this.modes.fullAddress(this.address >>> 0);
      this.frame.addressUnknown = this.addressUnknown;
    }
    this.enterFieldAfter(this.phase);
  }

  private enterFieldAfter(phase: number): void {
    const { command } = this.frame;
    if (!command) return this.enter(EXTRA, 1, OPEN_ENDED);
    const { addressLanes, addressBytes, modeByte, dummyClocks, data, dataLanes, dtr } = command;
    const perByte = clocksPerByte(command, addressLanes);
    if (phase < ADDRESS && addressBytes > 0)
      return this.enter(ADDRESS, addressLanes, addressBytes * perByte, dtr);
    if (phase < MODE && modeByte) return this.enter(MODE, addressLanes, perByte, dtr);
    if (phase < DUMMY && dummyClocks > 0) return this.enter(DUMMY, 1, dummyClocks);
    if (data === 'none') return this.enter(EXTRA, 1, OPEN_ENDED);
    this.enter(data === 'in' ? DATA_IN : DATA_OUT, dataLanes, OPEN_ENDED, dtr);
    this.listener.onDataPhase();
  }

  private enter(phase: number, lanes: Lanes, clocks: number, dtr = false): void {
    this.phase = phase;
    this.dtr = dtr;
    this.lanes = lanes;
    this.clocksLeft = clocks | 0;
  }
}
