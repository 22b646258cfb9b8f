import type { Bus } from '../bus.ts';
import {
  type Command,
  opcodesFor,
  opcodesOf,
  type Part,
  registerWith,
  supports,
  typicalBusy,
} from '../parts/part.ts';
import type { Modes } from '../parts/shape.ts';
import type { Random } from '../random.ts';
import { BANK } from '../units.ts';
import type { Controller, Request } from './controller.ts';
import type { Habits } from './habits.ts';

/** A flash driver. It knows the part's datasheet, and of the chip only what comes back. */
export class Driver {
  private bank?: number;

  constructor(
    private readonly part: Part,
    private readonly habits: Habits,
    private readonly bus: Bus,
    private readonly controller: Controller,
    private readonly random: Random,
  ) {}

  /** A command that is its opcode alone. */
  order(kind: Command['kind']) {
    this.controller.send({ opcode: this.random.pick(opcodesOf(this.part, kind)) });
  }

  /** Time passes for at least this long, as it does in a delay routine. */
  sleep(length: number) {
    this.bus.wait(length * this.random.between(1.02, 1.3));
  }

  wake() {
    if (this.part.wakesOnSelect && this.random.chance(0.5)) this.pulseCs();
    else this.order('wake');
    this.sleep(this.part.limits.wake! * this.random.spread(1, 5));
  }

  powerDown() {
    this.order('power-down');
    this.sleep(this.part.limits.powerDown! * this.random.spread(1, 200));
  }

  reset() {
    if (supports(this.part, 'reset-enable')) this.order('reset-enable');
    this.order('reset');
    this.sleep(this.part.limits.reset! * this.random.spread(1, 5));
  }

  identify(wanted = 0x9f, length = wanted === 0x9f ? 3 : this.part.commands[wanted].reply!.length) {
    const opcode = this.controller.modes.qpi && this.part.commands[0xaf] ? 0xaf : wanted;
    this.controller.send({ opcode, length });
    if (this.part.commands[opcode].kind === 'wake') this.sleep(this.part.limits.wake!);
  }

  /** Gives nothing for a register that cannot be read. */
  readRegister(register = 'status'): number | undefined {
    const [opcode] = opcodesFor(this.part, 'read-register', register);
    if (opcode === undefined) return undefined;
    const length = this.part.commands[opcode].registers!.indexOf(register) + 1;
    return this.controller.send({ opcode, length })[length - 1];
  }

  /** `more` says that another read follows, so that the chip may stay in continuous read. */
  read(address: number, length: number, more = false) {
    const { readOpcode: opcode, techniques } = this.habits;
    this.reach(address);
    const stays = more && techniques.has('continuous-read');
    const modeByte = stays ? this.random.pick(this.part.continuous!.modeBytes) : 0xff;
    this.controller.send({ opcode, address, length, modeByte });
  }

  /** Splits the data at the ends of pages. */
  program(address: number, data: readonly number[]) {
    const { pageBytes } = this.part;
    if (supports(this.part, 'program-words') && address % 2 === 0 && data.length % 2 === 0)
      return this.programWords(address, data);
    for (let done = 0; done < data.length;) {
      const length = Math.min(data.length - done, pageBytes - ((address + done) % pageBytes));
      this.write({
        opcode: this.habits.programOpcode,
        address: address + done,
        data: data.slice(done, done + length),
      });
      done += length;
    }
  }

  /** With the Write Enable that it needs, or that a driver for many parts sends anyway. `modes` hold after it. */
  write(request: Request, modes?: Partial<Modes>) {
    const { needsWel, busy } = this.part.commands[request.opcode];
    const enables = needsWel || this.random.chance(0.25);
    if (request.address !== undefined) this.reach(request.address);
    if (enables) this.writeEnable();
    this.controller.send(request);
    Object.assign(this.controller.modes, modes);
    if (busy) this.awaitEnd(request);
    if (enables && (this.habits.disablesAfterWrite || (!busy && this.random.chance(0.4))))
      this.order('write-disable');
  }

  writeEnable() {
    if (this.habits.checksReadyFirst) this.readRegister();
    this.order('write-enable');
    if (this.habits.checksWel) this.readRegister();
  }

  /** Sets the top byte of the address, if the driver keeps that in a register. */
  reach(address: number) {
    const bank = Math.floor(address / BANK);
    if (!this.habits.techniques.has('top-address') || bank === this.bank) return;
    this.bank = bank;
    this.write({ opcode: opcodesFor(this.part, 'write-register', 'top')[0], data: [bank] });
    if (this.habits.checksRegisters && this.random.chance(0.5)) this.readRegister('top');
  }

  awaitEnd({ opcode, data = [] }: Request) {
    const { waiting, pollsPerWrite, sleepsBeforePolling, checksErrors, mistake } = this.habits;
    const command = this.part.commands[opcode];
    if (waiting === 'maximum-time') return this.sleep(command.busy!.max);
    const pause = typicalBusy(this.part, command, data.length) / pollsPerWrite;
    if (sleepsBeforePolling) this.sleep(pause);
    if (waiting === 'poll-frames' || mistake) this.poll(command, pause, () => this.isBusy());
    else this.controller.stream(0x05, (next) => this.poll(command, pause, () => (next() & 1) === 1));
    if (checksErrors) this.clearErrors();
  }

  isBusy() {
    if (this.habits.techniques.has('flag-status')) return this.readRegister('flags')! < 0x80;
    const busy = (this.readRegister()! & 1) === 1;
    // Where a failed write stays busy, only its flag tells the two apart.
    return busy && !(this.habits.checksErrors && this.part.refusal?.staysBusy && this.clearErrors());
  }

  /** Whether there was one. */
  private clearErrors() {
    const register = registerWith(this.part, 'P_ERR');
    if (!register) return false;
    const value = this.readRegister(register)!;
    const failed = this.part.registers[register]
      .split(' ')
      .some((name, index) => name.endsWith('_ERR') && (value >> (7 - index)) & 1);
    if (failed && supports(this.part, 'clear-errors')) this.order('clear-errors');
    return failed;
  }

  /** Backs off, and gives up after the maximum time, since a floating SO can look busy for ever. */
  private poll(command: Command, pause: number, isBusy: () => boolean) {
    const deadline = this.bus.time + command.busy!.max;
    for (let polls = 1; isBusy() && this.bus.time < deadline; polls++) {
      this.sleep(pause);
      if (polls > this.habits.pollsPerWrite) pause *= 1.5;
    }
  }

  private programWords(address: number, data: readonly number[]) {
    const [opcode] = opcodesOf(this.part, 'program-words');
    this.writeEnable();
    for (let done = 0; done < data.length; done += 2) {
      const word = data.slice(done, done + 2);
      if (done === 0) this.controller.send({ opcode, address, data: word });
      else this.controller.transfer([opcode, ...word]);
      this.awaitEnd({ opcode });
    }
    this.order('write-disable');
  }

  private pulseCs() {
    this.bus.select();
    this.sleep(2 * (this.bus.clocking.high + this.bus.clocking.low));
    this.bus.deselect();
  }
}
