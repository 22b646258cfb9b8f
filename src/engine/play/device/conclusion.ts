import { FrameFlag } from '../../../analysis/analysis.ts';
import { Reason } from '../../../analysis/reasons.ts';
import { isWayOut } from '../../../parts/any-flash.ts';
import { layoutOf } from '../../../parts/layout.ts';
import { type Command, commandFor } from '../../../parts/part.ts';
import { isKnown } from '../../../signal/byte.ts';
import { HIGH, LOW } from '../../../signal/signal.ts';
import type { Lapse } from '../facts.ts';
import type { Chip } from './chip.ts';
import type { Decision } from './decision.ts';
import { execute, executeAnyOf, executeUnlisted } from './execution.ts';
import { requestOf } from './handler.ts';
import { HANDLERS } from './handlers/index.ts';
import { isUnheard, reasonFor } from './lapses.ts';
import { concludeRead, hasAnswered, movesOtherLanes } from './replies.ts';

const WRITE_ENABLE = 0x06;
/** The lower of the two opcodes that do. */
const LEAVE_QPI = 0xf5;

/** Settles what became of the frame that has just ended. `decision` holds what was decided at its opcode. */
export function concludeFrame(chip: Chip, decision: Decision): void {
  const { frame } = chip.around;
  const { command } = frame;
  if (frame.flags & FrameFlag.Noise) return decision.rule(Reason.noise);
  if (isModeReset(chip)) {
    chip.modes.continuous = undefined;
    return decision.rule(frame.flags & FrameFlag.NoOpcode ? Reason.leftContinuous : Reason.notContinuous);
  }
  const { lapse } = chip.modes;
  if (lapse && isUnheard(lapse) && !frame.opcodeSlipped) return concludeLapse(chip, lapse, decision);
  if (frame.opcodeUnknown !== 0 || frame.addressUnknown !== 0 || frame.slipped)
    frame.flags |= FrameFlag.Doubtful;

  if (frame.flags & FrameFlag.CutAtStart) {
    if (!chip.presumedReady) executeAnyOf(chip, requestOf(chip, undefined), 0xff, true);
    decision.rule(Reason.cutAtStart);
  } else if (frame.flags & FrameFlag.CutAtEnd) {
    if (command && command.wait !== 'unknown' && !decision.refused && !HANDLERS[command.action].execute)
      concludeRead(chip, command, decision);
    decision.rule(Reason.cutAtEnd);
  } else if (frame.opcodeSlipped) {
    // It may be two frames, of which the first enables the second.
    if (frame.clocks > 8 && chip.setting.enablesWrites) chip.registers.wel.set(HIGH, frame.index, false);
    executeAnyOf(chip, requestOf(chip, undefined), 0xff, true);
    decision.rule(Reason.flawed);
  } else if (frame.holdLowAtEnd) {
    abortByHold(chip, decision);
  } else if (frame.opcode < 0 && frame.slipped && frame.clocks >= 7) {
    executeAnyOf(chip, requestOf(chip, undefined), 0xff, true);
    decision.rule(Reason.slipped);
  } else if (frame.opcode < 0) {
    concludeWithoutOpcode(chip, decision);
  } else if (frame.opcodeUnknown !== 0 || frame.slipped) {
    executeAnyOf(chip, requestOf(chip, undefined), frame.opcodeUnknown, frame.slipped);
    decision.rule(
      frame.opcodeUnknown !== 0 ? Reason.doubtful : frame.unproven ? Reason.flawed : Reason.slipped,
    );
  } else if (!command) {
    concludeUnknownOpcode(chip, decision);
  } else if (decision.refused) {
    concludeIgnored(chip, command, decision);
  } else if (HANDLERS[command.action].execute) {
    execute(chip, requestOf(chip, command), decision);
    if (command.action === 'write-enable' && decision.refused) blameForWel(chip);
  } else {
    concludeRead(chip, command, decision);
  }
}

function concludeLapse(chip: Chip, lapse: Lapse, decision: Decision): void {
  if (lapse.opcode === WRITE_ENABLE) blameForWel(chip);
  // Some chips take a reset in any mode.
  if (lapse.kind === 'continuous' && lapse.opcode === commandFor(chip.part, 'enable-reset')?.opcode)
    chip.resetEnable = { transaction: lapse.transaction, sure: false };
  decision.rule(reasonFor(lapse), lapse.cause, lapse.opcode);
}

