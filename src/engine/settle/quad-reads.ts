import { commandOf, outcomeOf } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { needsQuadEnable } from '../play/device/admission.ts';
import type { Played } from '../play/play.ts';
import { revise } from './writes.ts';

/** A quad read that the chip answers shows QE set for the earlier ones too, back to what could have set it. */
export function ruleOnQuadReads(played: Played): void {
  const { reason, count } = played.transactions;
  const first = played.setting.soTrusted ? reason.indexOf(Reason.quadUnknown) : -1;
  for (let index = count - 1, isEnabled = false; first >= 0 && index >= first; index--) {
    const command = commandOf(played, index);
    if (!command || command.action === 'write-register' || command.action === 'unmodelled-write')
      isEnabled = false;
    else if (reason[index] === Reason.quadUnknown && isEnabled)
      revise(played, index, command.wait === 'unknown' ? Reason.waitUnknown : Reason.done);
    else
      isEnabled ||= command.data === 'out' && needsQuadEnable(command) && outcomeOf(played, index) === 'done';
  }
}
