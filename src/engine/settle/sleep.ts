import { commandOf, outcomeOf } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import type { Played } from '../play/play.ts';
import { revise } from './writes.ts';

/** A chip that answers with no wake before it was not asleep: something that the trace lacks has woken it. */
export function ruleOnSleep(played: Played): void {
  const { reason, cause, count } = played.transactions;
  if (!played.setting.soTrusted) return;
  for (let first = reason.indexOf(Reason.asleep); first >= 0;) {
    let end = first;
    while (end < count && commandOf(played, end)?.action !== 'wake' && outcomeOf(played, end) !== 'done')
      end++;
    const isAnswered = end < count && commandOf(played, end)?.action !== 'wake';
    for (let index = first; isAnswered && index < end; index++)
      if (reason[index] === Reason.asleep) revise(played, index, Reason.sleepUnknown, cause[index]);
    first = reason.indexOf(Reason.asleep, end);
  }
}