/** Ones on SI, which hosts send to end continuous-read mode whether or not the chip is in it. Two suit QPI mode. */
function isModeReset({ part, modes, around: { frame, transactions } }: Chip): boolean {
  const { clocks, command, flags } = frame;
  const isCommand = flags & FrameFlag.Qpi ? !modes.lapse : command && command.opcode !== 0xff;
  if (isCommand && !(flags & FrameFlag.NoOpcode)) return false;
  if ((clocks < 8 && clocks !== 2) || frame.unproven || frame.slipped || part.commands.length === 0)
    return false;
  const groups = transactions.si.view(transactions.si.length - Math.ceil(clocks / 8));
  if (!groups.every((group, index) => group === ((0xff00 >> Math.min(8, clocks - 8 * index)) & 0xff)))
    return false;
  return !(flags & FrameFlag.NoOpcode) || (command !== undefined && clocks >= layoutOf(command, 0).dummy);
}

/** A Write Enable that failed is why the next write finds WEL clear. */
function blameForWel({ registers: { wel }, around: { frame } }: Chip): void {
  if (wel.value === LOW) wel.cause = frame.index;
}

function concludeWithoutOpcode(chip: Chip, decision: Decision): void {
  const { frame, transactions } = chip.around;
  if (frame.otherClocks === 8) {
    frame.opcode = transactions.si.values[transactions.si.length - 1] & 0xff;
    executeAnyOf(chip, requestOf(chip, undefined), 1, false);
    frame.opcode = -1;
    return decision.rule(Reason.clockCountUnknown, -1, 8);
  }
  const bits = transactions.si.values[transactions.si.length - 1];
  if (frame.clocks > 5 && (bits ^ WRITE_ENABLE) >> (8 - frame.clocks) === 0) blameForWel(chip);
  decision.rule(Reason.noOpcode, -1, frame.trailingClocks);
}

function abortByHold(chip: Chip, decision: Decision): void {
  const { frame } = chip.around;
  const { wel, asleep, basic } = chip.registers;
  if (chip.powered && asleep.value !== HIGH) wel.set(LOW, frame.index, !basic);
  if (frame.clocks === 0) return decision.rule(Reason.holdStuck, -1, frame.heldClocks);
  if (decision.refused) return;
  const isRead = frame.command !== undefined && !HANDLERS[frame.command.action].execute;
  if (basic && !isRead) {
    executeAnyOf(chip, requestOf(chip, undefined), frame.opcodeUnknown, false);
    return decision.rule(Reason.holdAtEnd);
  }
  decision.rule(isRead ? Reason.holdEndedRead : Reason.holdAbort);
}

function concludeUnknownOpcode(chip: Chip, decision: Decision): void {
  const { frame, transactions } = chip.around;
  const so = transactions.so.view(transactions.so.length - Math.ceil(frame.clocks / 8));
  const isAnswer = (byte: number): boolean => isKnown(byte) && byte !== 0 && byte !== 0xff;
  const answered =
    chip.setting.soTrusted && !chip.setting.soNoisy && so.subarray(1, frame.clocks >> 3).some(isAnswer);
  const isBare = frame.clocks === (frame.flags & FrameFlag.Qpi ? 2 : 8);
  if (isBare && frame.opcode >= LEAVE_QPI && isWayOut(frame.opcode) && chip.part.commands.length > 0) {
    if (!chip.part.listsAllCommands) chip.registers.qpi.set(LOW, frame.index, false);
    return decision.rule(Reason.otherMakersExit);
  }
  if (!chip.part.listsAllCommands || chip.part.hasMoreCommands) {
    // What the chip answers is a read, unless the host sent on SO too, and only a write has it do that.
    const isRead = answered && chip.registers.wel.value !== HIGH;
    if (!isRead) executeUnlisted(chip, requestOf(chip, undefined));
    return decision.rule(
      isRead && chip.part.commands.length > 0 ? Reason.unmodelledReply : Reason.unmodelled,
    );
  }
  // Relatives with more commands share the IDs of the basic parts.
  const { partChoice } = chip.setting;
  if (answered) chip.noteMisfit({ kind: 'reply', opcode: frame.opcode });
  if (answered && (partChoice === 'assumed' || (partChoice === 'identified' && chip.registers.basic))) {
    executeUnlisted(chip, requestOf(chip, undefined));
    return decision.rule(Reason.answeredUnknownOpcode);
  }
  decision.rule(Reason.unknownOpcode);
}

function concludeIgnored(chip: Chip, command: Command, decision: Decision): void {
  const { frame } = chip.around;
  const { wel } = chip.registers;
  const wasDeaf =
    decision.reason === Reason.asleep || (decision.reason === Reason.quadDisabled && movesOtherLanes(chip));
  if (wasDeaf && hasAnswered(chip, decision)) {
    // The reply outranks the model.
    decision.reset();
    return concludeRead(chip, command, decision);
  }
  if (command.action === 'write-enable') blameForWel(chip);
  // The sources disagree on whether a status write during a suspend clears WEL.
  if (command.action === 'write-status-1' && decision.reason === Reason.suspended)
    wel.set(LOW, frame.index, false);
}
