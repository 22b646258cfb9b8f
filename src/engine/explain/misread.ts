import { FrameFlag } from '../../analysis/analysis.ts';
import { clockTime } from '../../analysis/query/clocks.ts';
import { commandsByOpcode } from '../../analysis/query/command-table.ts';
import { commandOf } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { wholeCommand } from '../../parts/any-flash.ts';
import { formatHex } from '../../signal/byte.ts';
import { byteAt } from '../../signal/search.ts';
import { formatSampleRate } from '../../signal/time.ts';
import type { Evidence, Faults } from './faults.ts';

const UNKNOWN_OPCODES = new Set([
  Reason.unknownOpcode,
  Reason.answeredUnknownOpcode,
  Reason.unmodelled,
  Reason.unmodelledReply,
]);

/**
 * A change in the sample of a rise is read as the new level. Where that gives no command and the old level does, the
 * host may change SI just after the rise, which is legal, and then any frame may be misread.
 */
export function reportMisreadOpcodes(evidence: Evidence, faults: Faults): void {
  const { part, trace, transactions } = evidence;
  const { si } = trace.pins;
  if (!si || trace.resolution.ps === 0 || evidence.reading.scrambling) return;
  const misread = new Set<number>();
  for (let index = 0; index < transactions.count; index++) {
    const reason = transactions.reason[index];
    const isMalformed = reason === Reason.badConfirmation || reason === Reason.incomplete;
    if (!isMalformed && (!UNKNOWN_OPCODES.has(reason) || commandOf(evidence, index))) continue;
    if (transactions.flags[index] & (FrameFlag.Qpi | FrameFlag.NoOpcode)) continue;
    const other = byteAt(si, (clock) => clockTime(evidence, index, clock) - 1);
    const command = commandsByOpcode(part)[other];
    if (!command || other === transactions.opcode[index]) continue;
    if (isMalformed && !wholeCommand(other, transactions.clocks[index])) continue;
    transactions.flags[index] |= FrameFlag.Doubtful;
    faults.isDecodeInDoubt = true;
    // A suspected mode says as much.
    if (faults.accounts.some(({ rule }) => rule === 'wrong-mode')) continue;
    misread.add(index);
    faults.add(index, {
      rule: 'undersampled',
      describe: () => ({
        title: 'The sample rate is too low',
        summary:
          `At ${formatSampleRate(trace.resolution.ps)}, SI changes in the same sample as SCK rises. The opcode reads as ` +
          `${formatHex(transactions.opcode[index])}, but if SI changed just after each rise, it was ${command.name} (${formatHex(other)}).`,
        effect: 'Other frames may be misread too, so the decode raises no error against the host.',
        advice: 'Capture faster, or have the host change SI on the SCK fall.',
      }),
    });
  }
  if (misread.size > 0) faults.accounts.push({ rule: 'undersampled', has: (index) => misread.has(index) });
}
