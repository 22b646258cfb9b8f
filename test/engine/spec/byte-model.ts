// The AT25DL081 a byte at a time. It shares no code with the engine.
import { hex } from './support.ts';

const SIZE = 0x100000;
/** A cell holds its bits in the low byte and a mask of its undefined bits in the high byte. */
const UNDEFINED = 0xff00;
const ARRAY_READS = [0x03, 0x0b, 0x1b, 0x3b];
const ERASE_SIZES = { 0x20: 0x1000, 0x52: 0x8000, 0xd8: 0x10000, 0x60: SIZE, 0xc7: SIZE };
const HEARD_WITH_PS = [...ARRAY_READS, 0x05, 0x9f, 0x3c, 0x35, 0x77, 0xf0, 0xd0];
const HEARD_WITH_ES = [...HEARD_WITH_PS, 0x02, 0xa2, 0x06, 0x04, 0xb0];
export const WRITES = [0x02, 0xa2, 0x20, 0x52, 0xd8, 0x60, 0xc7, 0x36, 0x39, 0x33, 0x34, 0x9b, 0x01, 0x31];

/** The ring buffer of a program: offset to the last byte sent there. */
const ring = (address, data, size) =>
  new Map<number, number>(data.map((byte, index) => [(address + index) % size, byte]));

/** Time is coarse: what takes under 50 µs is over by the next frame, and the rest lasts until `settle`. */
export class ByteModel {
  memory = new Uint16Array(SIZE).fill(0xff);
  otp = Array.from({ length: 128 }, (_, address) => (address < 64 ? 0xff : address));
  locked = Array(16).fill(false);
  frozen = false;
  otpUsed = false;
  wpHigh = true;
  protected;
  wel;
  sprl;
  rste;
  sle;
  asleep;
  running;
  pausedErase;
  pausedProgram;

  /** `reach` is told of each notable event. */
  constructor(readonly reach) {
    this.powerCycle();
  }

  powerCycle() {
    this.interrupt('power');
    this.protected = Array(16).fill(true);
    this.wel = this.sprl = this.rste = this.sle = this.asleep = false;
  }

  settle() {
    this.running = null;
  }

  /** Takes the bytes that the host sends, and gives `count` bytes of reply, or null where SO floats. */
  frame([opcode, ...rest], count) {
    if (!this.hears(opcode)) return null;
    const address = ((rest[0] << 16) | (rest[1] << 8) | rest[2]) % SIZE;
    if (count > 0) {
      const cells = Array.from({ length: count }, (_, index) => this.output(opcode, address, index));
      return cells.map((cell) => (cell > 0xff ? '??' : hex(cell))).join('');
    }
    if (!WRITES.includes(opcode)) this.control(opcode, rest[0]);
    else if (this.wel) {
      this.wel = false;
      this.reach(`${hex(opcode)} ${this.write(opcode, address, rest) ? 'ran' : 'refused'}`);
    }
    return null;
  }

  hears(opcode) {
    if (this.asleep) return opcode === 0xab;
    if (this.running) return [0x05, 0xb0, 0xf0].includes(opcode);
    if (this.pausedProgram) return HEARD_WITH_PS.includes(opcode);
    return !this.pausedErase || HEARD_WITH_ES.includes(opcode);
  }

  isPaused(address) {
    return [this.pausedErase, this.pausedProgram].some((job) => job && job.start >> 16 === address >> 16);
  }

  output(opcode, address, index) {
    if (ARRAY_READS.includes(opcode)) {
      const at = (address + index) % SIZE;
      if (!this.isPaused(at)) return this.memory[at];
      this.reach('read of a suspended sector');
      return UNDEFINED;
    }
    if (opcode === 0x3c) return this.protected[address >> 16] ? 0xff : 0;
    if (opcode === 0x35) return this.locked[address >> 16] ? 0xff : 0;
    if (opcode === 0x77) return this.otp[(address + index) % 128];
    if (opcode === 0x9f) return [0x1f, 0x45, 0x02, 0x01, 0x00][index] ?? UNDEFINED;
    const bits =
      index % 2
        ? [0, 0, 0, this.rste, this.sle, this.pausedProgram, this.pausedErase, this.running]
        : [
            this.sprl,
            0,
            0,
            this.wpHigh,
            !this.protected.includes(false),
            this.protected.includes(true),
            this.wel,
            this.running,
          ];
    return bits.reduce((byte, bit) => byte * 2 + (bit ? 1 : 0), 0);
  }

