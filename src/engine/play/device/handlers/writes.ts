import { OTP_USER_SIZE } from '../../../../analysis/history.ts';
import { Reason } from '../../../../analysis/reasons.ts';
import type { TimingSymbol } from '../../../../parts/parameters.ts';
import { type FuzzyByte, fuzzyByte } from '../../../../signal/byte.ts';
import { HIGH, LOW, UNKNOWN } from '../../../../signal/signal.ts';
import type { Chip } from '../chip.ts';
import type { Decision } from '../decision.ts';
import type { Handler, Request } from '../handler.ts';
import type { Memory, Stamp } from '../memory.ts';
import type { Target } from '../operations.ts';
import { warnIfNotErased, warnIfWrapped } from './program-warnings.ts';
import { inSuspendedSector, possibleSectors, refuseIfGuarded, sectorOf } from './sectors.ts';

/** Programming only clears bits, so a bit that either side knows to be 0 is 0. */
function programmed(old: FuzzyByte, sent: FuzzyByte): FuzzyByte {
  const knownZeros = (byte: FuzzyByte): number => ~byte & ~(byte >> 8);
  return fuzzyByte(old & sent, ((old | sent) >> 8) & ~knownZeros(old) & ~knownZeros(sent));
}

/** A byte that holds `changed` if the command ran and `old` if it did not. */
function either(old: FuzzyByte, changed: FuzzyByte): FuzzyByte {
  return fuzzyByte(changed, ((old | changed) >> 8) | (old ^ changed));
}

/** Changes the memory and starts the operation. `apply` is called again, surely, if the status confirms a doubt. */
function run(
  chip: Chip,
  request: Request,
  decision: Decision,
  symbol: TimingSymbol | undefined,
  target: Target,
  apply: (stamp: Stamp, sure: boolean) => void,
): void {
  const { transaction, time, addressUnknown } = request;
  const { sure } = decision;
  const fails = chip.failNext;
  chip.failNext = false;
  if (fails || addressUnknown !== 0)
    target.memory.loseMatching(request, target.address, addressUnknown, target.length);
  else apply(request, sure);
  if (fails) decision.remark(Reason.failed);

  const { epe } = chip.registers;
  const canConfirm =
    addressUnknown === 0 && !chip.around.frame.unproven && decision.reason !== Reason.doubtful;
  chip.operations.start({
    symbol,
    transaction,
    start: time,
    sure,
    target,
    confirm: canConfirm ? (at) => apply({ time: at, transaction }, true) : undefined,
    finish(at) {
      // Only a real chip knows whether it succeeded.
      epe.set(chip.setting.soTrusted ? UNKNOWN : fails ? HIGH : LOW, transaction, sure);
      chip.checkpoint(at);
    },
  });
  if (chip.setting.soTrusted) epe.set(UNKNOWN, transaction);
}

/** Programs through a page buffer, which is a ring: later bytes replace earlier ones at the same offset. */
function programPage(
  chip: Chip,
  request: Request,
  decision: Decision,
  memory: Memory,
  pageSize: number,
): void {
  const { command, data } = request;
  const isArray = memory === chip.array;
  const address = request.address & ((isArray ? memory.size : pageSize) - 1);
  const page = address & -pageSize;
  const kept = data.subarray(Math.max(0, data.length - pageSize));
  const firstOffset = (address + data.length - kept.length) & (pageSize - 1);
  const addressOf = (index: number): number => page + ((firstOffset + index) & (pageSize - 1));
  const before = kept.map((_, index) => memory.at(addressOf(index)));
  if (request.addressUnknown === 0 && decision.reason !== Reason.doubtful) {
    warnIfWrapped(chip, request, address, pageSize);
    warnIfNotErased(chip, request, memory, kept, addressOf);
  }

  const symbol = isArray && data.length === 1 && chip.part.typical.tBP ? 'tBP' : command.duration;
  const target: Target = { kind: 'program', memory, address: page, length: pageSize, suspendable: isArray };
  run(chip, request, decision, symbol, target, (stamp, sure) => {
    const after = before.map((old, index) => {
      const changed = programmed(old, kept[index]);
      return sure ? changed : either(old, changed);
    });
    const beforeWrap = pageSize - firstOffset;
    memory.write(stamp, 'programmed', page + firstOffset, after.subarray(0, beforeWrap));
    memory.write(stamp, 'programmed', page, after.subarray(beforeWrap));
  });
}

export const program: Handler = {
  execute(chip, request, decision) {
    const { address, addressUnknown } = request;
    const { cause } = chip.registers.eraseSuspended;
    const suspended = inSuspendedSector(chip, 'erase', address);
    decision.refuseIf(
      suspended,
      Reason.programSuspendedSector,
      Reason.suspensionUnknown,
      cause,
      sectorOf(chip, address),
    );
    if (refuseIfGuarded(chip, possibleSectors(chip, address, addressUnknown), false, decision)) return;
    programPage(chip, request, decision, chip.array, chip.part.pageSize);
  },
};

export const programOtp: Handler = {
  execute(chip, request, decision) {
    const { otpUsed } = chip.registers;
    const arrived = decision.sure;
    if (decision.refuseIf(otpUsed.value, Reason.otpUsed, Reason.registersUnknown, otpUsed.cause)) return;
    // Either this program uses the register up, or an earlier one did.
    otpUsed.set(HIGH, request.transaction, arrived);
    programPage(chip, request, decision, chip.otp, OTP_USER_SIZE);
  },
};

export const erase: Handler = {
  execute(chip, request, decision) {
    const { array } = chip;
    const { eraseSize, duration } = request.command;
    const length = eraseSize ?? array.size;
    const address = eraseSize ? request.address & (array.size - 1) & -length : 0;
    // The address bits within the block are dropped, so an X among them is harmless.
    const addressUnknown = request.addressUnknown & (array.size - 1) & -length;
    const sectors = possibleSectors(chip, address, eraseSize ? addressUnknown : array.size - 1);
    if (refuseIfGuarded(chip, sectors, !eraseSize, decision)) return;
    const target: Target = {
      kind: 'erase',
      memory: array,
      address,
      length,
      suspendable: eraseSize !== undefined,
    };
    run(chip, { ...request, addressUnknown }, decision, duration, target, (stamp, sure) =>
      array.fill(stamp, sure ? 'erased' : 'lost', address, length),
    );
  },
};
