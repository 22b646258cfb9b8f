import { nameOf } from '../../analysis/query/explain.ts';
import { Reason } from '../../analysis/reasons.ts';
import { formatHex, isKnown } from '../../signal/byte.ts';
import { formatDuration } from '../../signal/time.ts';
import { enableOf } from '../settle/busy.ts';
import { isBusyDoubt, showsWel, type Write } from '../settle/writes.ts';
import type { Evidence, Faults } from './faults.ts';

const SST = 0xbf;

function evidenceOf(evidence: Evidence, { transaction, status, readBack }: Write): string[] {
  const { denial, missedBy } = readBack;
  const check = evidence.facts.registerChecks.get(transaction);
  const after = status && formatDuration(status.first - evidence.transactions.end[transaction], 3);
  return [
    check &&
      `Frame ${check.transaction} read ${formatHex(check.seen)}, where ${formatHex(check.sent)} was written.`,
    status &&
      status.transaction !== check?.transaction &&
      `The status in frame ${status.transaction}, ${after} later, was ${isKnown(status.status) ? `${formatHex(status.status)}: ` : ''}ready${showsWel(status) ? ', with WEL still set' : ''}.`,
    denial &&
      `Frame ${denial.transaction} read ${formatHex(denial.seen)} at ${formatHex(denial.address, 6)}, where ${formatHex(denial.expected & 0xff)} belonged.`,
    !denial && missedBy !== undefined && `Frame ${missedBy} did not read its data back.`,
  ].filter((sentence) => typeof sentence === 'string');
}

/** The likeliest cause comes first. */
function adviceOn(evidence: Evidence, { transaction, status, memory, reasons }: Write): string {
  const { part, reading } = evidence;
  if (reasons.includes(Reason.welUnknown) && enableOf(evidence, transaction) < 0)
    return 'No Write Enable (06h) came before it, so send one first. Otherwise the target may be protected.';
  if (!memory) return 'The status register is probably locked: raise WP, and check its lock bit (bit 7).';
  const protection =
    reading.jedecId?.[0] === SST && !part.protection
      ? 'An SST26 protects every block at power-up: send 06h, then 98h.'
      : part.series === 'standard'
        ? 'The target may be protected, also by bits of the second status register or by a block lock.'
        : 'The sector may be protected or locked down: 3Ch and 35h tell.';
  if (status && showsWel(status))
    return `The chip heard the Write Enable and refused the write. ${protection}`;
  const enable = reasons.some(isBusyDoubt)
    ? 'still have been busy'
    : 'have missed the Write Enable, as it does just after power-up';
  return `${protection} Or the chip may ${enable}: read the status after 06h, and see that WEL is set.`;
}

/** Writes that did not happen, for a reason that the trace does not show. */
export function reportLostWrites(evidence: Evidence, faults: Faults): void {
  const { reason, cause, address } = evidence.transactions;
  for (const write of evidence.writes) {
    const { transaction } = write;
    if (reason[transaction] !== Reason.lost || faults.explained[transaction]) continue;
    const at = address[transaction] < 0 ? '' : ` at ${formatHex(address[transaction], 6)}`;
    faults.add(transaction, {
      rule: 'write-lost',
      cause: cause[transaction],
      describe: () => ({
        title: 'A write did not happen',
        summary: [
          `${nameOf(evidence, transaction)}${at} was never seen busy.`,
          ...evidenceOf(evidence, write),
        ].join(' '),
        effect: 'The chip left everything as it was.',
        advice: adviceOn(evidence, write),
      }),
    });
  }
}
