import { FrameFlag } from '../../../../analysis/analysis.ts';
import { not } from '../../../../analysis/bit.ts';
import { commandOf } from '../../../../analysis/query/transactions.ts';
import { Reason } from '../../../../analysis/reasons.ts';
import { extremeOf } from '../../../../parts/limits.ts';
import { commandFor } from '../../../../parts/part.ts';
import { LOW } from '../../../../signal/signal.ts';
import type { Chip } from '../chip.ts';
import type { Decision } from '../decision.ts';
import { type Handler, lacksConfirmation, type Request, startOperation } from '../handler.ts';

export const enableReset: Handler = {
  execute(chip, { transaction }, { sure }) {
    chip.resetEnable = { transaction, sure };
  },
};

/** Whether the frame before is a whole command, and no reset, so that it cannot have been an Enable Reset. */
function followsOtherCommand({ part, around }: Chip, transaction: number): boolean {
  const transactions = around.transactions.build();
  const previous = transaction > 0 ? commandOf({ part, transactions }, transaction - 1) : null;
  return (
    previous !== null &&
    previous.action !== 'reset' &&
    previous.action !== 'enable-reset' &&
    !(transactions.flags[transaction - 1] & FrameFlag.Doubtful)
  );
}

function checkEnabled(chip: Chip, { transaction }: Request, decision: Decision): void {
  const { resetEnable, registers, part } = chip;
  if (!registers.basic)
    decision.refuseIf(
      not(registers.rste.value),
      Reason.resetDisabled,
      Reason.registersUnknown,
      registers.rste.cause,
    );
  if (!commandFor(part, 'enable-reset')) return;
  const isNext = resetEnable.transaction >= 0 && resetEnable.transaction === transaction - 1;
  if (decision.sure && !isNext && followsOtherCommand(chip, transaction))
    decision.refuse(Reason.resetCancelled, resetEnable.transaction);
  else if (!isNext || !resetEnable.sure) decision.doubt(Reason.resetUnknown);
}

/** An AT25DL stops only a program or erase of its array, and keeps its other bits. */
function refuseIfUnstoppable(chip: Chip, { time }: Request, decision: Decision): void {
  const running = chip.operations.runningAt(time);
  if (!running?.symbol || running.target?.memory === chip.array) return;
  const busy = chip.operations.busyAt(time);
  decision.refuseIf(busy, Reason.busy, Reason.busyUnknown, running.transaction, time - running.start);
}

/** Any other chip starts afresh, and needs longest for that when it was busy. */
function restart(chip: Chip, request: Request, wasBusy: boolean, sure: boolean): void {
  const { command, time, transaction } = request;
  const { operations, setting } = chip;
  chip.registers.reset(transaction, sure);
  chip.locks?.restart(request, sure);
  chip.lastWrite = undefined;
  const limit = command.duration && setting.limits[command.duration];
  const remaining =
    limit && wasBusy && setting.hostOnly ? extremeOf(limit).ps : operations.durationOf(command.duration);
  // Where no datasheet says, an idle chip is taken to need no time.
  const longest = wasBusy ? (limit ? extremeOf(limit).ps : Infinity) : (limit?.ps ?? 0);
  operations.start({
    symbol: undefined,
    transaction,
    start: time,
    sure: sure && setting.hostOnly,
    remaining,
    longest,
  });
}

export const reset: Handler = {
  bytesWanted: 1,
  execute(chip, request, decision) {
    const { basic, wel } = chip.registers;
    const { command, time, transaction, data } = request;
    const running = chip.operations.runningAt(time);
    checkEnabled(chip, request, decision);
    if (command.confirmation !== undefined)
      decision.refuseIf(
        lacksConfirmation(request),
        Reason.badResetConfirmation,
        Reason.unknownData,
        -1,
        data[0] & 0xff,
      );
    if (!basic) refuseIfUnstoppable(chip, request, decision);
    if (decision.refused) return;

    const stopped = running ?? chip.suspended.program?.operation ?? chip.suspended.erase?.operation;
    if (stopped && (!basic || stopped.target))
      decision.remark(Reason.done, stopped.subject ?? stopped.transaction);
    chip.abandonOperations(time, transaction, decision.sure);
    wel.set(LOW, transaction, decision.sure);
    if (basic) restart(chip, request, running !== undefined, decision.sure);
    else if (stopped) startOperation(chip, request, decision.sure);
  },
};
