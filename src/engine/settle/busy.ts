// Which commands came while the chip was still busy with an earlier one.
import { readsRegister } from '../../analysis/query/command-table.ts';
import { commandOf, type Decode, outcomeOf } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { MS } from '../../signal/time.ts';
import type { StatusRun } from '../play/facts.ts';
import type { Played } from '../play/play.ts';
import { cannotBeOver, mustBeOver } from './durations.ts';
import { isBusy, isBusyDoubt, mayChangeBusy, revise, type Write } from './writes.ts';

/** A read this soon after a program, which does not give its data, came too early rather than found it lost. */
const TYPICAL_PROGRAM = 1 * MS;

function ruleIgnored(played: Played, transaction: number, operation: number): void {
  const { start, end } = played.transactions;
  revise(played, transaction, Reason.busy, operation, start[transaction] - end[operation]);
}

/** The operation behind a doubt. A write that was itself ignored hands it on. */
function operationBehind({ transactions: { reason, cause } }: Played, suspect: number): number {
  return reason[suspect] === Reason.busy ? cause[suspect] : suspect;
}

/** The Write Enable just before a write, polls aside. -1 for none. */
export function enableOf(decode: Decode, transaction: number): number {
  let before = transaction - 1;
  while (before >= 0 && readsRegister(commandOf(decode, before))) before--;
  return before >= 0 && commandOf(decode, before)?.action === 'write-enable' ? before : -1;
}

/** A busy status after a write that came early may be that write's own. It is not if the write cannot have run. */
function wasWriteIgnored(
  played: Played,
  write: Write,
  operation: number,
  statuses: readonly StatusRun[],
): boolean {
  const { transaction, readBack, reasons } = write;
  const { start } = played.transactions;
  const isDenied = readBack.denying > readBack.changed;
  if (readBack.changed > readBack.denying) return false;
  const enable = enableOf(played, transaction);
  const isTooEarly = cannotBeOver(played, operation, start[enable > operation ? enable : transaction]);
  const [next] = statuses;
  if (!next || !isBusy(next)) return isDenied && (isTooEarly || reasons.includes(Reason.probablyBusy));
  const lastBusy = statuses[1] && isBusy(statuses[1]) ? statuses[1].last : next.last;
  return isDenied || isTooEarly || (write.status !== undefined && mustBeOver(played, transaction, lastBusy));
}

/** A status that is still busy shows that every command since the operation began was ignored. */
function ruleOnOtherCommands(played: Played): void {
  const { reason, cause, opcode } = played.transactions;
  const { statuses } = played.facts;
  statuses.forEach((status, index) => {
    if (!isBusy(status)) return;
    const since = statuses[index - 1]?.transaction ?? -1;
    for (let earlier = status.transaction - 1; earlier > since; earlier--) {
      if (opcode[earlier] === opcode[status.transaction] && reason[earlier] === Reason.done) continue;
      if (mayChangeBusy(played, earlier)) return;
      if (isBusyDoubt(reason[earlier])) ruleIgnored(played, earlier, operationBehind(played, cause[earlier]));
    }
  });
}

/** Returns the operations that are proven to have run by having kept the chip busy. */
export function ruleOnEarlyCommands(played: Played, writes: readonly Write[]): Set<number> {
  const { statuses } = played.facts;
  const { reason, cause, start } = played.transactions;
  const ran = new Set<number>();
  let next = 0;
  for (const write of writes) {
    const { transaction, busyWith, readBack } = write;
    while (next < statuses.length && statuses[next].transaction < transaction) next++;
    const { missedBy } = readBack;
    if (missedBy !== undefined && isBusyDoubt(reason[missedBy])) {
      const isLikely =
        reason[missedBy] === Reason.probablyBusy || start[missedBy] - start[transaction] < TYPICAL_PROGRAM;
      if (readBack.agreeing > readBack.denying || (isLikely && readBack.denying === 0))
        ruleIgnored(played, missedBy, cause[missedBy]);
    }
    if (busyWith < 0 || outcomeOf(played, transaction) !== 'unknown') continue;
    const operation = operationBehind(played, busyWith);
    if (!wasWriteIgnored(played, write, operation, statuses.slice(next, next + 2))) continue;
    ruleIgnored(played, transaction, operation);
    const enable = enableOf(played, transaction);
    if (enable > operation && isBusyDoubt(reason[enable])) ruleIgnored(played, enable, operation);
    if (next < statuses.length && isBusy(statuses[next])) ran.add(operation);
  }
  ruleOnOtherCommands(played);
  return ran;
}
