import { FrameFlag, type Severity } from '../../analysis/analysis.ts';
import { topicOfSymbol } from '../../analysis/query/topics.ts';
import { effectiveLimit, judgeInterval } from '../../analysis/verdict.ts';
import { loosestLimit } from '../../parts/any-flash.ts';
import { PARAMETERS } from '../../parts/parameters.ts';
import { isFromAnalyzer } from '../../signal/trace.ts';
import type { BrokenLimit, Fault, Faults, Remark } from '../explain/faults.ts';
import { isChoiceContradicted } from '../explain/reading.ts';
import { isFlawed } from '../play/play.ts';
import type { Settled } from '../settle/settle.ts';

/** How severe each rule is once it is proven. A broken limit is an error, and is not listed. */
export const RULE_SEVERITIES: Readonly<Record<string, Severity>> = {
  'write-not-enabled': 'error',
  'write-lost': 'error',
  busy: 'error',
  'powered-down': 'error',
  'incomplete-command': 'error',
  'commands-joined': 'error',
  'cs-per-byte': 'error',
  'bit-order': 'error',
  'byte-order': 'error',
  'wrong-mode': 'error',
  'sector-protected': 'error',
  'sector-locked': 'error',
  'registers-locked': 'error',
  'otp-used': 'error',
  suspended: 'error',
  'reset-disabled': 'error',
  'bad-confirmation': 'error',
  'hold-stuck': 'error',
  'hold-abort': 'error',
  'bus-contention': 'error',
  'other-select': 'error',
  'so-mismatch': 'error',
  'late-reply': 'error',
  'unstable-reply': 'error',
  'page-wrap': 'warning',
  'not-erased': 'warning',
  'undefined-data': 'warning',
  'unknown-opcode': 'warning',
  'operation-failed': 'warning',
  'invalid-first-bytes': 'warning',
  'undefined-level': 'warning',
  'supply-level': 'warning',
  undersampled: 'warning',
  glitch: 'warning',
  'not-a-flash': 'warning',
  'part-misfit': 'warning',
  'file-warning': 'warning',
  'no-frames': 'warning',
  'glitch-filter': 'note',
  'part-assumed': 'note',
  'pin-assumed': 'note',
  'no-limits': 'note',
};

/** `isOpen`: it would be an error, had the trace proven it. */
export interface Grade {
  readonly severity: Severity;
  readonly isOpen: boolean;
}

const CLOCK_TOLERANCE = 0.05;
const OPEN: Grade = { severity: 'warning', isOpen: true };

/** With no ID, an analyzer may have been on any chip. A bench, and a user who states the chip's state, mean this one. */
function mayBeAnyPart({ setting, trace }: Settled): boolean {
  return setting.isOnTrial && setting.state === 'unknown' && isFromAnalyzer(trace.resolution);
}

function isProven(settled: Settled, faults: Faults, fault: Remark & Partial<Fault>): boolean {
  const { extent, partSpecific, transaction = -1, cause = -1 } = fault;
  if (extent === 'certain') return true;
  if (extent === 'suspected' || faults.isDecodeInDoubt) return false;
  if (settled.transactions.flags[transaction] & FrameFlag.Doubtful || isFlawed(settled, cause)) return false;
  return (
    !partSpecific || !(isChoiceContradicted(settled) || (mayBeAnyPart(settled) && !settled.setting.soTrusted))
  );
}

export function gradeFault(settled: Settled, faults: Faults, fault: Remark): Grade {
  const severity = RULE_SEVERITIES[fault.rule] ?? 'error';
  if (fault.extent === 'mild') return { severity: severity === 'error' ? 'warning' : 'note', isOpen: false };
  return severity === 'error' && !isProven(settled, faults, fault) ? OPEN : { severity, isOpen: false };
}

/** The limit is only the assumed part's, and another profile allows even the worst case. */
function holdsForAnotherPart(
  settled: Settled,
  { symbol, measuredPs, limit }: BrokenLimit['timing'],
): boolean {
  const loosest = loosestLimit(symbol);
  if (!loosest || limit.source === 'user' || !mayBeAnyPart(settled)) return false;
  // The waits differ a hundredfold between makers.
  if (PARAMETERS[symbol].group === 'wait') return true;
  // A clock is timed over many cycles, and so far more finely than one interval.
  const uncertainty =
    PARAMETERS[symbol].group === 'clock' ? measuredPs * CLOCK_TOLERANCE : settled.meters[symbol].allowance;
  return judgeInterval(PARAMETERS[symbol].bound, effectiveLimit(loosest), measuredPs, uncertainty) !== 'fail';
}

/** `remark` says why a broken limit is no error. */
export function gradeLimit(
  settled: Settled,
  { timing, isInSoundFrames }: BrokenLimit,
): Grade & { readonly remark?: string } {
  if (!isInSoundFrames) return { ...OPEN, remark: 'The trace does not prove it.' };
  if (holdsForAnotherPart(settled, timing))
    return { ...OPEN, remark: 'That part is only assumed, and other flashes allow this.' };
  const isModel = settled.trace.resolution.ps === 0 && topicOfSymbol(timing.symbol) === 'flashTiming';
  if (isModel)
    return {
      severity: 'warning',
      isOpen: false,
      remark: "In a simulation, that is a delay of the bench's own flash model.",
    };
  return { severity: 'error', isOpen: false };
}
