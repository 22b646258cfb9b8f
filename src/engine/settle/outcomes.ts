import { FrameFlag } from '../../analysis/analysis.ts';
import { spendsWel } from '../../analysis/query/command-table.ts';
import { commandOf, outcomeOf } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { isWordProgram } from '../../parts/part.ts';
import { isFromAnalyzer } from '../../signal/trace.ts';
import type { StatusRun } from '../play/facts.ts';
import type { Played } from '../play/play.ts';
import { enableOf } from './busy.ts';
import { cannotBeOver } from './durations.ts';
import { Protection } from './protection.ts';
import { denialOf, isReadBack, keepsWel, lockBehind, quadReadAfter, unprotects } from './register-writes.ts';
import { isBusy, isSettledByStatus, revise, showsOwnWel, type Write } from './writes.ts';

/** Doubts that go once the chip is known to let that write through. */
const BARRIERS = new Set([Reason.protectionUnknown, Reason.registersUnknown, Reason.unmodelled]);

/** The earlier write that used up the last Write Enable, if none has come since. Else -1. */
function spenderBefore(played: Played, transaction: number): number {
  for (let earlier = transaction - 1; earlier >= 0; earlier--) {
    const command = commandOf(played, earlier);
    const outcome = outcomeOf(played, earlier);
    if (!command || played.transactions.flags[earlier] & FrameFlag.Doubtful) return -1;
    if (command.action === 'write-enable' || command.action === 'enable-volatile' || isWordProgram(command))
      return -1;
    // Some chips keep WEL when they refuse a write.
    const spends = played.part.series === 'at25dl' || spendsWel(command);
    if (command.needsWel) return spends && (outcome === 'done' || outcome === 'unknown') ? earlier : -1;
  }
  return -1;
}

/** Decides each write by the status and the reads after it. */
class Outcomes {
  /** Writes that the chip's own replies show to have run. */
  readonly witnessed = new Set<number>();
  private knownProtection: Protection | undefined;

  constructor(
    private readonly played: Played,
    private readonly keptBusy: ReadonlySet<number>,
  ) {}

  /** Made on demand: where the status settles every write, it is never needed. */
  private get protection(): Protection {
    return (this.knownProtection ??= new Protection(this.played));
  }

  /** The reason for which a write counts as done, if the replies show that it is. */
  private proofOf(write: Write): number | undefined {
    const { transaction, status, readBack, memory } = write;
    if (isSettledByStatus(write) || this.keptBusy.has(transaction)) return Reason.confirmed;
    if (!memory) return isReadBack(this.played, write) ? Reason.readBack : undefined;
    if (readBack.changed > readBack.denying) return Reason.readBack;
    // A block that was blank before reads blank whether it was erased or not.
    const isIdleAtOnce = status !== undefined && this.isRefusalShown(write, status);
    return readBack.agreeing > 0 && readBack.denying === 0 && !isIdleAtOnce ? Reason.readBack : undefined;
  }

  /** Whether the chip was ready before the write can have ended. A simulator's flash may well take no time. */
  private isRefusalShown({ transaction }: Write, status: StatusRun): boolean {
    const { played } = this;
    return (
      played.setting.resolution > 0 && !isBusy(status) && cannotBeOver(played, transaction, status.first)
    );
  }

  /** The transaction that shows that a write which was never seen busy did not happen. */
  private disproofOf(write: Write): number | undefined {
    const { command, status, readBack, memory } = write;
    const { part, transactions } = this.played;
    if (status && isBusy(status)) return undefined;
    if (readBack.denial) return readBack.denial.transaction;
    if (readBack.missedBy !== undefined && transactions.reason[readBack.missedBy] !== Reason.busy)
      return readBack.missedBy;
    if (!memory) return denialOf(this.played, write);
    if (!status) return undefined;
    // An FRAM, which has no erase, is never busy and may keep WEL.
    const isFlash = command.action === 'erase' || part.listsAllCommands;
    const isAtOnce = this.isRefusalShown(write, status);
    const keptWel = showsOwnWel(this.played, write) && (isAtOnce || status.count > 1);
    // A block that reads blank leaves room for a chip that is never busy, such as an emulator.
    const wasNotErased =
      command.action === 'erase' &&
      isAtOnce &&
      (readBack.agreeing === 0 || this.played.facts.statuses.some(isBusy));
    return (isFlash && keptWel) || wasNotErased ? status.transaction : undefined;
  }

  /** True if the status shows that protection refused the write. That it did not run is needed unless all is protected. */
  private ruleProtected(write: Write, isDisproved: boolean): boolean {
    const { played } = this;
    const isAtOnce = write.status !== undefined && this.isRefusalShown(write, write.status);
    if (write.memory !== 'array' || !write.reasons.includes(Reason.protectionUnknown)) return false;
    const barrier = this.protection.barrierFor(write);
    if (!barrier || (!isDisproved && !barrier.isCertain && !(isAtOnce && played.part.listsAllCommands)))
      return false;
    revise(played, write.transaction, barrier.reason, barrier.cause, barrier.detail);
    return true;
  }

