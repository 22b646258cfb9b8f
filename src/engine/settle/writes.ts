import { FrameFlag } from '../../analysis/analysis.ts';
import { bitAt } from '../../analysis/bit.ts';
import { STATUS_1 } from '../../analysis/history.ts';
import { makesBusy } from '../../analysis/query/command-table.ts';
import type { MemoryName } from '../../analysis/query/memory.ts';
import { commandOf, type Decode, outcomeOf, readTransaction } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { hasLengthOf, minimumClocks } from '../../parts/layout.ts';
import { type Command, isWordProgram } from '../../parts/part.ts';
import type { FuzzyByte } from '../../signal/byte.ts';
import { HIGH } from '../../signal/signal.ts';
import { blockOf, type PageProgram, programOf } from '../play/device/programming.ts';
import type { Doubts, StatusRun } from '../play/facts.ts';
import type { Played } from '../play/play.ts';

/** What the reads after a write found in the bytes that it is the last to have touched. */
export interface ReadBack {
  /** Bytes that hold what it should have left, and of those the ones known not to have held it before. */
  agreeing: number;
  changed: number;
  /** Bytes that it cannot have left so, and the first of them. */
  denying: number;
  denial?: {
    readonly transaction: number;
    readonly address: number;
    readonly expected: FuzzyByte;
    readonly seen: FuzzyByte;
  };
  /** A read that did not give its data, but that a busy chip may have ignored. */
  missedBy?: number;
}

/** A whole, well-captured command that needs WEL, with what the later traffic shows of it. */
export interface Write extends Doubts {
  readonly transaction: number;
  readonly command: Command;
  /** The memory that it programs or erases. Undefined for a register. */
  readonly memory: MemoryName | undefined;
  /** The first status after it, if nothing else can have made the chip busy by then. */
  readonly status: StatusRun | undefined;
  readonly readBack: ReadBack;
}

/** With these, the pass has already left unknown all that the frame could have changed. */
const BEYOND_HINDSIGHT = new Set([
  Reason.doubtful,
  Reason.slipped,
  Reason.flawed,
  Reason.failed,
  Reason.cutAtEnd,
  Reason.holdAtEnd,
]);

export function isBusy({ status }: StatusRun): boolean {
  return bitAt(status, STATUS_1.BUSY) === HIGH;
}

export function showsWel({ status }: StatusRun): boolean {
  return bitAt(status, STATUS_1.WEL) === HIGH;
}

/** The status after a write still shows its WEL, and not that of a later Write Enable. */
export function showsOwnWel(decode: Decode, { transaction, status }: Write): boolean {
  if (!status || !showsWel(status)) return false;
  for (let between = transaction + 1; between < status.transaction; between++)
    if (commandOf(decode, between)?.action === 'write-enable') return false;
  return true;
}

/** Whether a frame can have started an operation, or ended one. */
export function mayChangeBusy(decode: Decode, transaction: number): boolean {
  const { reason, flags } = decode.transactions;
  const outcome = outcomeOf(decode, transaction);
  if (outcome === 'ignored' || outcome === 'aborted' || flags[transaction] & FrameFlag.Noise) return false;
  const command = commandOf(decode, transaction);
  return !command || BEYOND_HINDSIGHT.has(reason[transaction]) || command.needsWel || makesBusy(command);
}

function memoryOf({ action }: Command): MemoryName | undefined {
  return action === 'program-otp' ? 'otp' : action === 'program' || action === 'erase' ? 'array' : undefined;
}

/** Some chips stay busy after a refusal. Their busy status proves a write only if it then ends by itself. */
function mayBeStuck(played: Played, run: number): boolean {
  const { protection, commands } = played.part;
  // A part with no table of its own is of that kind if it has Cypress's command to clear the error.
  const staysBusy = protection
    ? protection.staysBusy
    : commands.some(({ opcode, action }) => opcode === 0x30 && action === 'set-bits');
  if (!staysBusy) return false;
  const { statuses } = played.facts;
  let ready = run;
  while (ready < statuses.length && isBusy(statuses[ready])) ready++;
  if (ready === statuses.length) return true;
  for (let between = statuses[run].transaction; between < statuses[ready].transaction; between++) {
    const action = commandOf(played, between)?.action;
    if (action === 'set-bits' || action === 'reset') return true;
  }
  return false;
}

