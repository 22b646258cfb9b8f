import type { ChipEvent } from '../../../analysis/options.ts';
import { type FuzzyByte, UNKNOWN_BYTE } from '../../../signal/byte.ts';
import { InputError } from '../../../signal/input-error.ts';
import { HIGH, LOW, UNKNOWN } from '../../../signal/signal.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import type { Frame } from '../bus/frame.ts';
import type { Ruling } from '../bus/transaction-log.ts';
import type { Setting } from '../setting.ts';
import { admit, checkWait } from './admission.ts';
import { Chip, type Surroundings } from './chip.ts';
import { concludeFrame } from './conclusion.ts';
import { Decision } from './decision.ts';
import { type Handler, NOT_DRIVEN } from './handler.ts';
import { HANDLERS } from './handlers/index.ts';
import { wakeBySelect } from './handlers/power.ts';
import { observeStatus } from './handlers/status.ts';
import { showsReply } from './replies.ts';

/** More than any frame has, and unlike Infinity a small integer, which is quicker to compare. */
const ALL_BYTES = 2 ** 30 - 1;
const ID_BYTES = 3;

/** The chip as the bus sees it: it is told the fields of each frame, and gives the reply and the outcome. */
export class Device {
  readonly chip: Chip;
  /** The chip has not turned away from this frame. */
  listening = false;
  bytesWanted = ALL_BYTES;
  private readonly decision = new Decision();
  private readonly frame: Frame;
  private handler: Handler | undefined;
  /** The frame reads a register that shows whether the chip is busy. */
  private isPoll = false;
  private expected: FuzzyByte = UNKNOWN_BYTE;

  constructor(setting: Setting, around: Surroundings) {
    this.chip = new Chip(setting, around);
    this.frame = around.frame;
  }

  beginFrame(): void {
    this.decision.reset();
    this.listening = false;
    this.handler = undefined;
    this.isPoll = false;
    this.advance(this.frame.start);
    if (this.chip.powered) checkWait(this.chip, this.frame.start);
  }

  /** At the end of every pulse of CS, with clocks or without. */
  deselect(time: Picoseconds): void {
    const { chip, frame } = this;
    if (chip.part.wakesOnSelect) wakeBySelect(chip, time);
    // A pulse with no clock is how a host wakes such a part, and a chip without a datasheet may be one.
    else if (frame.clocks === 0 && !chip.part.listsAllCommands && chip.registers.asleep.value === HIGH)
      chip.registers.asleep.set(LOW, chip.registers.asleep.cause, false);
  }

  admit(time: Picoseconds): void {
    const { command } = this.frame;
    if (!command) return;
    this.advance(time);
    this.chip.modes.admit(this.decision);
    admit(this.chip, command, time, this.decision);
    this.handler = HANDLERS[command.action];
    this.isPoll =
      command.action === 'read-status' ||
      (command.action === 'read-register' && this.chip.registers.bankOf(command, 0)?.busy !== undefined);
    this.listening = !this.decision.refused;
    this.bytesWanted = this.handler.bytesWanted ?? ALL_BYTES;
  }

  private get isReplyUndefined(): boolean {
    const { opcodeUnknown, addressUnknown, slipped, command } = this.frame;
    return opcodeUnknown !== 0 || addressUnknown !== 0 || slipped || command?.wait === 'unknown';
  }

  /** False where SO may float, or may change at any moment, as the status of a busy chip does. */
  followsClock(index: number): boolean {
    const { command } = this.frame;
    if (this.isPoll) return this.chip.operations.running === undefined;
    if (command?.action === 'read-id')
      return index < Math.max(ID_BYTES, this.chip.part.jedecIds[0]?.length ?? 0);
    return (this.decision.sure && command?.wait !== 'unknown') || !this.chip.setting.soNoisy;
  }

  private isInvalidByte(index: number): boolean {
    return this.frame.fast && index < (this.frame.command?.invalidFastBytes ?? 0);
  }

  reply(index: number, time: Picoseconds): FuzzyByte {
    if (!this.listening || !this.handler?.reply) return NOT_DRIVEN;
    if (this.isReplyUndefined || this.isInvalidByte(index)) return UNKNOWN_BYTE;
    this.expected = this.handler.reply(this.chip, this.frame.address, index, time);
    return this.decision.sure || this.expected === NOT_DRIVEN ? this.expected : this.expected | 0xff00;
  }

  /** A captured reply byte. Only the status is taken at once, since it changes while it is read. */
  observe(byte: FuzzyByte, index: number, start: Picoseconds, end: Picoseconds): void {
    const { frame } = this;
    if (!this.listening || !this.isPoll) return;
    if (this.isReplyUndefined || this.isInvalidByte(index) || !showsReply(this.chip)) return;
    if (!this.decision.sure && !(frame.answered && !this.chip.setting.soNoisy)) return;
    if (observeStatus(this.chip, byte, this.expected, index, start, end)) frame.answered = true;
  }

  endFrame(): Ruling {
    const { chip, frame, decision } = this;
    this.advance(frame.end);
    concludeFrame(chip, decision);
    chip.modes.endFrame(decision);
    if (frame.command?.needsWel && !decision.sure)
      chip.around.facts.doubts.set(frame.index, {
        reasons: [...decision.doubts],
        busyWith: decision.busyWith,
      });
    if (!this.isPoll) chip.statusRun = undefined;
    chip.checkpoint(frame.end);
    return decision;
  }

  advance(time: Picoseconds): void {
    this.chip.operations.advance(time);
  }

  /** Frames may be missing here, so nothing that could have changed is known any more. */
  loseTrack(time: Picoseconds): void {
    const { chip } = this;
    this.forgetState(time);
    chip.array.fill({ time, transaction: -1 }, 'lost', 0, chip.array.size);
    chip.checkpoint(time);
  }

  private forgetState(time: Picoseconds): void {
    const { chip } = this;
    chip.operations.interrupt();
    chip.operations.busyWave.set(time, UNKNOWN);
    chip.registers.forget();
    chip.locks?.set({ time, transaction: -1 }, null, UNKNOWN);
    chip.lastWrite = undefined;
    chip.presumedReady = true;
    chip.wait = undefined;
  }

  apply(event: Exclude<ChipEvent, { kind: 'host' }>): void {
    const { chip } = this;
    const { time } = event;
    this.advance(time);
    switch (event.kind) {
      case 'power-off':
        for (const flag of chip.operations.running?.flags ?? []) flag.set(UNKNOWN, flag.cause);
        chip.abandonOperations(time, -1, true);
        chip.operations.busyWave.set(time, LOW);
        chip.modes.continuous = undefined;
        chip.powered = false;
        chip.wait = undefined;
        break;
      case 'power-on':
        if (chip.powered) break;
        chip.powerUp(time);
        chip.powered = true;
        chip.poweredAt = time;
        chip.presumedReady = false;
        chip.wait = { symbol: 'tVCSL', since: time, cause: -1, sure: true };
        break;
      case 'outage':
        chip.modes.continuous = undefined;
        chip.operations.runningAt(time);
        chip.abandonOperations(time, -1, true);
        this.forgetState(time);
        break;
      case 'fail-next':
        chip.failNext = true;
        break;
      case 'durations':
        chip.operations.durations = event.durations;
        break;
      case 'preload':
        if (event.address + event.bytes.length > chip.array.size) {
          throw new InputError(`The preloaded bytes run past the end of the ${chip.part.name}.`);
        }
        chip.array.write({ time, transaction: -1 }, 'preloaded', event.address, event.bytes);
    }
    chip.checkpoint(time);
  }
}
