import { commandOf, outcomeOf } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { needsQuadEnable } from '../play/device/admission.ts';
import type { Played } from '../play/play.ts';
import { revise } from './writes.ts';

/** A quad command that the chip carried out shows QE set for all others, up to what could have changed it. */
export function ruleOnQuadReads(played: Played, witnessed: ReadonlySet<number>): void {
  const { reason, count } = played.transactions;
  if (!played.setting.soTrusted || !reason.includes(Reason.quadUnknown)) return;
  let open: number[] = [];
  let isEnabled = false;
  for (let index = 0; index < count; index++) {
    const command = commandOf(played, index);
    if (!command || ['write-register', 'unmodelled-write', 'reset'].includes(command.action))
      [open, isEnabled] = [[], false];
    else if (reason[index] === Reason.quadUnknown) open.push(index);
    else if (needsQuadEnable(command))
      isEnabled ||= witnessed.has(index) || (command.data === 'out' && outcomeOf(played, index) === 'done');
    if (!isEnabled) continue;
    for (const read of open.splice(0))
      revise(played, read, commandOf(played, read)?.wait === 'unknown' ? Reason.waitUnknown : Reason.done);
  }
}
