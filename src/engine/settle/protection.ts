import { FrameFlag } from '../../analysis/analysis.ts';
import { possibleSettings, protectsAny } from '../../analysis/guards.ts';
import { registersAt } from '../../analysis/query/chip-registers.ts';
import { commandOf, outcomeOf } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { ADESTO } from '../../parts/makers.ts';
import type { Action, Effect } from '../../parts/part.ts';
import { isKnown } from '../../signal/byte.ts';
import { countUpTo } from '../../signal/search.ts';
import { HIGH, LOW, UNKNOWN } from '../../signal/signal.ts';
import type { StatusRun } from '../play/facts.ts';
import type { Played } from '../play/play.ts';
import { isBusy, targetOf, type Write } from './writes.ts';

/** The AT25DL's two bits that sum up its protection. On other flashes they are BP1 and BP0, with BP2 above. */
export const LOWER_PROTECTION_BITS = 0x0c;
const BLOCK_PROTECTION_BITS = 0x1c;
/** The least that another maker's flash protects. */
const SMALLEST_RANGE = 4096;

const SAFE_EFFECTS: readonly (Effect | undefined)[] = ['nothing', 'other-memory', 'read-wrap'];

const CHANGING_ACTIONS: readonly Action[] = [
  'write-register',
  'lock',
  'unlock',
  'write-status-1',
  'write-status-2',
  'protect-sector',
  'unprotect-sector',
  'lock-down',
  'freeze',
  'program-otp',
];

/** Why a write cannot run, as a transaction's ending. */
export interface Barrier {
  readonly reason: number;
  readonly cause: number;
  readonly detail: number;
  /** It stands whatever the bits that the trace does not show. */
  readonly isCertain: boolean;
}

function mayChangeProtection(played: Played, transaction: number): boolean {
  const command = commandOf(played, transaction);
  const { reason, flags } = played.transactions;
  if (command?.data === 'out' && !(flags[transaction] & FrameFlag.Doubtful)) return false;
  if (outcomeOf(played, transaction) === 'ignored' || reason[transaction] === Reason.unmodelledReply)
    return false;
  if (!command || flags[transaction] & FrameFlag.Doubtful) return true;
  if (command.action === 'unmodelled-write') return !SAFE_EFFECTS.includes(command.effect);
  if (command.action === 'reset') return played.part.series === 'standard';
  return CHANGING_ACTIONS.includes(command.action);
}

/** What the whole trace shows of the protection, within each stretch of frames in which nothing can have changed it. */
export class Protection {
  /** The transactions that end a stretch. */
  private readonly changes: number[] = [];
  /** By stretch and sector, a write that ran there. A sector of -1 stands for the whole array. */
  private readonly writable = new Map<string, number>();

  constructor(private readonly played: Played) {
    for (let transaction = 0; transaction < played.transactions.count; transaction++)
      if (mayChangeProtection(played, transaction)) this.changes.push(transaction);
  }

  private stretchOf(transaction: number): number {
    return countUpTo(this.changes, transaction);
  }

  private keysOf(write: Write): string[] {
    const { part } = this.played;
    const { address, length } = targetOf(this.played, write);
    const size = part.series === 'standard' ? SMALLEST_RANGE : part.sectorSize;
    const first = Math.floor(address / size);
    const sectors =
      length === part.size
        ? [-1]
        : Array.from({ length: Math.ceil(length / size) }, (_, index) => first + index);
    return sectors.map((sector) => `${this.stretchOf(write.transaction)} ${sector}`);
  }

  noteRun(write: Write): void {
    for (const key of this.keysOf(write)) this.writable.set(key, write.transaction);
  }

  /** A write that shows, by having run, that this one's target was not protected. */
  witnessFor(write: Write): number | undefined {
    const witnesses = this.keysOf(write).map((key) => this.writable.get(key));
    return witnesses.includes(undefined)
      ? this.writable.get(`${this.stretchOf(write.transaction)} -1`)
      : witnesses[0];
  }

  /** Whether only writes of registers lie between two transactions, and so can have changed it. */
  isNextStretch(registerWrite: number, later: number): boolean {
    return this.changes
      .slice(this.stretchOf(registerWrite), this.stretchOf(later))
      .every((change) => commandOf(this.played, change));
  }

  /** What the registers show, before or after a write, that would keep it from running. */
  barrierFor(write: Write): Barrier | undefined {
    const { played } = this;
    const { part } = played;
    if (part.protection) return this.barrierByTable(write);
    const shown = this.statusAgainst(write);
    if (!shown) return undefined;
    const { status, transaction: cause } = shown;
    if (part.series === 'standard')
      return { reason: Reason.blockProtected, cause, detail: status, isCertain: false };
    const detail = Math.floor(targetOf(played, write).address / part.sectorSize);
    return {
      reason: Reason.sectorProtected,
      cause,
      detail,
      isCertain: (status & LOWER_PROTECTION_BITS) === LOWER_PROTECTION_BITS,
    };
  }

  /** By the end of its stretch, the pass has learned all that the trace shows of the bits. */
  private barrierByTable(write: Write): Barrier | undefined {
    const { played } = this;
    const { part, transactions } = played;
    const next = this.changes.at(this.stretchOf(write.transaction));
    const { bit } = registersAt(played, next === undefined ? Infinity : transactions.start[next]);
    const cause = this.nearestStatus(write)?.transaction ?? -1;
    if (bit('use-locks') === HIGH) return { reason: Reason.blockLocked, cause, detail: 0, isCertain: false };
    const target = targetOf(played, write);
    const settings = possibleSettings(bit);
    // A complement bit that nobody has read is no evidence.
    const likely = possibleSettings((role) =>
      role === 'complement' && bit(role) === UNKNOWN ? LOW : bit(role),
    );
    const detail = likely.find((setting) => protectsAny(part, [setting], target) === HIGH);
    if (detail === undefined || bit('bp0') === UNKNOWN) return undefined;
    // A command that the profile does not model may have opened the target.
    const isModelled = this.changes.every(
      (change) => change > write.transaction || commandOf(played, change)?.action === 'write-register',
    );
    const isCertain = isModelled && bit('use-locks') === LOW && protectsAny(part, settings, target) === HIGH;
    return { reason: Reason.rangeProtected, cause, detail, isCertain };
  }

  private nearestStatus({ transaction, status }: Write): StatusRun | undefined {
    const stretch = this.stretchOf(transaction);
    const isNear = (run: StatusRun): boolean =>
      this.stretchOf(run.transaction) === stretch && !isBusy(run) && isKnown(run.status);
    return status && isNear(status) ? status : this.played.facts.statuses.find(isNear);
  }

  /** The status nearest to a write, if that shows some of the array protected. */
  private statusAgainst(write: Write): StatusRun | undefined {
    const { part, reading } = this.played;
    const nearest = this.nearestStatus(write);
    // Some of Adesto's parts show the WP pin where others have BP2.
    const hasBp2 = part.series === 'standard' && (part.listsAllCommands || reading.jedecId?.[0] !== ADESTO);
    return nearest && nearest.status & (hasBp2 ? BLOCK_PROTECTION_BITS : LOWER_PROTECTION_BITS)
      ? nearest
      : undefined;
  }
}
