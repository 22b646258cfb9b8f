import { type Command, hasBit, type Kind, type Part } from '../parts/part.ts';
import { existsIn, type Modes, type Shape, shapeOf } from '../parts/shape.ts';
import { BANK } from '../units.ts';
import { bitOf, join, type Lanes } from '../wire.ts';
import { wake } from './controls.ts';
import type { Outcome } from './outcome.ts';
import type { ChipState } from './state.ts';
import { carryOut } from './writes.ts';

export interface Output {
  lanes: Lanes;
  value: number;
}

/** What the chip made of a frame. */
export interface Effect {
  /** As the frame began. */
  modes: Modes;
  clocks: number;
  opcode?: number;
  kind?: Kind;
  shape?: Shape;
  address?: number;
  /** What it took, or what it sent. */
  data: number[];
  outcome: Outcome;
  /** The part of the array that was read or written. */
  range?: { start: number; length: number };
}

const REPLIES: readonly Kind[] = [
  'read',
  'read-register',
  'read-lock',
  'jedec-id',
  'legacy-id',
  'sfdp',
  'wake',
];
const TAKEN_WHILE_BUSY: readonly Kind[] = ['read-register', 'suspend', 'clear-errors'];

/** The pins of a 25-series flash, clocked an edge at a time. */
export class Flash {
  /** Bits to invert in the next frame's reply, by the byte's index in it. */
  replyErrors: readonly number[] = [];

  private readonly part: Part;
  private modes: Modes;
  private selectedAt = 0;
  private rises: number[] = [];
  private falls: number[] = [];
  private sent: number[] = [];
  private heard?: { opcode: number; command: Command; shape: Shape };
  private refusal?: Outcome;
  private replyByte?: number;

  /** `held` says that HOLD is low, and stays so. */
  constructor(
    private readonly chip: ChipState,
    private readonly held: boolean,
  ) {
    this.part = chip.part;
    this.modes = chip.modes();
  }

  select(time: number) {
    this.selectedAt = time;
    this.modes = this.chip.modes();
    [this.rises, this.falls, this.sent, this.heard] = [[], [], [], undefined];
    this.refusal = this.held ? 'held' : 'incomplete';
    if (this.modes.continued !== undefined) this.hear(this.modes.continued, time);
  }

  /** Gives a new output only at double rate. */
  rise(time: number, levels: number) {
    const clocks = this.rises.push(levels);
    const lanes = this.modes.qpi ? 4 : 1;
    this.chip.wpHigh = bitOf(levels, 2) === 1;
    if (!this.held && !this.heard && clocks === 8 / lanes) this.hear(join(this.rises, lanes)[0], time);
    return this.heard?.shape.rate === 2
      ? this.launch(time, 2 * (clocks - this.heard.shape.dataStart) - 1)
      : undefined;
  }

  fall(time: number, levels: number) {
    const clocks = this.rises.length;
    if (clocks > 0) this.falls[clocks - 1] = levels;
    return this.heard && this.launch(time, this.heard.shape.rate * (clocks - this.heard.shape.dataStart));
  }

  deselect(time: number): Effect {
    const { chip, heard, modes, refusal } = this;
    const seen = {
      modes,
      clocks: this.rises.length,
      opcode: heard?.opcode,
      kind: heard?.command.kind,
      shape: heard?.shape,
    };
    const wakes = chip.asleep && this.part.wakesOnSelect && this.selectedAt >= chip.deafUntil;
    const effect: Effect = refusal
      ? { ...seen, data: [], outcome: refusal }
      : { ...seen, ...this.execute(time) };
    if (wakes) wake(chip, time);
    chip.previous = effect.outcome === 'done' ? effect.kind : undefined;
    this.replyErrors = [];
    return effect;
  }

  private hear(opcode: number, time: number) {
    const command = this.part.commands[opcode];
    if (!command || !existsIn(this.modes.qpi, command)) return void (this.refusal = 'unknown-opcode');
    const shape = shapeOf(this.part, command, this.modes);
    const continuesWords = command.kind === 'program-words' && this.chip.nextWordAddress !== undefined;
    this.heard = {
      opcode,
      command,
      shape: continuesWords ? shapeOf(this.part, { kind: command.kind }, this.modes) : shape,
    };
    this.refusal = this.refusalOf(command, time);
  }

