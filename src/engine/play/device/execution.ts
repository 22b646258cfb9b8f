import { and, type Bit, not } from '../../../analysis/bit.ts';
import { spendsWel } from '../../../analysis/query/command-table.ts';
import { Reason } from '../../../analysis/reasons.ts';
import { minimumClocks } from '../../../parts/layout.ts';
import { type Command, isWordProgram } from '../../../parts/part.ts';
import { UNKNOWN_BYTE } from '../../../signal/byte.ts';
import { HIGH, LOW } from '../../../signal/signal.ts';
import type { Frame } from '../bus/frame.ts';
import { admit } from './admission.ts';
import type { Chip } from './chip.ts';
import { Decision } from './decision.ts';
import type { Request } from './handler.ts';
import { HANDLERS } from './handlers/index.ts';
import { changeAnything } from './handlers/unmodelled.ts';

function isComplete(command: Command, clocks: number): boolean {
  const minimum = minimumClocks(command);
  const clocksPerByte = 8 / (command.data === 'in' ? command.dataLanes : command.opcodeLanes);
  return clocks >= minimum && (command.data === 'out' || (clocks - minimum) % clocksPerByte === 0);
}

/** Some makers' chips take a command only when CS rises right after its last bit. */
function isOverlong(command: Command, clocks: number): boolean {
  return command.data === 'none' && command.action !== 'unmodelled-write' && clocks > minimumClocks(command);
}

/** Whether a command lacks the Write Enable that it needs. For a status write, 50h does as well. */
function lacksEnable(chip: Chip, { needsWel, action }: Command): Bit {
  const { wel, volatileWrite } = chip.registers;
  if (!needsWel) return LOW;
  return and(not(wel.value), action === 'write-register' ? not(chip.presumed(volatileWrite)) : HIGH);
}

/** True when the frame's length keeps the command from running. */
function refuseIfIncomplete(frame: Frame, command: Command, decision: Decision): boolean {
  const complete = isComplete(command, frame.clocks);
  if (complete !== isComplete(command, frame.otherClocks) && (frame.endViolated || !complete)) {
    decision.doubt(Reason.clockCountUnknown, -1, frame.otherClocks);
    return frame.clocks < minimumClocks(command);
  }
  if (!complete) decision.refuse(Reason.incomplete, -1, frame.trailingClocks);
  return !complete;
}

/** Where the chip may have counted one more clock, that clock may have completed one more byte. */
function withLastByte(frame: Frame, request: Request): Request {
  const { command, data } = request;
  if (command.data !== 'in' || frame.otherClocks < frame.clocks || isComplete(command, frame.clocks))
    return request;
  const longer = new Uint16Array(data.length + 1).fill(UNKNOWN_BYTE);
  longer.set(data);
  return { ...request, data: longer };
}

/** Carries out, at the CS rise, a command that the chip has heard or may have heard. */
export function execute(chip: Chip, request: Request, decision: Decision): void {
  const { command } = request;
  const { wel, basic, volatileWrite } = chip.registers;
  const isVolatile = command.action === 'write-register' && chip.presumed(volatileWrite) !== LOW;
  const heard = decision.sure;
  if (decision.refuseIf(lacksEnable(chip, command), Reason.notEnabled, Reason.welUnknown, wel.cause)) return;

  const { frame } = chip.around;
  if (!refuseIfIncomplete(frame, command, decision)) {
    if (basic && isOverlong(command, frame.clocks)) decision.doubt(Reason.overlong);
    if (request.addressUnknown !== 0) {
      decision.rule(Reason.doubtful);
      decision.sure = false;
    }
    HANDLERS[command.action].execute?.(chip, withLastByte(frame, request), decision);
  } else if (!decision.refused) {
    executeBlindly(chip, request);
  }
  if (command.needsWel && !isWordProgram(command)) spendWel(chip, command, decision, heard, isVolatile);
}

/** An AT25DL clears WEL with any write that it hears. Of other chips, that is known only when they carry one out. */
function spendWel(
  chip: Chip,
  command: Command,
  decision: Decision,
  heard: boolean,
  isVolatile: boolean,
): void {
  const { registers, part, around } = chip;
  const isProtected = decision.reason === Reason.rangeProtected || decision.reason === Reason.blockLocked;
  const afterRefusal = isProtected && decision.sure ? part.protection?.welAfterRefusal : undefined;
  if (afterRefusal === 'kept') return;
  const hasRun = decision.sure && !decision.refused && spendsWel(command) && !isVolatile;
  registers.wel.set(
    LOW,
    around.frame.index,
    heard && (!registers.basic || hasRun || afterRefusal === 'cleared'),
  );
}

/** Makes unknown what a command would change, had it run with any address and data. */
function executeBlindly(chip: Chip, request: Request): void {
  const decision = new Decision();
  decision.doubt(Reason.doubtful);
  const addressUnknown = request.command.addressBytes > 0 ? chip.part.size - 1 : 0;
  const blind = {
    ...request,
    address: 0,
    addressUnknown,
    data: new Uint16Array(request.command.registers?.length ?? 1).fill(UNKNOWN_BYTE),
  };
  HANDLERS[request.command.action].execute?.(chip, blind, decision);
}

/**
 * The chip saw some opcode that fits the known bits of the frame's. Whatever any of those could have changed
 * becomes unknown. With `anyLength`, the number of clocks is in doubt as well.
 */
export function executeAnyOf(
  chip: Chip,
  request: Omit<Request, 'command'>,
  unknownBits: number,
  anyLength: boolean,
): void {
  const { frame } = chip.around;
  const { wel } = chip.registers;
  const candidates = chip.part.commands.filter((command) => {
    if (!HANDLERS[command.action].execute || ((command.opcode ^ frame.opcode) & ~unknownBits & 0xff) !== 0)
      return false;
    const decision = new Decision();
    admit(chip, command, request.start, decision);
    const lacks = lacksEnable(chip, command);
    return !decision.refused && (chip.setting.enablesWrites ? lacks !== HIGH : lacks === LOW);
  });
  const fits = (command: Command): boolean =>
    anyLength || isComplete(command, frame.clocks) || isComplete(command, frame.otherClocks);
  for (const command of candidates) {
    if (fits(command) && command === frame.command && !anyLength) {
      const decision = new Decision();
      decision.doubt(Reason.doubtful);
      if (frame.clocks >= minimumClocks(command))
        HANDLERS[command.action].execute?.(chip, { ...request, command }, decision);
    } else if (fits(command)) {
      executeBlindly(chip, { ...request, command });
    }
  }
  chip.nextWord = -1;
  if (candidates.some(({ needsWel }) => needsWel)) wel.set(LOW, request.transaction, false);
}

/** An opcode that a partial command table lacks could be anything, a write of its own kind included. */
export function executeUnlisted(chip: Chip, request: Omit<Request, 'command'>): void {
  changeAnything(chip, request);
  const { facts } = chip.around;
  facts.firstUnlisted = Math.min(facts.firstUnlisted, request.transaction);
}
