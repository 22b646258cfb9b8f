import { FrameFlag } from '../../analysis/analysis.ts';
import { formatId } from '../../analysis/query/explain.ts';
import { commandOf } from '../../analysis/query/transactions.ts';
import { partByJedecId } from '../../parts/catalog.ts';
import { GENERIC } from '../../parts/generic.ts';
import { hasJedecId, type Part } from '../../parts/part.ts';
import { bytesToHex, formatHex, type FuzzyByte, isKnown } from '../../signal/byte.ts';
import type { Mismatch } from '../play/facts.ts';
import { isShapePresumed } from '../settle/presumed-shape.ts';
import type { Evidence, Faults } from './faults.ts';
import { isChoiceContradicted } from './reading.ts';

function describeByte(byte: FuzzyByte): string {
  if (isKnown(byte)) return formatHex(byte);
  const bit = (position: number): string =>
    (byte >> (8 + position)) & 1 ? 'x' : String((byte >> position) & 1);
  return byte >> 8 === 0xff ? bytesToHex([byte]) : `${[7, 6, 5, 4, 3, 2, 1, 0].map(bit).join('')}b`;
}

function describeSubject({ subject, at }: Mismatch, part: Part): string {
  if (subject === 'status') return `status byte ${at + 1}`;
  if (subject === 'id') return `byte ${at + 1} of the ${part.name}'s ID`;
  return subject === 'array' || subject === 'otp'
    ? `the byte at ${formatHex(at, 6)}`
    : `the ${subject} register of sector ${at}`;
}

function adviseOnMismatch(evidence: Evidence, { subject, isCrossed, cause }: Mismatch): string {
  const { jedecId } = evidence.reading;
  if (isCrossed)
    return 'The reply is right if WP (IO2) and HOLD (IO3) are swapped. Check their probes, or swap the two in the pin assignment.';
  if (!evidence.setting.soTrusted)
    return 'Check that the flash has power, and that SO and its probe are connected.';
  if (subject === 'id' && jedecId && !hasJedecId(evidence.part, jedecId)) {
    const other = partByJedecId(jedecId);
    return `The ID is ${formatId(jedecId)}${other.id === GENERIC.id ? '' : `, that of the ${other.name}`}. Choose the right part, or check which chip is fitted.`;
  }
  const earlier = cause < 0 ? null : commandOf(evidence, cause);
  if (subject === 'status' && earlier?.action === 'write-enable')
    return 'The chip did not take the Write Enable. Check the wiring of SI, SCK and CS, and the wait after power-up.';
  if (earlier?.data === 'out')
    return 'Nothing wrote it in between, so one of the two reads is wrong. Check the signal quality on SO and SCK.';
  return 'Nothing in the trace explains it. Check the signal quality on SI and SO, the supply, and the wear of the chip.';
}

/** Whether what was expected rests on a guess about the part, or what was seen on a probe that may be loose. */
function isOnlySuspected(
  evidence: Evidence,
  { subject, at, transaction, cause }: Mismatch,
  areLanesCrossed: boolean,
): boolean {
  const { part, setting, facts, transactions } = evidence;
  if (
    !setting.soTrusted ||
    transaction > facts.firstUnlisted ||
    transactions.flags[transaction] & FrameFlag.CutAtEnd
  )
    return true;
  // The bytes after the third vary between relatives that share the first three.
  if (subject === 'id') return at >= 3 || setting.partChoice === 'assumed';
  if (subject === 'array' && [transaction, cause].some((frame) => isShapePresumed(evidence, frame)))
    return true;
  const sizesVary = setting.partChoice === 'identified' && part.sameId?.pageSize !== undefined;
  // Without the datasheet, the sizes of the chip, its pages and its blocks are guesses.
  return (
    (subject === 'array' || subject === 'otp') && (areLanesCrossed || !part.listsAllCommands || sizesVary)
  );
}

/** The captured SO differs from what the chip is known to have had to send. */
export function reportMismatches(evidence: Evidence, faults: Faults): void {
  const { mismatches, part, setting } = evidence;
  const areLanesCrossed = mismatches.some(({ isCrossed }) => isCrossed);
  const isOtherPart = isChoiceContradicted(evidence);
  for (const mismatch of mismatches) {
    const { subject, transaction, cause, end, seen, expected, count } = mismatch;
    const isRegister = subject === 'status' || subject === 'protection' || subject === 'lockdown';
    if (isOtherPart && isRegister) continue;
    faults.add(transaction, {
      rule: 'so-mismatch',
      extent: isOnlySuspected(evidence, mismatch, areLanesCrossed) ? 'suspected' : undefined,
      partSpecific: subject === 'id' ? undefined : true,
      end,
      cause,
      describe: () => ({
        title: 'The flash replied with something unexpected',
        summary:
          `SO gave ${describeByte(seen)} for ${describeSubject(mismatch, part)}, where ${describeByte(expected)} was expected` +
          `${cause < 0 ? '' : ` from frame ${cause}`}.${count > 1 ? ` In all, ${count} bytes of this reply differ.` : ''}`,
        effect: setting.soTrusted
          ? 'From here on, the model goes by what the flash replied.'
          : 'SO never moves in this trace.',
        advice: adviseOnMismatch(evidence, mismatch),
      }),
    });
  }
}
