import type { Bus } from './bus.ts';
import { BUSY, RESET_TIME } from './flash.ts';
import type { OtherDevice } from './other-device.ts';
import { type Command, opcodesOf, type Part, supports, typicalBusy } from './parts.ts';
import type { Random } from './random.ts';
import { toBits, toBytes } from './wire.ts';

/** What one driver always does in the same way. */
export interface Habits {
  wakes: boolean;
  id: 0x9f | 0x90 | 0xab | 'none';
  readOpcode: number;
  filler: 0x00 | 0xff | 'random';
  waiting: 'poll-frames' | 'one-long-frame' | 'maximum-time';
  /** Roughly how many polls a typical write takes. Far fewer than in a tight loop, to keep captures small. */
  pollsPerWrite: number;
  sleepsBeforePolling: boolean;
  checksWel: boolean;
  checksReadyFirst: boolean;
  disablesAfterWrite: boolean;
  readsBack: boolean;
  /** A fault in how the controller was set up, which garbles every command. */
  mistake?: 'cs-per-byte' | 'lsb-first' | 'swapped-words';
}

/** A command that needs Write Enable and keeps the chip busy. */
export interface Write {
  opcode: number;
  address?: number;
  data?: readonly number[];
}

/** A flash driver. It knows the part's datasheet, and of the chip only what comes back on SO. */
export class Driver {
  constructor(
    private readonly part: Part,
    private readonly habits: Habits,
    private readonly bus: Bus,
    private readonly other: OtherDevice | undefined,
    private readonly random: Random,
  ) {}

  /** One command, and the bytes that came back. */
  transfer(bytes: readonly number[]): number[] {
    this.shareBus();
    switch (this.habits.mistake) {
      case 'cs-per-byte':
        return bytes.flatMap((byte) => this.frame([byte]));
      case 'lsb-first':
        return this.frame(bytes.map(reversed)).map(reversed);
      case 'swapped-words':
        return swappedInPairs(this.frame(swappedInPairs([...bytes, ...this.filler(bytes.length % 2)])));
      default:
        return this.frame(bytes);
    }
  }

  /** Time passes for at least this long, as it does in a delay routine. */
  sleep(length: number) {
    this.bus.wait(length * this.random.between(1.02, 1.3));
  }

  wake() {
    this.transfer([0xab]);
    this.sleep(this.part.limits.wake * this.random.spread(1, 5));
  }

  powerDown() {
    this.transfer([0xb9]);
    this.sleep(this.part.limits.powerDown * this.random.spread(1, 200));
  }

  reset() {
    this.transfer([0x66]);
    this.transfer([0x99]);
    this.sleep(RESET_TIME * this.random.spread(1, 5));
  }

  identify(opcode: number, length = this.part.commands[opcode].id!.length) {
    this.query(this.header(opcode), length);
    if (this.part.commands[opcode].kind === 'wake') this.sleep(this.part.limits.wake);
  }

  status(opcode = 0x05) {
    return this.query([opcode], 1)[0];
  }

  read(address: number, length: number) {
    const { readOpcode } = this.habits;
    const header = this.header(readOpcode, address);
    if (this.part.commands[readOpcode].dataLanes !== 2) return void this.query(header, length);
    this.shareBus();
    this.bus.select();
    this.bus.clock([...toBits(header), ...new Array<undefined>(length * 4).fill(undefined)]);
    this.bus.deselect();
  }

  /** Splits the data at the ends of pages. */
  program(address: number, data: readonly number[]) {
    const { pageBytes } = this.part;
    if (supports(this.part, 'program-words') && address % 2 === 0 && data.length % 2 === 0)
      return this.programWords(address, data);
    for (let done = 0; done < data.length;) {
      const length = Math.min(data.length - done, pageBytes - ((address + done) % pageBytes));
      this.write({ opcode: 0x02, address: address + done, data: data.slice(done, done + length) });
      done += length;
    }
  }

  writeStatus(value: number) {
    const both = supports(this.part, 'status-2') && this.random.chance(0.5);
    const write = { opcode: 0x01, data: both ? [value, this.part.status2 ?? 0] : [value] };
    const [shortcut] = opcodesOf(this.part, 'enable-status-write');
    if (shortcut === undefined || this.random.chance(0.3)) return this.write(write);
    this.transfer([shortcut]);
    this.transfer(this.bytesOf(write));
    this.awaitEnd(write);
  }

  write(write: Write) {
    this.writeEnable();
    this.transfer(this.bytesOf(write));
    this.awaitEnd(write);
    if (this.habits.disablesAfterWrite) this.transfer([0x04]);
  }

  writeEnable() {
    if (this.habits.checksReadyFirst) this.status();
    this.transfer([0x06]);
    if (this.habits.checksWel) this.status();
  }

  bytesOf({ opcode, address, data = [] }: Write) {
    return [...this.header(opcode, address), ...data];
  }

  awaitEnd({ opcode, data = [] }: Write) {
    const { waiting, pollsPerWrite, sleepsBeforePolling } = this.habits;
    const command = this.part.commands[opcode];
    if (waiting === 'maximum-time') return this.sleep(command.busy!.max);
    const pause = typicalBusy(this.part, command, data.length) / pollsPerWrite;
    if (sleepsBeforePolling) this.sleep(pause);
    if (waiting === 'poll-frames' || this.habits.mistake)
      return this.poll(command, pause, () => this.status());
    this.bus.select();
    this.bus.clock(toBits([0x05]));
    this.poll(command, pause, () => toBytes(this.bus.clock(toBits(this.filler(1))))[0]);
    this.bus.deselect();
  }

  /** Backs off, and gives up after the maximum time, since a floating SO can look busy for ever. */
  private poll(command: Command, pause: number, status: () => number) {
    const deadline = this.bus.time + command.busy!.max;
    for (let polls = 1; status() & BUSY && this.bus.time < deadline; polls++) {
      this.sleep(pause);
      if (polls > this.habits.pollsPerWrite) pause *= 1.5;
    }
  }

  private programWords(address: number, data: readonly number[]) {
    const [opcode] = opcodesOf(this.part, 'program-words');
    this.writeEnable();
    for (let done = 0; done < data.length; done += 2) {
      const header = done === 0 ? this.header(opcode, address) : [opcode];
      this.transfer([...header, ...data.slice(done, done + 2)]);
      this.awaitEnd({ opcode });
    }
    this.transfer([0x04]);
  }

  private header(opcode: number, address = 0) {
    const { addressBytes = 0, dummyBytes = 0 } = this.part.commands[opcode];
    const bytes = Array.from({ length: addressBytes }, (_, index) => (address >>> (8 * index)) & 0xff);
    return [opcode, ...bytes.reverse(), ...this.filler(dummyBytes)];
  }

  private query(header: number[], length: number) {
    return this.transfer([...header, ...this.filler(length)]).slice(header.length);
  }

  private filler(length: number): number[] {
    const { filler } = this.habits;
    return filler === 'random' ? this.random.bytes(length) : new Array(length).fill(filler);
  }

  private frame(bytes: readonly number[]) {
    this.bus.select();
    const reply = this.bus.clock(toBits(bytes));
    this.bus.deselect();
    return toBytes(reply);
  }

  private shareBus() {
    const alreadySelected = this.bus.otherCs.levelAt(this.bus.time) === 0;
    if (!alreadySelected && this.random.chance(0.2)) this.other?.exchange();
  }
}

const reversed = (byte: number) => toBytes(toBits([byte]).reverse())[0];
const swappedInPairs = (bytes: number[]) => bytes.map((_, index) => bytes[index ^ 1]);
