import { not } from '../../../../analysis/bit.ts';
import { Reason } from '../../../../analysis/reasons.ts';
import { HIGH, LOW, UNKNOWN } from '../../../../signal/signal.ts';
import type { Chip } from '../chip.ts';
import type { Flag } from '../flag.ts';
import type { Handler } from '../handler.ts';
import type { Target } from '../operations.ts';

function suspendedFlag({ registers }: Chip, kind: Target['kind']): Flag {
  return kind === 'program' ? registers.programSuspended : registers.eraseSuspended;
}

export const suspend: Handler = {
  execute(chip, { time, transaction }, decision) {
    const { operations, setting } = chip;
    const running = operations.runningAt(time);
    const target = running?.target;
    const isResuming = running?.symbol === 'tRESP' || running?.symbol === 'tRESE';
    if (isResuming && !setting.soTrusted) return decision.refuse(Reason.resuming, running.transaction);
    if (running ? running.symbol === undefined || isResuming : chip.presumedReady) {
      // Something that the trace does not show may be running.
      for (const kind of ['program', 'erase'] as const)
        suspendedFlag(chip, kind).set(HIGH, transaction, false);
      return decision.doubt(Reason.suspensionUnknown);
    }
    if (!running) return decision.refuse(Reason.nothingToSuspend);
    if (running.symbol === 'tSUSPP' || running.symbol === 'tSUSPE')
      return decision.refuse(Reason.alreadySuspending, running.transaction);
    if (!target?.suspendable) {
      if (!chip.registers.basic) return decision.refuse(Reason.cannotSuspend, running.transaction);
      // No source says what else other makers' chips can suspend.
      if (target) suspendedFlag(chip, target.kind).set(HIGH, transaction, false);
      return decision.doubt(Reason.suspensionUnknown, running.transaction);
    }
    const sinceResume = time - chip.resumed.time;
    const rest = chip.part.typical[target.kind === 'program' ? 'tRESP' : 'tRESE'];
    if (chip.registers.basic && rest && sinceResume + setting.resolution < rest.ps)
      decision.doubt(Reason.suspendTooSoon, chip.resumed.transaction, sinceResume);

    const symbol = target.kind === 'program' ? 'tSUSPP' : 'tSUSPE';
    const remaining = running.end - time - operations.durationOf(symbol);
    if (remaining <= 0 && !setting.soTrusted)
      return decision.remark(Reason.finishedFirst, running.transaction);
    const heard = decision.sure;
    // A real chip may have finished just before.
    if (!running.sure) decision.doubt(Reason.suspensionUnknown, running.transaction);
    const sure = decision.sure && !setting.soTrusted;
    const flag = suspendedFlag(chip, target.kind);
    decision.remark(Reason.done, running.transaction);
    if (heard) operations.interrupt();
    if (!sure) flag.set(HIGH, transaction, false);
    chip.suspended[target.kind] = { operation: running, remaining: Math.max(0, remaining) };
    operations.start({
      symbol,
      transaction,
      start: time,
      sure: decision.sure,
      target,
      subject: running.transaction,
      finish(at) {
        if (sure) flag.set(HIGH, transaction);
        chip.checkpoint(at);
      },
    });
  },
};

/** A resume leaves nothing suspended, unless two operations were. The end of what it starts proves that it is over. */
function clearSuspensionWhenReady(chip: Chip, transaction: number): void {
  const { running } = chip.operations;
  if (!running) return;
  chip.operations.running = {
    ...running,
    finish(at) {
      for (const kind of ['program', 'erase'] as const) {
        // A later suspend may be why it is ready.
        if (suspendedFlag(chip, kind).cause > transaction) continue;
        suspendedFlag(chip, kind).learn(LOW, transaction);
        chip.suspended[kind] = undefined;
      }
      running.finish?.(at);
      chip.checkpoint(at);
    },
  };
}

export const resume: Handler = {
  execute(chip, { time, transaction }, decision) {
    const heard = decision.sure;
    const { programSuspended, eraseSuspended } = chip.registers;
    const isNested = chip.presumed(programSuspended) !== LOW && chip.presumed(eraseSuspended) !== LOW;
    const onlyErase = chip.presumed(programSuspended) === LOW && chip.presumed(eraseSuspended) !== LOW;
    const kind = programSuspended.value === LOW || onlyErase ? 'erase' : 'program';
    const flag = suspendedFlag(chip, kind);
    if (decision.refuseIf(not(flag.value), Reason.nothingToResume, Reason.suspensionUnknown)) return;
    const { sure } = decision;
    const paused = chip.suspended[kind];
    if (sure) chip.suspended[kind] = undefined;
    else
      for (const other of [programSuspended, eraseSuspended])
        if (other === flag || chip.presumed(other) !== LOW) other.set(LOW, transaction, false);
    decision.remark(Reason.done, flag.cause);
    chip.resumed = { time, transaction };

    const carryOn = (start: number): void => {
      flag.set(LOW, transaction, sure);
      chip.checkpoint(start);
      const plan = paused?.operation ?? { symbol: undefined, transaction };
      chip.operations.start({ ...plan, start, sure, remaining: paused?.remaining ?? 0 });
    };
    if (chip.setting.soTrusted) {
      // When the bit clears is up to the real chip.
      carryOn(time);
      flag.set(UNKNOWN, transaction);
      if (heard && !isNested) clearSuspensionWhenReady(chip, transaction);
      return;
    }
    if (chip.registers.basic) return carryOn(time);
    const symbol = kind === 'program' ? 'tRESP' : 'tRESE';
    const target = paused?.operation.target;
    chip.operations.start({
      symbol,
      transaction,
      start: time,
      sure,
      target,
      subject: paused?.operation.transaction,
      thenRemaining: paused?.remaining,
      finish: carryOn,
    });
  },
};
