import { Memory } from './memory.ts';
import { type Command, type Part, typicalBusy, US } from './parts.ts';
import { type Protected, type Protection, protectionOf } from './protection.ts';
import type { Random } from './random.ts';
import { type Bit, bitOf } from './wire.ts';

export const BUSY = 0x01;
export const WEL = 0x02;
const PROGRAMMING_WORDS = 0x40;
export const RESET_TIME = 30 * US;

/** The levels that a device drives. */
export interface Outputs {
  so?: Bit;
  si?: Bit;
}

export type Outcome =
  | 'done'
  | 'unknown-opcode'
  | 'incomplete'
  | 'too-long'
  | 'too-soon'
  | 'asleep'
  | 'busy'
  | 'held'
  | 'not-enabled'
  | 'protected'
  | 'lost';

/** What the chip made of a frame. */
export interface Effect {
  kind?: Command['kind'];
  outcome: Outcome;
  /** The part of the array that was read or written. */
  range?: { start: number; length: number };
}

export interface StartingState {
  asleep: boolean;
  protected: Protected;
  /** HOLD is low, and stays so. */
  held?: boolean;
}

/** A 25-series flash, clocked a bit at a time. */
export class Flash {
  readonly memory: Memory;
  readonly protection: Protection;
  /** The next program or erase is dropped with no sign of why. */
  losesNextWrite = false;
  /** Bits to invert in the next frame's reply, by the byte's index in it. */
  replyErrors: readonly number[] = [];

  private readonly held: boolean;
  private asleep: boolean;
  private wel = false;
  private busyUntil = 0;
  private deafUntil = 0;
  private nextWordAddress?: number;
  private previous?: Command['kind'];
  private readonly refusalClearsWel: boolean;
  private readonly showsWelWhileBusy: boolean;

  private selectedAt = 0;
  private clocks = 0;
  private received: number[] = [];
  private command?: Command;
  private refusal?: Outcome;
  private replyByte?: number;

  constructor(
    private readonly part: Part,
    start: StartingState,
    private readonly random: Random,
  ) {
    this.memory = new Memory(random.integer(0, 2 ** 30));
    this.protection = protectionOf(part, start.protected);
    this.asleep = start.asleep;
    this.held = start.held ?? false;
    this.refusalClearsWel = part.refusalClearsWel ?? random.chance(0.5);
    // Adesto lets WEL fall at any moment of a write.
    this.showsWelWhileBusy = !part.refusalClearsWel || random.chance(0.6);
  }

  select(time: number) {
    this.selectedAt = time;
    this.clocks = 0;
    this.received = [];
    this.command = undefined;
    this.refusal = this.held ? 'held' : 'incomplete';
  }

  /** SCK rises. */
  latch(time: number, si: Bit) {
    if (this.held) return;
    const index = this.clocks++ >> 3;
    this.received[index] = ((this.received[index] ?? 0) << 1) | si;
    if (this.clocks !== 8) return;
    this.command = this.part.commands[this.received[0]];
    this.refusal = this.refusalAt(time);
  }

  /** SCK falls. */
  launch(time: number): Outputs {
    if (this.refusal) return {};
    const lanes = this.command!.dataLanes ?? 1;
    const sent = (this.clocks - 8 * this.headerBytes()) * lanes;
    if (sent < 0) return {};
    // The first bit may leave long before the host clocks the byte, so BUSY is looked up again after it.
    if (sent % 8 <= 1) this.replyByte = this.reply(time, sent >> 3);
    if (this.replyByte === undefined) return {};
    const byte = this.replyByte ^ (this.replyErrors[sent >> 3] ?? 0);
    const position = 7 - (sent % 8);
    return { so: bitOf(byte, position), si: lanes === 2 ? bitOf(byte, position - 1) : undefined };
  }

  deselect(time: number): Effect {
    const kind = this.command?.kind;
    const range = this.refusal ? undefined : this.range();
    const outcome = this.refusal ?? this.execute(time, range);
    this.previous = outcome === 'done' ? kind : undefined;
    this.replyErrors = [];
    return { kind, outcome, range };
  }

  private refusalAt(time: number): Outcome | undefined {
    if (!this.command) return 'unknown-opcode';
    if (this.selectedAt < this.deafUntil) return 'too-soon';
    const { kind } = this.command;
    if (this.asleep && kind !== 'wake') return 'asleep';
    if (time < this.busyUntil && kind !== 'status' && kind !== 'status-2') return 'busy';
    return undefined;
  }

  private addressBytes() {
    const continues = this.command!.kind === 'program-words' && this.nextWordAddress !== undefined;
    return continues ? 0 : (this.command!.addressBytes ?? 0);
  }

  private headerBytes() {
    return 1 + this.addressBytes() + (this.command!.dummyBytes ?? 0);
  }

  private address() {
    const bytes = this.received.slice(1, 1 + this.addressBytes());
    return bytes.reduce((sum, byte) => sum * 256 + byte, 0) % this.part.size;
  }