  /** True if an error bit after it says that it failed, and no read says otherwise. */
  private ruleFlagged(write: Write): boolean {
    const { played } = this;
    const { transaction, readBack } = write;
    const flag = played.facts.errorFlags.get(transaction);
    if (!flag || (readBack.agreeing > 0 && readBack.denying === 0 && (readBack.changed > 0 || !flag.isNew)))
      return false;
    const isRefusal = flag.role === 'protection-error' || !(write.status && isBusy(write.status));
    if (isRefusal && this.ruleProtected(write, true)) return true;
    const isProtected = flag.role === 'protection-error' && (flag.isNew || readBack.denying > 0);
    if (!isProtected && isRefusal && readBack.denying > 0) return false;
    revise(
      played,
      transaction,
      isProtected ? Reason.flaggedProtected : Reason.flaggedFailed,
      flag.transaction,
    );
    return true;
  }

  private ruleDone(write: Write, reason: number, witness = -1): void {
    const { played } = this;
    const { transaction } = write;
    if (outcomeOf(played, transaction) !== 'done') revise(played, transaction, reason, witness);
    const enable = enableOf(played, transaction);
    if (
      enable >= 0 &&
      outcomeOf(played, enable) === 'unknown' &&
      !(played.transactions.flags[enable] & FrameFlag.Doubtful)
    )
      revise(played, enable, Reason.done);
  }

  byOwnEvidence(write: Write): void {
    const { played } = this;
    const { transaction, reasons } = write;
    if (outcomeOf(played, transaction) === 'ignored') {
      // A real chip that went busy took the command, whatever the model thinks. A simulator's may be lax.
      const isOverruled =
        isFromAnalyzer(played.trace.resolution) &&
        played.transactions.reason[transaction] !== Reason.busy &&
        isSettledByStatus(write);
      if (!isOverruled) return;
    }
    if (this.ruleFlagged(write)) return;
    // A register write that ran, and reads back otherwise, has not done what the host meant.
    if (played.facts.registerChecks.get(transaction)?.agrees === false && isSettledByStatus(write))
      return revise(played, transaction, Reason.registersUnknown);
    const proof = this.proofOf(write);
    if (proof !== undefined) {
      this.witnessed.add(transaction);
      return this.ruleDone(write, proof);
    }
    const spender = reasons.includes(Reason.welUnknown) ? spenderBefore(played, transaction) : -1;
    if (spender >= 0 && !(write.status && isBusy(write.status)))
      return revise(played, transaction, Reason.notEnabled, spender);
    const isCheckable =
      write.memory ||
      outcomeOf(played, transaction) === 'unknown' ||
      played.facts.registerChecks.has(transaction) ||
      keepsWel(played, write);
    const disproof = isCheckable ? this.disproofOf(write) : undefined;
    if (this.ruleProtected(write, disproof !== undefined) || disproof === undefined) return;
    const lock =
      write.memory || reasons.includes(Reason.welUnknown) ? -1 : lockBehind(played, write, disproof);
    revise(played, transaction, lock < 0 ? Reason.lost : Reason.writeLocked, disproof, Math.max(0, lock));
  }

  /** A write that ran shows its sector open to others, and that a register write before it opened the way. */
  byOtherWrites(writes: readonly Write[]): void {
    const { played } = this;
    const isOpen = ({ transaction, reasons, status }: Write, index: number): boolean =>
      outcomeOf(played, transaction) === 'unknown' &&
      reasons.every((reason) => BARRIERS.has(reason)) &&
      !(status && this.isRefusalShown(writes[index], status));
    const open = writes.filter(isOpen);
    if (open.length === 0) return;
    const ran = writes.filter(
      ({ transaction, memory }) => memory === 'array' && this.witnessed.has(transaction),
    );
    for (const write of ran) this.protection.noteRun(write);
    for (const write of open) {
      const witness =
        write.memory === 'array'
          ? this.protection.witnessFor(write)
          : (this.laterWriteAfterUnprotect(write, ran) ?? quadReadAfter(played, write));
      if (witness !== undefined) this.ruleDone(write, Reason.followsFromOthers, witness);
    }
  }

  private laterWriteAfterUnprotect(write: Write, ran: readonly Write[]): number | undefined {
    const { transaction } = write;
    const later = unprotects(this.played, write)
      ? ran.find((other) => other.transaction > transaction)
      : undefined;
    return later && this.protection.isNextStretch(transaction, later.transaction)
      ? later.transaction
      : undefined;
  }
}

/** Revises the writes' transactions, and returns those that the chip's replies show to have run. */
export function ruleOnWrites(
  played: Played,
  writes: readonly Write[],
  keptBusy: ReadonlySet<number>,
): ReadonlySet<number> {
  const outcomes = new Outcomes(played, keptBusy);
  for (const write of writes) outcomes.byOwnEvidence(write);
  outcomes.byOtherWrites(writes);
  return outcomes.witnessed;
}