  private refusalOf({ kind, dataLanes }: Command, time: number): Outcome | undefined {
    const { chip, part, modes } = this;
    if (this.selectedAt < chip.deafUntil) return 'too-soon';
    if (chip.asleep && kind !== 'wake') return 'asleep';
    if (chip.isBusy(time) && !TAKEN_WHILE_BUSY.includes(kind)) return 'busy';
    const needsQe = dataLanes === 4 && !modes.qpi && hasBit(part, 'QE');
    return needsQe && !chip.registers.isSet('QE') ? 'quad-disabled' : undefined;
  }

  /** The whole bytes between two clocks. */
  private field(from: number, to: number, lanes: Lanes) {
    const rises = this.rises.slice(from, to);
    return join(
      this.heard!.shape.rate === 1 ? rises : rises.flatMap((levels, at) => [levels, this.falls[from + at]]),
      lanes,
    );
  }

  private address() {
    const { command, shape } = this.heard!;
    if (shape.addressBytes === 0) return undefined;
    const bytes = this.field(shape.opcodeClocks, shape.addressEnd, shape.addressLanes);
    const bank = command.address === 'mode' && shape.addressBytes === 3 ? this.chip.registers.number('A') : 0;
    return (bank * BANK + bytes.reduce((sum, byte) => sum * 256 + byte, 0)) % this.part.size;
  }

  private launch(time: number, transfer: number): Output | undefined {
    if (this.refusal || transfer < 0) return undefined;
    const lanes = this.heard!.shape.dataLanes;
    const [index, within] = [(transfer * lanes) >> 3, transfer % (8 / lanes)];
    // The first bit may leave long before the host clocks the byte, so BUSY is looked up again after it.
    if (within === 0 || (within === 1 && this.heard!.command.registers))
      this.replyByte = this.reply(time, index);
    if (this.replyByte === undefined) return undefined;
    const byte = this.replyByte ^ (this.replyErrors[index] ?? 0);
    this.sent[transfer] = (byte >> (8 - lanes * (within + 1))) & (2 ** lanes - 1);
    return { lanes, value: this.sent[transfer] };
  }

  private reply(time: number, index: number) {
    const { chip, part } = this;
    const { kind, reply, registers } = this.heard!.command;
    if (kind === 'read') return chip.memory.read((this.address()! + index) % part.size);
    if (kind === 'sfdp') return reply![this.address()! + index] ?? 0xff;
    if (kind === 'read-register') return chip.readRegister(registers![index % registers!.length], time);
    if (kind === 'read-lock')
      return part.locks![chip.protection.isLocked(this.address()!) ? 'lockedReadsAs' : 'openReadsAs'];
    return kind === 'jedec-id' ? reply![index] : reply?.[index % reply.length];
  }

  private execute(time: number) {
    const { opcode, command, shape } = this.heard!;
    const { chip, rises } = this;
    const address = this.address();
    const transfers = (rises.length - shape.dataStart) * shape.rate;
    if (!REPLIES.includes(command.kind)) {
      const data = this.field(shape.dataStart, rises.length, shape.dataLanes);
      const whole = transfers >= 0 && (transfers * shape.dataLanes) % 8 === 0;
      const range = this.rangeOf(address, data.length);
      return {
        address,
        data,
        range,
        outcome: carryOut(chip, { command, address, data, whole, range }, time),
      };
    }
    if (command.modeByte && rises.length >= shape.modeEnd) {
      const [modeByte] = this.field(shape.addressEnd, shape.modeEnd, shape.addressLanes);
      chip.continued = this.part.continuous?.staysAfter(modeByte) ? opcode : undefined;
    }
    const data = join(this.sent.slice(0, Math.max(0, transfers)), shape.dataLanes);
    const outcome: Outcome = command.kind === 'wake' ? wake(chip, time) : 'done';
    return {
      address,
      data,
      outcome,
      range: data.length > 0 ? this.rangeOf(address, data.length) : undefined,
    };
  }

  private rangeOf(start = 0, length: number): Effect['range'] {
    const { kind, eraseBytes = this.part.size } = this.heard!.command;
    if (kind === 'erase') return { start: start - (start % eraseBytes), length: eraseBytes };
    if (kind === 'program-words') return { start: this.chip.nextWordAddress ?? start, length };
    return kind === 'read' || kind === 'program' ? { start, length } : undefined;
  }
}
