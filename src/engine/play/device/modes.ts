import { FrameFlag } from '../../../analysis/analysis.ts';
import { Reason, REASONS } from '../../../analysis/reasons.ts';
import { asksToContinue } from '../../../parts/forms.ts';
import type { Command, ContinuousRule } from '../../../parts/part.ts';
import type { FuzzyByte } from '../../../signal/byte.ts';
import { HIGH, LOW, UNKNOWN } from '../../../signal/signal.ts';
import { isUsualModeByte } from '../../clean/continuation.ts';
import type { Signs } from '../../identify/signs.ts';
import type { Frame } from '../bus/frame.ts';
import type { Facts, Lapse } from '../facts.ts';
import type { Setting } from '../setting.ts';
import { CommandForms } from './command-forms.ts';
import type { Decision } from './decision.ts';
import { isProven, isUnheard, type Misstep, reasonFor } from './lapses.ts';
import { QpiMode } from './qpi-mode.ts';
import type { Registers } from './registers.ts';

/** Reads that the chip heard, unless it hears no read at all. */
const UNTOLD_READS = [
  Reason.readCutShort,
  Reason.waitUnknown,
  Reason.lanesMissing,
  Reason.silent,
  Reason.quadUnknown,
];
const CONTINUOUS_READS = [0xeb, 0xbb];

/**
 * Tells the bus what shape the frame under way has. The chip's modes decide that, unless its replies show that it is
 * in others. Where nothing is known, the host is taken to be right.
 */
export class Modes {
  /** The read whose mode byte asked, or may have asked, for the next frame to start at its address. */
  continuous: Command | undefined;
  /** Set when the host sends the frame under way for a mode that the chip is not in. */
  lapse: Lapse | undefined;
  private isContinuousSure = false;
  /** The read that began the continuous ones, and the latest whose mode byte did not ask for more. */
  private continuousCause = -1;
  private declinedBy = NaN;
  private readonly qpi: QpiMode;
  private readonly forms: CommandForms;
  private readonly rule: ContinuousRule;

  constructor(
    private readonly setting: Setting,
    private readonly registers: Registers,
    private readonly frame: Frame,
    private readonly facts: Facts,
  ) {
    const { part } = setting;
    this.forms = new CommandForms(setting, registers, frame, facts);
    this.qpi = new QpiMode(part, registers.qpi, frame, facts);
    this.rule = part.continuousRule ?? (part.listsAllCommands ? 'bits-5-4' : 'unknown');
  }

  beginFrame(): void {
    const { frame, registers } = this;
    const { signs, modes } = this.setting;
    this.lapse = undefined;
    if (registers.qpi.value === HIGH) frame.flags |= FrameFlag.Qpi;
    if (frame.index === 0 && modes?.includes('continuous-read')) this.startContinuous();
    if (frame.flags & FrameFlag.CutAtStart) this.isContinuousSure = false;
    if (!signs || frame.flags & (FrameFlag.CutAtStart | FrameFlag.Noise)) {
      if (!this.isContinuousSure) this.continuous = undefined;
      return;
    }
    if (
      !signs.frames.hasWideForms &&
      signs.probes === 0 &&
      !this.continuous &&
      !(frame.flags & FrameFlag.Qpi)
    )
      return;
    const sent = signs.frameAt(frame.start);
    if (signs.frames.isContinued(sent)) return this.takeContinued(signs, sent);
    if (this.continuous) this.takeOpcodeInContinuous(signs, sent, this.continuous);
    if (this.continuous) return;
    const misstep = this.qpi.take(signs, sent);
    if (misstep && !this.lapse) this.noteLapse(signs, sent, misstep);
  }

  private startContinuous(): void {
    const frames = this.setting.signs?.frames;
    const shown = frames?.isContinued(0) ? [frames.opcode[0]] : [];
    const opcode = [...shown, ...CONTINUOUS_READS].find((read) =>
      this.setting.part.commands.some((row) => row.opcode === read && row.modeByte),
    );
    this.continuous = opcode === undefined ? undefined : this.commandFor(opcode);
    this.isContinuousSure = true;
  }

  private noteLapse(signs: Signs, sent: number, misstep: Misstep): void {
    this.lapse = {
      transaction: this.frame.index,
      kind: misstep.kind,
      cause: misstep.cause,
      opcode: signs.frames.opcode[sent],
      read: this.continuous,
      isProven: isProven(signs, sent, misstep),
      isWayOut: signs.hearings.leaves(sent),
    };
    this.facts.lapses.push(this.lapse);
  }

