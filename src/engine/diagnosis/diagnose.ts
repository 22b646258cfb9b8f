import { TIMING_SYMBOLS } from '../../parts/parameters.ts';
import { countUpTo } from '../../signal/search.ts';
import { type Finding, FrameFlag } from '../analysis.ts';
import type { Bus } from '../bus/bus.ts';
import type { Clocked } from '../query/clocks.ts';
import type { Decode } from '../query/transactions.ts';
import type { Setting } from '../setting.ts';
import type { Check } from './check.ts';
import { reportSplitCommands } from './cs-per-byte.ts';
import { reportReasons } from './protocol-findings.ts';
import { orderByCause } from './root-causes.ts';
import { timingFindings } from './timing-findings.ts';
import { findWrongMode } from './wrong-mode.ts';

/** Root causes come first, so that the frames which they explain raise nothing more. */
const CHECKS: readonly Check[] = [reportSplitCommands, reportReasons];

/** Findings about the capture itself, under which whatever happens in their frames is gathered. */
const CAPTURE_FLAWS = new Set(['glitch', 'undersampled']);

function liesWithin(finding: Finding, has: (transaction: number) => boolean): boolean {
  return finding.occurrences.transaction.length > 0 && finding.occurrences.transaction.every(has);
}

/** Turns what the pass has gathered into findings, each root cause before its consequences. `others` join them. */
export function diagnose(
  decode: Decode & Clocked,
  bus: Bus,
  setting: Setting,
  others: readonly Finding[],
): Finding[] {
  const { flags, count, start } = decode.transactions;
  const { foreign } = bus.device.chip;
  const isGuess = setting.partChoice === 'assumed';
  const meters = TIMING_SYMBOLS.map((symbol) => bus.meters[symbol]);
  const isFlawed = (index: number): boolean =>
    setting.flaws?.doubts[countUpTo(decode.trace.pins.cs.times, start[index])] !== 0;
  const isUnreadable = (index: number): boolean =>
    (flags[index] & (FrameFlag.CutAtStart | FrameFlag.CutAtEnd | FrameFlag.NoOpcode)) !== 0 ||
    ((flags[index] & FrameFlag.Doubtful) !== 0 && isFlawed(index));

  const explained = new Uint8Array(count);
  const wrongMode = findWrongMode(decode, bus.meters.tDH.violations.count, isUnreadable);
  for (const index of wrongMode?.frames ?? []) {
    explained[index] = 1;
    flags[index] |= FrameFlag.Doubtful;
  }
  const isProven = (index: number, partSpecific = false): boolean =>
    !(flags[index] & FrameFlag.Doubtful) &&
    !(isGuess && (foreign.commands || (partSpecific && foreign.status)));
  for (const check of CHECKS) check({ decode, findings: bus.findings, explained, isProven });
  if (isGuess && (foreign.commands || foreign.status)) for (const meter of meters) meter.doubtViolations();

  let findings = [...meters.flatMap((meter) => timingFindings(decode, meter)), ...bus.findings.build()];
  const roots = new Map<Finding, Finding>();
  if (wrongMode) {
    const follows = (finding: Finding): boolean =>
      ['tDH', 'tDS', 'so-mismatch'].includes(finding.rule) &&
      liesWithin(finding, (index) => wrongMode.frames.has(index));
    for (const finding of findings.filter(follows)) roots.set(finding, wrongMode.finding);
    findings = [
      wrongMode.finding,
      ...findings.filter((finding) => !(wrongMode.gathers && roots.has(finding))),
    ];
  }
  for (const flaw of others.filter(({ rule }) => CAPTURE_FLAWS.has(rule))) {
    const frames = new Set(flaw.occurrences.transaction);
    // A spike on CS makes two frames of one.
    const has = (index: number): boolean => frames.has(index) || (frames.has(index - 1) && isFlawed(index));
    for (const finding of findings) if (liesWithin(finding, has)) roots.set(finding, flaw);
  }
  return orderByCause([...findings, ...others], roots);
}
