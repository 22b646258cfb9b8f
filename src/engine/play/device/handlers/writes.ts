import { Reason } from '../../../../analysis/reasons.ts';
import { hasLengthOf } from '../../../../parts/layout.ts';
import type { TimingSymbol } from '../../../../parts/parameters.ts';
import { isWordProgram } from '../../../../parts/part.ts';
import type { AddressRange } from '../../../../parts/protection.ts';
import { isKnown } from '../../../../signal/byte.ts';
import { HIGH } from '../../../../signal/signal.ts';
import type { Chip } from '../chip.ts';
import type { Decision } from '../decision.ts';
import type { Handler, Request } from '../handler.ts';
import type { Memory } from '../memory.ts';
import type { Target } from '../operations.ts';
import { blockOf, programOf } from '../programming.ts';
import { refuseIfProtected } from './block-protection.ts';
import { expectErrors, reportRefusal, reportResult } from './errors.ts';
import { inSuspendedSector, possibleSectors, refuseIfGuarded, sectorOf } from './sectors.ts';
import { changeAnything } from './unmodelled.ts';

/** Changes the memory and starts the operation. */
function run(
  chip: Chip,
  request: Request,
  decision: Decision,
  symbol: TimingSymbol | undefined,
  target: Target,
  apply: (sure: boolean) => void,
): void {
  const { transaction, time, addressUnknown } = request;
  const { sure } = decision;
  const fails = chip.failNext;
  chip.failNext = false;
  if (fails || addressUnknown !== 0)
    target.memory.loseMatching(request, target.address, addressUnknown, target.length);
  else apply(sure);
  if (fails) decision.remark(Reason.failed);

  chip.operations.start({
    symbol,
    transaction,
    start: time,
    sure,
    target,
    finish(at) {
      if (!chip.setting.soTrusted) reportResult(chip, transaction, target.kind, fails, sure);
      chip.checkpoint(at);
    },
  });
}

/** True when protection refuses a program or erase of the array. */
function refuseIfBarred(
  chip: Chip,
  request: Request,
  target: AddressRange,
  kind: Target['kind'],
  decision: Decision,
): boolean {
  const { addressUnknown } = request;
  const isWholeChip = request.command.addressBytes === 0 && kind === 'erase';
  if (decision.refused) return true;
  if (!chip.registers.basic) {
    const sectors = possibleSectors(chip, target.address, isWholeChip ? target.length - 1 : addressUnknown);
    if (refuseIfGuarded(chip, sectors, isWholeChip, decision)) return true;
  }
  expectErrors(chip, request, kind);
  if (!chip.registers.basic) return false;
  const heard = decision.sure;
  const isRefused = refuseIfProtected(chip, addressUnknown === 0 ? target : undefined, decision);
  if (isRefused || decision.doubts.includes(Reason.protectionUnknown))
    reportRefusal(chip, request, kind, isRefused && heard);
  return isRefused;
}

function programPage(chip: Chip, request: Request, decision: Decision, memory: Memory): void {
  const { command, address, data } = request;
  const isArray = memory === chip.array;
  const program = programOf(chip.part, command, address, data);
  const symbol = isArray && data.length === 1 && chip.part.typical.tBP ? 'tBP' : command.duration;
  const target: Target = {
    kind: 'program',
    memory,
    address: program.page,
    length: program.pageSize,
    suspendable: isArray,
  };
  run(chip, request, decision, symbol, target, (sure) => program.applyTo(memory, request, sure));
}

/** Gives a word program, and its frame, the address that it brings or carries on from. Undefined if that is not known. */
function withWordAddress(chip: Chip, request: Request): Request | undefined {
  const { frame } = chip.around;
  const { command, data } = request;
  const isClear = hasLengthOf(command, frame.clocks) && data.every(isKnown);
  const address = !isClear
    ? -1
    : data.length > 2
      ? (data[0] << 16) | (data[1] << 8) | data[2]
      : chip.nextWord;
  chip.nextWord = address < 0 ? -1 : (address | 1) + 1;
  frame.address = address;
  return address < 0 ? undefined : { ...request, address };
}

export const program: Handler = {
  execute(chip, sent, decision) {
    const request = isWordProgram(sent.command) ? withWordAddress(chip, sent) : sent;
    if (!request) {
      changeAnything(chip, sent);
      return decision.doubt(Reason.unmodelled);
    }
    const { address } = request;
    const { cause } = chip.registers.eraseSuspended;
    const suspended = inSuspendedSector(chip, 'erase', address);
    decision.refuseIf(
      suspended,
      Reason.programSuspendedSector,
      Reason.suspensionUnknown,
      cause,
      sectorOf(chip, address),
    );
    const { size, pageSize } = chip.part;
    const page = { address: address & (size - 1) & -pageSize, length: pageSize };
    if (refuseIfBarred(chip, request, page, 'program', decision)) return;
    programPage(chip, request, decision, chip.array);
  },
};

export const programOtp: Handler = {
  execute(chip, request, decision) {
    const { otpUsed } = chip.registers;
    const arrived = decision.sure;
    if (decision.refuseIf(otpUsed.value, Reason.otpUsed, Reason.registersUnknown, otpUsed.cause)) return;
    // Either this program uses the register up, or an earlier one did.
    otpUsed.set(HIGH, request.transaction, arrived);
    expectErrors(chip, request, 'program');
    programPage(chip, request, decision, chip.otp);
  },
};

export const erase: Handler = {
  execute(chip, request, decision) {
    const { array } = chip;
    const { eraseSize, duration } = request.command;
    const { address, length } = blockOf(chip.part, request.command, request.address);
    // The address bits within the block are dropped, so an X among them is harmless.
    const addressUnknown = request.addressUnknown & (array.size - 1) & -length;
    if (refuseIfBarred(chip, { ...request, addressUnknown }, { address, length }, 'erase', decision)) return;
    const target: Target = {
      kind: 'erase',
      memory: array,
      address,
      length,
      suspendable: eraseSize !== undefined,
    };
    run(chip, { ...request, addressUnknown }, decision, duration, target, (sure) =>
      array.fill(request, sure ? 'erased' : 'lost', address, length),
    );
  },
};