/** A busy status with only a suspend and a resume between it and a write is that write's own. */
function busyAcrossSuspend(played: Played, write: number, firstRun: number): StatusRun | undefined {
  const { statuses } = played.facts;
  let isSuspended = false;
  for (let run = firstRun, frame = write + 1; run < statuses.length; run++) {
    for (; frame < statuses[run].transaction; frame++) {
      const action = commandOf(played, frame)?.action;
      if (action === 'suspend') isSuspended = true;
      else if (mayChangeBusy(played, frame) && !(isSuspended && action === 'resume')) return undefined;
    }
    if (isBusy(statuses[run])) return statuses[run];
  }
  return undefined;
}

export function writesOf(played: Played): Write[] {
  const { count, form, forms, reason, clocks } = played.transactions;
  const { statuses, doubts } = played.facts;
  const writes: Write[] = [];
  for (let transaction = 0, next = 0; transaction < count; transaction++) {
    const command = form[transaction] < 0 ? undefined : forms[form[transaction]];
    if (!command?.needsWel || BEYOND_HINDSIGHT.has(reason[transaction])) continue;
    if (outcomeOf(played, transaction) === 'aborted' || clocks[transaction] < minimumClocks(command))
      continue;
    const lacksLastByte = command.data === 'in' && command.dataLanes < 4 && clocks[transaction] % 8 === 7;
    const isWhole = hasLengthOf(command, clocks[transaction]) && !lacksLastByte;
    const doubt = doubts.get(transaction) ?? { reasons: [], busyWith: -1 };
    if (!isWhole && [reason[transaction], ...doubt.reasons].includes(Reason.clockCountUnknown)) continue;
    while (next < statuses.length && statuses[next].transaction < transaction) next++;
    let status = statuses.at(next);
    for (let between = transaction + 1; status && between < status.transaction; between++)
      if (mayChangeBusy(played, between)) status = undefined;
    if (!status && memoryOf(command) && played.part.series === 'standard')
      status = busyAcrossSuspend(played, transaction, next);
    if (status && isBusy(status) && memoryOf(command) && mayBeStuck(played, next)) status = undefined;
    writes.push({
      ...doubt,
      transaction,
      command,
      memory:
        isWordProgram(command) && played.transactions.address[transaction] < 0
          ? undefined
          : memoryOf(command),
      status,
      readBack: { agreeing: 0, changed: 0, denying: 0 },
    });
  }
  return writes;
}

export function pageProgramOf(
  decode: Decode,
  { transaction, command }: Pick<Write, 'transaction' | 'command'>,
): PageProgram {
  const { address, data } = readTransaction(decode, transaction);
  return programOf(decode.part, command, address ?? 0, data);
}

/** The block or the page that a write is aimed at. */
export function targetOf(decode: Decode, write: Write): { address: number; length: number } {
  const { transaction, command } = write;
  if (command.action === 'erase')
    return blockOf(decode.part, command, decode.transactions.address[transaction]);
  const { page, pageSize } = pageProgramOf(decode, write);
  return { address: page, length: pageSize };
}

/** Gives a transaction the ending that later traffic has shown. */
export function revise(
  { transactions }: Decode,
  transaction: number,
  reason: number,
  cause = -1,
  detail = 0,
): void {
  transactions.reason[transaction] = reason;
  transactions.cause[transaction] = cause;
  transactions.detail[transaction] = detail;
}

export function isBusyDoubt(reason: number): boolean {
  return reason === Reason.probablyBusy || reason === Reason.busyUnknown;
}

/** The chip was idle before the write and busy after it. */
export function isSettledByStatus({ status, busyWith }: Write): boolean {
  return status !== undefined && isBusy(status) && busyWith < 0;
}