  private range(): Effect['range'] {
    const { kind, dataLanes = 1, eraseBytes = this.part.size } = this.command!;
    const start = this.address();
    const length = Math.max(0, ((this.clocks - 8 * this.headerBytes()) * dataLanes) >> 3);
    if (kind === 'erase') return { start: start - (start % eraseBytes), length: eraseBytes };
    if (kind === 'program-words') return { start: this.nextWordAddress ?? start, length };
    return kind === 'read' || kind === 'program' ? { start, length } : undefined;
  }

  private reply(time: number, index: number) {
    const { kind, id } = this.command!;
    if (kind === 'read') return this.memory.read((this.address() + index) % this.part.size);
    if (kind === 'status') return this.status(time, index);
    if (kind === 'status-2') return this.part.status2 ?? 0;
    return kind === 'jedec-id' ? id![index] : id?.[index % id.length];
  }

  private status(time: number, index: number) {
    const busy = time < this.busyUntil ? BUSY : 0;
    // Parts with a bit for each block have two status bytes, which take turns.
    if (this.part.protection.scheme === 'each-block' && index % 2 === 1) return busy;
    const wel = this.wel || (busy && this.showsWelWhileBusy) ? WEL : 0;
    const words = this.nextWordAddress === undefined ? 0 : PROGRAMMING_WORDS;
    return this.protection.statusBits() | words | wel | busy;
  }

  private execute(time: number, range: Effect['range']): Outcome {
    const { kind, busy, id } = this.command!;
    if (busy) return this.write(time, range);
    if (kind === 'wake') {
      if (this.asleep) this.deafUntil = time + this.part.limits.wake;
      this.asleep = false;
      return 'done';
    }
    if (id || kind === 'read' || kind === 'status' || kind === 'status-2') return 'done';
    if (this.clocks % 8 !== 0) return 'incomplete';
    if (this.clocks > 8 && !this.part.allowsExtraBytes) return 'too-long';
    return this.control(time, kind);
  }

  private control(time: number, kind: Command['kind']): Outcome {
    if (kind === 'write-enable') this.wel = true;
    if (kind === 'write-disable') [this.wel, this.nextWordAddress] = [false, undefined];
    if (kind === 'power-down') [this.asleep, this.deafUntil] = [true, time + this.part.limits.powerDown];
    if (kind === 'reset') {
      if (this.previous !== 'reset-enable') return 'not-enabled';
      [this.wel, this.deafUntil] = [false, time + RESET_TIME];
    }
    return 'done';
  }

  private write(time: number, range: Effect['range']): Outcome {
    const command = this.command!;
    const data = this.received.slice(this.headerBytes());
    const refusal = this.writeRefusal(data.length, range);
    if (refusal) {
      if (this.refusalClearsWel) this.wel = false;
      if (refusal === 'lost') this.losesNextWrite = false;
      return refusal;
    }
    if (command.kind === 'erase') this.memory.erase(range!.start, range!.length);
    if (command.kind === 'program') this.programPage(range!.start, data);
    if (command.kind === 'program-words') this.programWord(range!.start, data);
    if (command.kind === 'write-status') this.protection.writeStatus(data[0]);
    if (command.kind === 'unprotect-block') this.protection.unprotectBlock!(this.address());
    this.wel = command.kind === 'program-words';
    this.busyUntil = time + this.busyTime(command, data.length);
    return 'done';
  }

  private writeRefusal(dataBytes: number, range: Effect['range']): Outcome | undefined {
    const { kind } = this.command!;
    const needsData = kind !== 'erase' && kind !== 'unprotect-block';
    if (!this.wel && !(kind === 'write-status' && this.previous === 'enable-status-write'))
      return 'not-enabled';
    if (this.clocks % 8 !== 0 || this.received.length < this.headerBytes()) return 'incomplete';
    if (needsData && dataBytes === 0) return 'incomplete';
    if (range && this.protection.covers(range.start, kind === 'erase' ? range.length : 1)) return 'protected';
    return range && this.losesNextWrite ? 'lost' : undefined;
  }

  private programPage(start: number, data: number[]) {
    const { pageBytes } = this.part;
    const page = start - (start % pageBytes);
    const buffer = new Map(data.map((byte, index) => [page + ((start + index) % pageBytes), byte]));
    for (const [address, byte] of buffer) this.memory.program(address, byte);
  }

  private programWord(start: number, data: number[]) {
    data.forEach((byte, index) => this.memory.program(start + index, byte));
    this.nextWordAddress = start + 2;
  }

  /** Near the typical time, and now and then a worn chip's. */
  private busyTime(command: Command, dataBytes: number) {
    const typical = typicalBusy(this.part, command, dataBytes);
    const worst = 0.98 * typical * (command.busy!.max / command.busy!.typical);
    return Math.min(
      worst,
      this.random.spread(0.5 * typical, this.random.chance(0.1) ? worst : 1.4 * typical),
    );
  }
}
