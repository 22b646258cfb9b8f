import { FrameFlag } from '../../analysis/analysis.ts';
import { commandOf, outcomeOf, readTransaction } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { type Command, isWordProgram } from '../../parts/part.ts';
import { isFromAnalyzer } from '../../signal/trace.ts';
import type { StatusRun } from '../play/facts.ts';
import type { Played } from '../play/play.ts';
import { enableOf } from './busy.ts';
import { cannotBeOver } from './durations.ts';
import { LOWER_PROTECTION_BITS, Protection } from './protection.ts';
import {
  isBusy,
  isSettledByStatus,
  mayChangeBusy,
  revise,
  showsWel,
  targetOf,
  type Write,
} from './writes.ts';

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
    if (command.needsWel) return outcome === 'done' || outcome === 'unknown' ? earlier : -1;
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
    if (!memory) return this.readsBackRegister(write) ? Reason.readBack : undefined;
    if (readBack.changed > readBack.denying) return Reason.readBack;
    // A block that was blank before reads blank whether it was erased or not.
    const isIdleAtOnce = status !== undefined && this.isRefusalShown(write, status);
    return readBack.agreeing > 0 && readBack.denying === 0 && !isIdleAtOnce ? Reason.readBack : undefined;
  }

  /** Whether the status, or the next read of another register, holds what a write of that register sent. */
  private readsBackRegister({ transaction, command, status }: Write): boolean {
    const { played } = this;
    const { data } = readTransaction(played, transaction);
    if (command.addressBytes > 0 || data.length === 0 || !played.setting.soTrusted) return false;
    if (isFirstStatusWrite(command))
      return (
        status !== undefined &&
        !isBusy(status) &&
        !showsWel(status) &&
        ((status.status ^ data[0]) & LOWER_PROTECTION_BITS) === 0
      );
    for (
      let later = transaction + 1;
      later < played.transactions.count && !mayChangeBusy(played, later);
      later++
    ) {
      const read = readTransaction(played, later);
      if (read.command?.action === 'unmodelled-read' && read.command.whileBusy && read.data[0] === data[0])
        return true;
    }
    return false;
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
    const { transaction, command, status, readBack, memory } = write;
    const { part, transactions } = this.played;
    if (status && isBusy(status)) return undefined;
    if (readBack.denial) return readBack.denial.transaction;
    if (readBack.missedBy !== undefined && transactions.reason[readBack.missedBy] !== Reason.busy)
      return readBack.missedBy;
    if (!status) return undefined;
    if (!memory) {
      const clears =
        isFirstStatusWrite(command) &&
        (readTransaction(this.played, transaction).data[0] & LOWER_PROTECTION_BITS) === 0;
      return part.series === 'standard' && clears && status.status & LOWER_PROTECTION_BITS
        ? status.transaction
        : undefined;
    }
    // An FRAM, which has no erase, is never busy and may keep WEL.
    const isFlash = command.action === 'erase' || part.listsAllCommands;
    const isAtOnce = this.isRefusalShown(write, status);
    const keptWel = showsWel(status) && (isAtOnce || status.count > 1);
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
    const isBasic = played.part.series === 'standard';
    const isAtOnce = write.status !== undefined && this.isRefusalShown(write, write.status);
    if (write.memory !== 'array' || !write.reasons.includes(Reason.protectionUnknown)) return false;
    const shown = this.protection.statusAgainst(write);
    if (!shown) return false;
    const isAllProtected = !isBasic && (shown.status & LOWER_PROTECTION_BITS) === LOWER_PROTECTION_BITS;
    if (!isDisproved && !isAllProtected && !(isAtOnce && played.part.listsAllCommands)) return false;
    const sector = Math.floor(targetOf(played, write).address / played.part.sectorSize);
    if (isBasic) revise(played, write.transaction, Reason.blockProtected, shown.transaction, shown.status);
    else revise(played, write.transaction, Reason.sectorProtected, shown.transaction, sector);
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
    const proof = this.proofOf(write);
    if (proof !== undefined) {
      this.witnessed.add(transaction);
      return this.ruleDone(write, proof);
    }
    const spender = reasons.includes(Reason.welUnknown) ? spenderBefore(played, transaction) : -1;
    if (spender >= 0 && !(write.status && isBusy(write.status)))
      return revise(played, transaction, Reason.notEnabled, spender);
    const disproof =
      write.memory || outcomeOf(played, transaction) === 'unknown' ? this.disproofOf(write) : undefined;
    if (!this.ruleProtected(write, disproof !== undefined) && disproof !== undefined)
      revise(played, transaction, Reason.lost, disproof);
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
          : this.laterWriteAfterUnprotect(write, ran);
      if (witness !== undefined) this.ruleDone(write, Reason.followsFromOthers, witness);
    }
  }

  private laterWriteAfterUnprotect(
    { transaction, command }: Write,
    ran: readonly Write[],
  ): number | undefined {
    const { data } = readTransaction(this.played, transaction);
    const unprotects =
      command.action === 'unprotect-sector' ||
      (isFirstStatusWrite(command) && data.every((byte) => byte === 0));
    const later = unprotects ? ran.find((write) => write.transaction > transaction) : undefined;
    return later && this.protection.isNextStretch(transaction, later.transaction)
      ? later.transaction
      : undefined;
  }
}

const WRITE_STATUS = 0x01;

function isFirstStatusWrite({ opcode }: Command): boolean {
  return opcode === WRITE_STATUS;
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
