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
  'stuck-mode': 'error',
  'address-width': 'error',
  'sector-protected': 'error',
  'sector-locked': 'error',
  'registers-locked': 'error',
  'otp-used': 'error',
  suspended: 'error',
  'quad-disabled': 'error',
  'reset-disabled': 'error',
  'bad-confirmation': 'error',
  'hold-stuck': 'error',
  'hold-abort': 'error',
  'bus-contention': 'error',
  'other-select': 'error',
  'so-mismatch': 'error',
  'late-reply': 'error',
  'unstable-reply': 'error',
  'dummy-clocks': 'warning',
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
  'mode-assumed': 'note',
  'pin-assumed': 'note',
  'no-limits': 'note',
};

/** `isOpen`: it would be an error, had the trace proven it. */
export interface Grade {
  readonly severity: Severity;
  readonly isOpen: boolean;
}

const TYPICAL_SHARE = { quiet: 0.3, noisy: 0.9 };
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

/** The limit is only the assumed part's, and another profile allows every case. */
function holdsForAnotherPart(settled: Settled, { timing: { symbol, limit }, log }: BrokenLimit): boolean {
  const loosest = loosestLimit(symbol);
  if (!loosest || limit.source === 'user' || !mayBeAnyPart(settled)) return false;
  const { group, bound } = PARAMETERS[symbol];
  // The waits differ a hundredfold between makers.
  if (group === 'wait') return true;
  const { start, end, measured } = log.build();
  return measured.every((value, index) => {
    const cycles = group === 'clock' ? (end[index] - start[index]) / value : 1;
    return (
      judgeInterval(bound, effectiveLimit(loosest), value, settled.meters[symbol].allowance / cycles) !==
      'fail'
    );
  });
}

/** A slow output is slow at most of its edges. A few late ones are a floating line, or another device on it. */
export function isStray({ meters, setting, trace }: Settled, { timing: { symbol } }: BrokenLimit): boolean {
  if (PARAMETERS[symbol].group !== 'output' || !isFromAnalyzer(trace.resolution)) return false;
  const { violations, suspicions } = meters[symbol];
  const { count } = meters[symbol].result();
  return (
    violations.count + suspicions.count <
    (setting.soNoisy ? TYPICAL_SHARE.noisy : TYPICAL_SHARE.quiet) * count
  );
}

/** `remark` says why a broken limit is no error. */
export function gradeLimit(settled: Settled, broken: BrokenLimit): Grade & { readonly remark?: string } {
  const { timing, isInSoundFrames } = broken;
  if (!isInSoundFrames) return { ...OPEN, remark: 'The trace does not prove it.' };
  if (holdsForAnotherPart(settled, broken))
    return { ...OPEN, remark: 'That part is only assumed, and other flashes allow this.' };
  if (settled.part.borrowsFrom && timing.limit.source === 'related part')
    return { ...OPEN, remark: "That limit is a relative's, and this chip's own may allow it." };
  const isModel = settled.trace.resolution.ps === 0 && topicOfSymbol(timing.symbol) === 'flashTiming';
  if (isModel)
    return {
      severity: 'warning',
      isOpen: false,
      remark: "In a simulation, that is a delay of the bench's own flash model.",
    };
  return { severity: 'error', isOpen: false };
}
