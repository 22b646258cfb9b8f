import type { Bits, Kind, Part } from '../parts/part.ts';
import type { Modes } from '../parts/shape.ts';
import type { Random } from '../random.ts';
import { Memory } from './memory.ts';
import { Protection } from './protection.ts';
import { Registers } from './registers.ts';

export interface StartingState {
  asleep: boolean;
  /** Those that differ from the part as shipped. */
  bits: Bits;
  /** For a part that has only locks. */
  locked?: 'nothing' | 'top' | 'all';
}

/** All that a chip remembers between frames. */
export class ChipState {
  readonly memory: Memory;
  readonly registers: Registers;
  readonly protection: Protection;
  asleep: boolean;
  wel = false;
  wpHigh = true;
  busyUntil = 0;
  deafUntil = 0;
  /** The last write that kept it busy. */
  running?: Kind;
  /** How long a suspended write has still to run. */
  timeLeft?: number;
  nextWordAddress?: number;
  continued?: number;
  /** The command of the frame before, if it was carried out. */
  previous?: Kind;
  /** The next program or erase is dropped with no sign of why. */
  losesNextWrite = false;

  readonly refusalClearsWel: boolean;
  /** Whether a command that needs WEL and takes no time uses it up. No source says. */
  readonly settingClearsWel: boolean;
  private readonly showsWelWhileBusy: boolean;

  constructor(
    readonly part: Part,
    start: StartingState,
    readonly random: Random,
  ) {
    this.memory = new Memory(random.integer(0, 2 ** 30));
    this.registers = new Registers(part, start.bits);
    this.protection = new Protection(part, this.registers);
    if (start.locked) this.protection.setLocks(start.locked === 'all');
    if (start.locked === 'top') this.protection.setLocks(true, part.size - 1);
    this.asleep = start.asleep;
    this.refusalClearsWel = part.refusal?.clearsWel ?? random.chance(0.5);
    this.settingClearsWel = random.chance(0.5);
    // Adesto lets WEL fall at any moment of a write.
    this.showsWelWhileBusy = part.maker !== 'Adesto' || random.chance(0.6);
  }

  modes(): Modes {
    const { registers, continued } = this;
    return {
      qpi: registers.isSet('QPI'),
      fourByte: registers.isSet('ADS'),
      waitSetting: registers.number('W'),
      continued,
    };
  }

  isBusy(time: number) {
    const failed = this.registers.isSet('P_ERR') || this.registers.isSet('E_ERR');
    return time < this.busyUntil || (failed && this.part.refusal?.staysBusy === true);
  }

  readRegister(register: string, time: number) {
    const suspended = this.timeLeft !== undefined;
    return this.registers.read(register, {
      ...this.protection.summary(),
      BUSY: Number(this.isBusy(time)),
      WEL: Number(this.wel || (time < this.busyUntil && this.showsWelWhileBusy)),
      WORDS: Number(this.nextWordAddress !== undefined),
      WP_HIGH: Number(this.wpHigh),
      SUS: Number(suspended),
      ESUS: Number(suspended && this.running === 'erase'),
      PSUS: Number(suspended && this.running === 'program'),
    });
  }
}
