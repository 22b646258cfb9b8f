import type { Finding } from '../../analysis/analysis.ts';
import { type Clocked, clockTime } from '../../analysis/query/clocks.ts';
import type { Decode } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { formatHex } from '../../signal/byte.ts';
import { byteAt } from '../../signal/search.ts';
import { formatSampleRate } from '../../signal/time.ts';
import { findingFrom } from '../finding-log.ts';
import { OccurrenceLog } from '../play/occurrence-log.ts';

const UNKNOWN_OPCODES = new Set([Reason.unknownOpcode, Reason.answeredUnknownOpcode]);

/**
 * A change in the sample of a rise is read as the new level. Where that gives no command and the old level does, the
 * host may change SI just after the rise, which is legal, and then any frame may be misread.
 */
export function findMisreadOpcodes(decode: Decode & Clocked): Finding | undefined {
  const { part, trace, transactions } = decode;
  const { si } = trace.pins;
  if (!si || trace.resolution.ps === 0) return undefined;
  const log = new OccurrenceLog();
  let example = '';
  for (let index = 0; index < transactions.count; index++) {
    if (!UNKNOWN_OPCODES.has(transactions.reason[index])) continue;
    const other = byteAt(si, (clock) => clockTime(decode, index, clock) - 1);
    const command = part.commands.find(({ opcode }) => opcode === other);
    if (!command) continue;
    log.add(transactions.start[index], transactions.end[index], index, -1);
    example ||= `The opcode reads as ${formatHex(transactions.opcode[index])}, but if SI changed just after each rise, it was ${command.name} (${formatHex(other)}).`;
  }
  if (log.count === 0) return undefined;
  const text = {
    title: 'The sample rate is too low',
    summary: `At ${formatSampleRate(trace.resolution.ps)}, SI changes in the same sample as SCK rises. ${example}`,
    effect: 'Other frames may be misread too, so the decode raises no error against the host.',
    advice: 'Capture faster, or have the host change SI on the SCK fall.',
  };
  return findingFrom('undersampled', 'warning', text, log);
}
