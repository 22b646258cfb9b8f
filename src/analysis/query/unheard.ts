import { HIGH, LOW } from '../../signal/signal.ts';
import type { Analysis } from '../analysis.ts';
import { Reason } from '../reasons.ts';
import { registersAt } from './chip-registers.ts';
import { clockTime } from './clocks.ts';
import { commandOf } from './transactions.ts';

/** The chip turns away at the opcode for these. Every other refusal comes at the CS rise. */
const UNHEARD: ReadonlySet<number> = new Set([
  Reason.busy,
  Reason.asleep,
  Reason.unpowered,
  Reason.poweringUp,
  Reason.unknownOpcode,
  Reason.suspended,
  Reason.quadDisabled,
]);

export function isUnheard(analysis: Analysis, index: number): boolean {
  const reason = analysis.transactions.reason[index];
  const command = commandOf(analysis, index);
  if (reason !== Reason.cutAtEnd || !command) return UNHEARD.has(reason);
  // The cut has replaced the frame's own reason.
  const lastOpcodeClock = Math.min(8 / command.opcodeLanes, analysis.transactions.clocks[index]) - 1;
  const { busy, asleep, powered } = registersAt(analysis, clockTime(analysis, index, lastOpcodeClock));
  return (
    powered === LOW || (busy === HIGH && !command.whileBusy) || (asleep === HIGH && command.action !== 'wake')
  );
}
