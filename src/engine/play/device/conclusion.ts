import { FrameFlag } from '../../../analysis/analysis.ts';
import { Reason } from '../../../analysis/reasons.ts';
import { type Command, layoutOf } from '../../../parts/part.ts';
import { differingBits, isKnown } from '../../../signal/byte.ts';
import { HIGH, LOW, UNKNOWN } from '../../../signal/signal.ts';
import type { Chip } from './chip.ts';
import type { Decision } from './decision.ts';
import { execute, executeAnyOf, executeUnlisted } from './execution.ts';
import { type Handler, NOT_DRIVEN, type Request } from './handler.ts';
import { HANDLERS } from './handlers/index.ts';

const WRITE_ENABLE = 0x06;
const ALL_ONES = 0xff;

function requestOf<C extends Command | undefined>(
  chip: Chip,
  command: C,
): Omit<Request, 'command'> & { command: C } {
  const { frame, transactions } = chip.around;
  return {
    command,
    transaction: frame.index,
    start: frame.start,
    time: frame.end,
    address: frame.address,
    addressUnknown: frame.addressUnknown,
    data: transactions.data.view(transactions.dataStart),
  };
}

/** Settles what became of the frame that has just ended. `decision` holds what was decided at its opcode. */
export function concludeFrame(chip: Chip, decision: Decision): void {
  const { frame } = chip.around;
  const { command } = frame;
  if (isModeReset(chip))
    return decision.rule(frame.flags & FrameFlag.NoOpcode ? Reason.leftContinuous : Reason.notContinuous);
  if (frame.opcodeUnknown !== 0 || frame.addressUnknown !== 0 || frame.slipped)
    frame.flags |= FrameFlag.Doubtful;

  if (chip.setting.partChoice === 'assumed' && echoesOpcode(chip)) chip.foreign.commands = true;

  if (frame.flags & FrameFlag.CutAtStart) {
    if (!chip.presumedReady) executeAnyOf(chip, requestOf(chip, undefined), 0xff, true);
    decision.rule(Reason.cutAtStart);
  } else if (frame.flags & FrameFlag.CutAtEnd) {
    if (command && !decision.refused && !HANDLERS[command.action].execute)
      concludeRead(chip, command, decision);
    decision.rule(Reason.cutAtEnd);
  } else if (frame.opcodeSlipped) {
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

/** FFh or FFFFh on SI, which hosts send to end continuous-read mode whether or not the chip is in it. */
function isModeReset({ part, around: { frame, transactions } }: Chip): boolean {
  const { clocks, command, flags } = frame;
  if ((clocks !== 8 && clocks !== 16) || frame.unproven || frame.slipped) return false;
  const isOnes = (index: number): boolean =>
    transactions.si.values[transactions.si.length - index] === ALL_ONES;
  if (!isOnes(1) || !isOnes(clocks / 8)) return false;
  if (flags & FrameFlag.NoOpcode) return command !== undefined && clocks >= layoutOf(command, 0).dummy;
  return (!command || command.effect === 'nothing') && part.commands.some(({ modeByte }) => modeByte);
}

/** A flash leaves SO alone during the opcode, so a device that repeats it there is something else. */
function echoesOpcode({ around: { frame, transactions } }: Chip): boolean {
  const { values, length } = transactions.so;
  const hasOpcode = frame.opcode > 0 && frame.opcode < 0xff && !(frame.flags & FrameFlag.NoOpcode);
  return hasOpcode && values[length - ((frame.clocks + 7) >>> 3)] === frame.opcode;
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
  const answered = chip.setting.soTrusted && so.subarray(1, frame.clocks >> 3).some(isAnswer);
  if (!chip.part.listsAllCommands) {
    // What the chip answers is a read, unless the host sent on SO too, and only a write has it do that.
    if (!answered || chip.registers.wel.value === HIGH) executeUnlisted(chip, requestOf(chip, undefined));
    return decision.rule(Reason.unmodelled);
  }
  // Relatives with more commands share the IDs of the basic parts.
  const { partChoice } = chip.setting;
  if (answered && (partChoice === 'assumed' || (partChoice === 'identified' && chip.registers.basic))) {
    executeUnlisted(chip, requestOf(chip, undefined));
    return decision.rule(Reason.answeredUnknownOpcode);
  }
  decision.rule(Reason.unknownOpcode);
}

function concludeIgnored(chip: Chip, command: Command, decision: Decision): void {
  const { frame } = chip.around;
  const { wel } = chip.registers;
  if (frame.answered && chip.setting.soTrusted && decision.reason === Reason.asleep) {
    // The reply outranks the model: the chip never fell asleep.
    decision.reset();
    return concludeRead(chip, command, decision);
  }
  if (command.action === 'write-enable') blameForWel(chip);
  // The sources disagree on whether a status write during a suspend clears WEL.
  if (command.action === 'write-status-1' && decision.reason === Reason.suspended)
    wel.set(LOW, frame.index, false);
}

function concludeRead(chip: Chip, command: Command, decision: Decision): void {
  const { frame } = chip.around;
  if (frame.clocks < frame.dataClock) return decision.rule(Reason.readCutShort);
  if (frame.addressUnknown !== 0) return decision.rule(Reason.doubtful);
  const handler = HANDLERS[command.action];
  const count = chip.around.transactions.data.length - chip.around.transactions.dataStart;
  if (chip.setting.soCaptured && count > 0) weighReply(chip, command, handler, decision);
  if (handler.review) handler.review(chip, requestOf(chip, command), decision);
  const invalid = command.invalidFastBytes ?? 0;
  if (frame.fast && count > 0 && count <= invalid && chip.setting.resolution === 0) {
    decision.remark(Reason.onlyInvalidBytes, -1, invalid);
  }
}

/** A captured reply shows whether the chip was listening, and only then is it worth learning from. */
function weighReply(chip: Chip, command: Command, handler: Handler, decision: Decision): void {
  const { frame } = chip.around;
  const { operations, registers } = chip;
  if (frame.answered && chip.setting.soTrusted) {
    if (decision.reason !== Reason.tooSoon) decision.reset();
    registers.asleep.learn(LOW, frame.index);
    chip.quadSeen ||= command.dataLanes === 4;
    if (!command.whileBusy) {
      operations.settle(frame.start);
      operations.busyWave.set(frame.start, LOW);
      chip.presumedReady = false;
    }
  } else if (!decision.sure) {
    const wasBusy = decision.reason === Reason.probablyBusy || decision.reason === Reason.busyUnknown;
    if (wasBusy && chip.setting.soTrusted && shouldHaveAnswered(chip, handler, requestOf(chip, command))) {
      decision.rule(Reason.busy, decision.cause, decision.detail);
    }
    return;
  } else if (chip.presumedReady || registers.asleep.value === UNKNOWN) {
    // A chip that is asleep or busy gives no ID either, but a whole trace without a reply is no pass.
    if (command.action === 'read-id' && !chip.setting.soTrusted)
      handler.learn?.(chip, requestOf(chip, command));
    return decision.rule(Reason.silent);
  } else if (command.dataLanes === 4 && !chip.quadSeen) {
    return decision.rule(Reason.quadUnknown);
  }
  if (handler.learn && frame.opcodeUnknown === 0 && !frame.slipped)
    handler.learn(chip, requestOf(chip, command));
}

/** Whether a listening chip would have replied with something other than this idle line. */
function shouldHaveAnswered(
  chip: Chip,
  handler: Handler,
  { command, address, data, time }: Request,
): boolean {
  if (command.action === 'read-id') return true;
  return data.some((seen, index) => {
    const expected = handler.reply?.(chip, address, index, time) ?? NOT_DRIVEN;
    return expected !== NOT_DRIVEN && differingBits(expected, seen) !== 0;
  });
}
