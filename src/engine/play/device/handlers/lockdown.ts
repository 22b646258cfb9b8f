import { equals, not } from '../../../../analysis/bit.ts';
import { Reason } from '../../../../analysis/reasons.ts';
import { HIGH, LOW } from '../../../../signal/signal.ts';
import type { Chip } from '../chip.ts';
import type { Decision } from '../decision.ts';
import type { Flag } from '../flag.ts';
import { type Handler, lacksConfirmation, type Request, startOperation } from '../handler.ts';
import { possibleSectors } from './sectors.ts';

function refuseLockdown(chip: Chip, request: Request, decision: Decision): boolean {
  const { sle, frozen } = chip.registers;
  decision.refuseIf(frozen.value === HIGH ? HIGH : LOW, Reason.frozen, Reason.registersUnknown, frozen.cause);
  decision.refuseIf(not(sle.value), Reason.lockdownDisabled, Reason.registersUnknown, sle.cause);
  return decision.refuseIf(
    lacksConfirmation(request),
    Reason.badConfirmation,
    Reason.unknownData,
    -1,
    request.data[0] & 0xff,
  );
}

function setForGood(chip: Chip, request: Request, { sure }: Decision, flags: readonly Flag[]): void {
  const changing = flags.filter(({ value }) => value !== HIGH);
  for (const flag of changing) flag.set(HIGH, request.transaction, sure);
  startOperation(chip, request, sure, changing);
}

export const lockDown: Handler = {
  bytesWanted: 1,
  execute(chip, request, decision) {
    if (refuseLockdown(chip, request, decision)) return;
    const sectors = possibleSectors(chip, request.address, request.addressUnknown);
    setForGood(
      chip,
      request,
      decision,
      sectors.map((sector) => chip.registers.lockdown[sector]),
    );
  },
};

export const freeze: Handler = {
  bytesWanted: 1,
  execute(chip, request, decision) {
    const { address, addressUnknown, command, transaction } = request;
    const implemented = chip.part.size - 1;
    const required = (command.requiredAddress ?? address) & implemented;
    const isWrong = not(equals(address & implemented, addressUnknown & implemented, required));
    refuseLockdown(chip, request, decision);
    if (decision.refuseIf(isWrong, Reason.badFreezeAddress, Reason.doubtful)) return;
    chip.registers.sle.set(LOW, transaction, decision.sure);
    setForGood(chip, request, decision, [chip.registers.frozen]);
  },
};
