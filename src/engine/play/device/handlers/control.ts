import { not } from '../../../../analysis/bit.ts';
import { Reason } from '../../../../analysis/reasons.ts';
import { limitsFor } from '../../../../parts/part.ts';
import { HIGH, LOW } from '../../../../signal/signal.ts';
import { type Handler, lacksConfirmation, startOperation } from '../handler.ts';
import { unmodelledRead } from './reads.ts';

export const reset: Handler = {
  bytesWanted: 1,
  execute(chip, request, decision) {
    const { rste, wel } = chip.registers;
    const { time, transaction, data } = request;
    const running = chip.operations.runningAt(time);
    decision.refuseIf(not(rste.value), Reason.resetDisabled, Reason.registersUnknown, rste.cause);
    decision.refuseIf(
      lacksConfirmation(request),
      Reason.badResetConfirmation,
      Reason.unknownData,
      -1,
      data[0] & 0xff,
    );
    // Only a program or erase of the array can be stopped.
    if (running?.symbol && running.target?.memory !== chip.array) {
      const busy = chip.operations.busyAt(time);
      decision.refuseIf(busy, Reason.busy, Reason.busyUnknown, running.transaction, time - running.start);
    }
    if (decision.refused) return;

    const stopped = running ?? chip.suspended.program?.operation ?? chip.suspended.erase?.operation;
    if (stopped) decision.remark(Reason.done, stopped.subject ?? stopped.transaction);
    chip.abandonOperations(time, transaction, decision.sure);
    wel.set(LOW, transaction, decision.sure);
    if (stopped) startOperation(chip, request, decision.sure);
  },
};

export const powerDown: Handler = {
  execute(chip, { time, transaction }, { sure }) {
    chip.registers.asleep.set(HIGH, transaction, sure);
    chip.wait = { symbol: 'tEDPD', since: time, cause: transaction, sure };
  },
};

export const wake: Handler = {
  ...unmodelledRead,
  execute(chip, { command, data, time, transaction }, decision) {
    const { asleep } = chip.registers;
    if (chip.presumed(asleep) !== LOW) {
      chip.wait = {
        symbol: 'tRDPD',
        since: time,
        cause: transaction,
        sure: decision.sure && asleep.value === HIGH,
        limit: data.length > 0 ? limitsFor(command, chip.part, chip.setting.limits).tRDPD : undefined,
      };
      decision.remark(Reason.done, asleep.cause);
    } else if (asleep.value === LOW) {
      decision.remark(Reason.alreadyAwake);
    }
    asleep.set(LOW, transaction, decision.sure);
  },
};