  control(opcode, confirmation) {
    if (opcode === 0x06 || opcode === 0x04) this.wel = opcode === 0x06;
    if (opcode === 0xb9 || opcode === 0xab) this.asleep = opcode === 0xb9;
    if (opcode === 0xb0 && this.running?.pausesAs) {
      this.reach(this.pausedErase ? 'nested suspend' : this.running.pausesAs);
      this[this.running.pausesAs] = this.running;
      this.running = null;
    }
    if (opcode === 0xd0) {
      const slot = this.pausedProgram ? 'pausedProgram' : 'pausedErase';
      if (this[slot]) this.reach(`resume of ${slot}`);
      [this.running, this[slot]] = [this[slot], null];
    }
    if (opcode === 0xf0 && this.rste && confirmation === 0xd0 && !this.running?.isRegister) {
      this.interrupt('reset');
      this.wel = false;
    }
  }

  interrupt(by) {
    for (const job of [this.running, this.pausedErase, this.pausedProgram].filter(Boolean)) {
      this.reach(`${by} of an operation`);
      this.memory.fill(UNDEFINED, job.start, job.start + job.size);
    }
    this.running = this.pausedErase = this.pausedProgram = null;
  }

  /** Whether the write ran. */
  write(opcode, address, rest) {
    const data = rest.slice(3);
    if (opcode in ERASE_SIZES) return this.erase(ERASE_SIZES[opcode], address);
    if (opcode === 0x02 || opcode === 0xa2) return this.program(address, data);
    if (opcode === 0x01) {
      if (this.sprl && !this.wpHigh) return false;
      const command = rest[0] & 0x3c;
      if (!this.sprl && (command === 0 || command === 0x3c)) this.protected.fill(command > 0);
      this.sprl = rest[0] >= 0x80;
    } else if (opcode === 0x31) {
      this.rste = (rest[0] & 0x10) > 0;
      this.sle = (rest[0] & 0x08) > 0 && !this.frozen;
    } else if (opcode === 0x36 || opcode === 0x39) {
      if (this.sprl) return false;
      this.protected[address >> 16] = opcode === 0x36;
    } else {
      if (!(opcode === 0x9b ? this.programOtp(address, data) : this.lock(opcode, address, data[0])))
        return false;
      this.running = { isRegister: true, frames: 0 };
    }
    return true;
  }

  programOtp(address, data) {
    if (this.otpUsed) return false;
    for (const [offset, byte] of ring(address, data, 64)) this.otp[offset] = byte;
    return (this.otpUsed = true);
  }

  lock(opcode, address, confirmation) {
    if (!this.sle || confirmation !== 0xd0) return false;
    if (opcode === 0x33) return (this.locked[address >> 16] = true);
    if (address !== 0x5aa40) return false;
    this.sle = false;
    return (this.frozen = true);
  }

  isReadOnly(sector) {
    return this.protected[sector] || this.locked[sector];
  }

  erase(size, address) {
    const start = address - (address % size);
    for (let at = start; at < start + size; at += 0x10000) if (this.isReadOnly(at >> 16)) return false;
    this.memory.fill(0xff, start, start + size);
    this.running = { start, size, pausesAs: size < SIZE && 'pausedErase', frames: 0 };
    return true;
  }

  program(address, data) {
    if (this.isReadOnly(address >> 16) || this.isPaused(address)) return false;
    const start = address & ~0xff;
    if (data.length > 256) this.reach('more than a page');
    for (const [offset, byte] of ring(address, data, 256)) this.memory[start + offset] &= byte * 0x101;
    if (data.length > 1) this.running = { start, size: 256, pausesAs: 'pausedProgram', frames: 0 };
    return true;
  }
}
