import { formatId } from '../../analysis/query/explain.ts';
import { commandOf, readTransaction, type Transaction } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { formatDuration, formatFrequency, SECOND } from '../../signal/time.ts';
import type { ReplyPhase } from '../identify/reading.ts';
import type { Evidence, Faults, FindingText } from './faults.ts';

function describe(
  evidence: Evidence,
  late: NonNullable<ReplyPhase['late']>,
  example: Transaction,
): FindingText {
  const { delay, lowTime } = late;
  const { jedecId } = evidence.reading;
  const resolution = evidence.trace.resolution.ps;
  const when =
    delay === undefined
      ? 'a whole bit late'
      : `${formatDuration(delay, 3)} after the SCK fall, and SCK rises after ${formatDuration(lowTime, 3)}`;
  const id =
    jedecId && example.command?.action === 'read-id'
      ? ` The ID ${formatId(jedecId)} reads as ${formatId(example.data.subarray(0, 3))}.`
      : '';
  // Where the edges do not tell, the delay is at most a period more than a low time.
  const needed = (delay ?? 3 * lowTime) + resolution;
  const later = delay === undefined ? 'one clock' : `at least ${formatDuration(needed - lowTime, 2)}`;
  const hertz = SECOND / (2 * needed);
  const step = 10 ** Math.floor(Math.log10(hertz) - 1);
  return {
    title: 'The reply arrives after the clock edge',
    summary: `SO changes ${when}.${id}`,
    effect: 'A host that samples on the rise reads every reply shifted by one bit.',
    advice: `Slow the clock to ${formatFrequency(Math.floor(hertz / step) * step, 2)} or less, or have the host sample ${later} later. Level shifters, isolators and long wires add such delay.`,
  };
}

export function reportLateReplies(evidence: Evidence, faults: Faults): void {
  const { late } = evidence.reading.replyPhase;
  const { count, reason } = evidence.transactions;
  if (!late) return;
  // In a dump it is the bench's own flash that is slow.
  const extent = evidence.trace.resolution.source === 'simulator' ? 'suspected' : 'certain';
  for (let index = 0; index < count; index++) {
    if (reason[index] !== Reason.replyLate) continue;
    const isExample = commandOf(evidence, index)?.action === 'read-id';
    faults.add(index, {
      rule: 'late-reply',
      extent,
      isExample,
      describe: () => describe(evidence, late, readTransaction(evidence, index)),
    });
  }
  faults.accounts.push({ rule: 'late-reply', has: () => true, covers: ['tV', 'tOH'] });
}