  private takeContinued(signs: Signs, sent: number): void {
    const { frames, hearings } = signs;
    const { frame } = this;
    if (frames.isQpi(sent)) frame.flags |= FrameFlag.Qpi;
    if (this.continuous) return;
    this.continuous = this.forms.for(frames.opcode[sent], frames.command(sent)?.addressBytes === 4);
    this.isContinuousSure = false;
    if (this.declinedBy === frame.index - 1) {
      const cause =
        this.facts.lapses.at(-1)?.transaction === this.declinedBy ? this.continuousCause : this.declinedBy;
      this.continuousCause = cause;
      // In QPI mode, an address can pass for an opcode, and its frame for one that ends the mode.
      const isModelOpen = frames.isQpi(sent) || frames.isQpi(sent - 1);
      if (hearings.of(sent) !== 'answered')
        this.noteLapse(signs, sent, { kind: 'not-continuous', cause, isModelOpen });
    } else if (sent === 0 || !frames.command(sent - 1)?.modeByte) {
      this.continuousCause = -1;
      if (this.continuous) this.facts.startModes.continuous ??= { transaction: frame.index };
    }
  }

  private takeOpcodeInContinuous(signs: Signs, sent: number, read: Command): void {
    const { frames, hearings } = signs;
    // Ones are an address and a mode byte like any other.
    if (frames.isAllOnes(sent)) return;
    const hasOpcode = hearings.isOneLane(sent) || (frames.isQpi(sent) && frames.command(sent) !== undefined);
    const hearing = frames.isQpi(sent) ? hearings.of(sent) : hearings.despite(sent, read);
    if (
      hearing === 'answered' ||
      (!this.isContinuousSure && (hearing !== 'silent' || this.rule === 'unknown' || !hasOpcode))
    )
      this.continuous = undefined;
    else if (hasOpcode)
      this.noteLapse(signs, sent, { kind: 'continuous', cause: this.continuousCause, hearing });
    if (this.lapse?.isProven === false) this.continuous = undefined;
  }

  commandFor(opcode: number): Command | undefined {
    return this.forms.for(opcode);
  }

  /** What the modes have to say when the opcode is complete. A chip in continuous read does listen, to an address. */
  admit(decision: Decision): void {
    const { lapse } = this;
    if (!lapse || (lapse.kind === 'continuous' && lapse.isProven)) return;
    if (isUnheard(lapse)) decision.refuse(reasonFor(lapse), lapse.cause);
    else decision.doubt(Reason.modeUnknown, lapse.cause);
  }

  takeModeByte(byte: FuzzyByte): void {
    const { frame } = this;
    const hasContinued = (frame.flags & FrameFlag.NoOpcode) !== 0;
    // With the wrong width, this is a byte of the address or of the wait.
    const continues =
      this.facts.presumedWidths.has(frame.index) && !isUsualModeByte(byte)
        ? undefined
        : asksToContinue(this.rule, byte);
    if (!hasContinued) this.continuousCause = frame.index;
    if (continues === false && this.rule !== 'unknown' && !frame.unproven) this.declinedBy = frame.index;
    this.continuous = continues === false ? undefined : frame.command;
    // A chip of unknown make may have no such mode, until it is seen in it.
    this.isContinuousSure =
      continues === true && (this.rule !== 'unknown' || hasContinued || this.setting.hostOnly);
  }

  /** A mode byte counts only if the chip heard its frame. */
  endFrame({ reason }: Decision): void {
    const { frame, lapse, setting } = this;
    const { qpi } = this.registers;
    if (
      qpi.value === UNKNOWN &&
      frame.answered &&
      setting.soTrusted &&
      !setting.soNoisy &&
      !lapse &&
      reason === Reason.done
    )
      if (!(frame.flags & (FrameFlag.Qpi | FrameFlag.NoOpcode))) qpi.learn(LOW, -1);
    if (reason === Reason.unmodelled && (frame.command?.effect ?? 'anything') === 'anything') {
      qpi.set(HIGH, frame.index, false);
      if (!frame.command && frame.clocks <= 16 && setting.signs?.widths)
        this.registers.fourByte.set(UNKNOWN, frame.index, false);
    }
    if (!this.continuous && this.declinedBy !== frame.index) return;
    const isHeard = REASONS[reason].outcome === 'done' || UNTOLD_READS.includes(reason);
    if (lapse ? lapse.isWayOut : !isHeard) this.isContinuousSure = false;
    if (!isHeard && lapse?.kind !== 'not-continuous') this.declinedBy = NaN;
  }

  /** Three bytes reach the part of the array that the top-address register picks. */
  fullAddress(address: number): number {
    const { command } = this.frame;
    const isShort = command?.addressBytes === 3 && !command.keepsAddress && this.setting.part.size > 2 ** 24;
    return isShort ? address + Math.max(0, this.registers.number('top-address')) * 2 ** 24 : address;
  }
}
