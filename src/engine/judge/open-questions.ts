// What keeps `protocol` from passing although no fault was found.
import type { OpenQuestion } from '../../analysis/analysis.ts';
import { commandsByOpcode } from '../../analysis/query/command-table.ts';
import { nameOf } from '../../analysis/query/explain.ts';
import { commandOf, outcomeOf, readTransaction } from '../../analysis/query/transactions.ts';
import { Reason, REASONS } from '../../analysis/reasons.ts';
import { minimumClocks } from '../../parts/layout.ts';
import type { Command } from '../../parts/part.ts';
import { formatCount, plural } from '../../signal/count.ts';
import type { Faults } from '../explain/faults.ts';
import type { Settled } from '../settle/settle.ts';
import { harmlessBlindReads } from './blind-reads.ts';

/** The chip may not have been listening, and nothing later shows whether it was. */
const UNHEARD = new Set([
  Reason.busyUnknown,
  Reason.sleepUnknown,
  Reason.suspensionUnknown,
  Reason.quadUnknown,
]);

const MISREAD = new Set([
  Reason.doubtful,
  Reason.lanesMissing,
  Reason.slipped,
  Reason.flawed,
  Reason.clockCountUnknown,
]);

const KINDS = ['write', 'doubtful', 'unmodelled', 'unheard', 'wait', 'silent', 'dropped'] as const;
type Kind = (typeof KINDS)[number];

/** Whether the host went on to send more than filler after a command that takes nothing more. */
function hasSurplusBytes(settled: Settled, index: number, command: Command): boolean {
  const length = minimumClocks(command);
  if (command.data !== 'none' || command.action === 'wake' || settled.transactions.clocks[index] <= length)
    return false;
  return readTransaction(settled, index)
    .si.subarray(length / 8)
    .some((byte) => byte !== 0 && byte !== 0xff);
}

function isUnderstood(settled: Settled, index: number): boolean {
  const outcome = outcomeOf(settled, index);
  const command = commandOf(settled, index);
  return outcome === 'done' || (outcome === 'ignored' && command !== null && command.effect !== 'nothing');
}

function kindOf(settled: Settled, index: number): Kind | undefined {
  const { transactions, setting, facts } = settled;
  const reason = transactions.reason[index];
  const { outcome, finding } = REASONS[reason];
  const command = commandOf(settled, index);
  if (finding) return undefined;
  if (outcome === 'done') return command && hasSurplusBytes(settled, index, command) ? 'dropped' : undefined;
  if (outcome !== 'unknown') return command?.needsWel && reason !== Reason.lost ? 'dropped' : undefined;
  if (MISREAD.has(reason)) return 'doubtful';
  if (command?.needsWel) {
    const isOnlyUnmodelled = String(facts.doubts.get(index)?.reasons) === String(Reason.unmodelled);
    // Nothing refuses a lock that is enabled. What it changes is for later writes to show.
    const isLock =
      command.action === 'lock' || command.action === 'unlock' || command.effect === 'protection';
    // Where the model is the chip, a register write that nothing stood in the way of was taken.
    const isModelled = !setting.soCaptured && setting.state === 'power-up';
    return isOnlyUnmodelled && (isModelled || isLock) ? undefined : 'write';
  }
  if (reason === Reason.waitUnknown) return 'wait';
  if (reason === Reason.overlong) return 'dropped';
  if (reason === Reason.unmodelled && !command) return 'unmodelled';
  if (reason === Reason.silent && !setting.soTrusted) return 'silent';
  if (reason === Reason.tooSoon && command?.data === 'out' && setting.soCaptured) {
    const { so, data } = readTransaction(settled, index);
    return data.every((byte) => byte === so[0]) ? 'unheard' : undefined;
  }
  return UNHEARD.has(reason) && command?.data === 'out' ? 'unheard' : undefined;
}

function describe(settled: Settled, kind: Kind, first: number, count: number): string {
  const subject = `${nameOf(settled, first)} in frame ${first}${count > 1 ? ` and ${formatCount(count - 1)} more` : ''}`;
  switch (kind) {
    case 'write': {
      const remedy = settled.setting.soTrusted
        ? 'A status poll right after it, or a read-back, would.'
        : 'That takes replies on SO, or the state power-up for a simulation.';
      return `Nothing shows what became of ${subject}. ${remedy}`;
    }
    case 'doubtful':
      return `The decode of ${plural(count, 'frame')} is doubtful, first in frame ${first}.`;
    case 'unmodelled':
      return `The profile does not model ${subject}.`;
    case 'unheard':
      return `The chip may not have heard ${subject}.`;
    case 'wait':
      return `Nothing shows how many dummy clocks the chip waits in ${subject}. Give the count to have its data read.`;
    case 'silent':
      return `SO never moves, so nothing shows that the chip answered ${subject}.`;
    case 'dropped':
      return `The chip dropped data that the host sent with ${subject}.`;
  }
}

export function openQuestionsOf(settled: Settled, { explained }: Faults): OpenQuestion[] {
  const { count, reason, opcode } = settled.transactions;
  const commands = commandsByOpcode(settled.part);
  if (count === 0 || settled.reading.otherDevice) return [];
  const blind = harmlessBlindReads(settled);
  const found = new Map<Kind, { first: number; count: number }>();
  let isAnyUnderstood = explained.includes(1) || reason.includes(Reason.replyLate);
  for (let index = 0; index < count; index++) {
    const isPlainRead =
      reason[index] === Reason.done ? commands[opcode[index]]?.data === 'out' : blind.has(index);
    isAnyUnderstood ||= isPlainRead || isUnderstood(settled, index);
    if (isPlainRead) continue;
    const kind = explained[index] ? undefined : kindOf(settled, index);
    if (kind)
      found.set(kind, { first: found.get(kind)?.first ?? index, count: (found.get(kind)?.count ?? 0) + 1 });
  }
  const questions = KINDS.flatMap((kind) => {
    const tally = found.get(kind);
    return tally ? { text: describe(settled, kind, tally.first, tally.count), transaction: tally.first } : [];
  });
  return isAnyUnderstood || questions.length > 0
    ? questions
    : [{ text: 'No frame is a command that the chip is seen to take.', transaction: null }];
}
