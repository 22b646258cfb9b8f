import { FrameFlag } from '../../analysis/analysis.ts';
import { commandOf, outcomeOf } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { ADESTO } from '../../parts/makers.ts';
import type { Effect } from '../../parts/part.ts';
import { countUpTo } from '../../signal/search.ts';
import type { StatusRun } from '../play/facts.ts';
import type { Played } from '../play/play.ts';
import { isBusy, targetOf, type Write } from './writes.ts';

/** The AT25DL's two bits that sum up its protection. On other flashes they are BP1 and BP0, with BP2 above. */
export const LOWER_PROTECTION_BITS = 0x0c;
const BLOCK_PROTECTION_BITS = 0x1c;
/** The least that another maker's flash protects. */
const SMALLEST_RANGE = 4096;

const SAFE_EFFECTS: readonly (Effect | undefined)[] = ['nothing', 'other-memory', 'read-wrap'];

function mayChangeProtection(played: Played, transaction: number): boolean {
  const command = commandOf(played, transaction);
  const { reason, flags } = played.transactions;
  if (command?.data === 'out' && !(flags[transaction] & FrameFlag.Doubtful)) return false;
  if (outcomeOf(played, transaction) === 'ignored' || reason[transaction] === Reason.unmodelledReply)
    return false;
  if (!command || flags[transaction] & FrameFlag.Doubtful) return true;
  if (command.action === 'unmodelled-write') return !SAFE_EFFECTS.includes(command.effect);
  return command.needsWel && command.action !== 'program' && command.action !== 'erase';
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

  /** The status nearest to a write, if that shows some of the array protected. */
  statusAgainst({ transaction, status }: Write): StatusRun | undefined {
    const { facts, part, reading } = this.played;
    const stretch = this.stretchOf(transaction);
    const isNear = (run: StatusRun): boolean => this.stretchOf(run.transaction) === stretch && !isBusy(run);
    const nearest = status && isNear(status) ? status : facts.statuses.find(isNear);
    // Some of Adesto's parts show the WP pin where others have BP2.
    const hasBp2 = part.series === 'standard' && (part.listsAllCommands || reading.jedecId?.[0] !== ADESTO);
    return nearest && nearest.status & (hasBp2 ? BLOCK_PROTECTION_BITS : LOWER_PROTECTION_BITS)
      ? nearest
      : undefined;
  }
}
