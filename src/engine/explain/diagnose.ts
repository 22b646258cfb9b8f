import { type Finding, FrameFlag } from '../../analysis/analysis.ts';
import type { Clocked } from '../../analysis/query/clocks.ts';
import type { Decode } from '../../analysis/query/transactions.ts';
import { TIMING_SYMBOLS } from '../../parts/parameters.ts';
import { countUpTo } from '../../signal/search.ts';
import { SOUND } from '../clean/flaws.ts';
import type { Setting } from '../identify/setting.ts';
import { orderByCause } from '../judge/root-causes.ts';
import type { Bus } from '../play/bus/bus.ts';
import type { Check } from './check.ts';
import { reportSplitCommands } from './cs-per-byte.ts';
import { findMisreadOpcodes } from './misread.ts';
import { reportReasons } from './protocol-findings.ts';
import { timingFindings } from './timing-findings.ts';
import { findWrongMode, type WrongMode } from './wrong-mode.ts';

/** Root causes come first, so that the frames which they explain raise nothing more. */
const CHECKS: readonly Check[] = [reportSplitCommands, reportReasons];

/** Findings about the capture itself, under which whatever happens in their frames is gathered. */
const CAPTURE_FLAWS = new Set(['glitch', 'undersampled']);

function liesWithin(finding: Finding, has: (transaction: number) => boolean): boolean {
  return finding.occurrences.transaction.length > 0 && finding.occurrences.transaction.every(has);
}

/** Adds the finding of a wrong mode. What follows from it is linked to it in `roots`, or left out if it gathers that. */
function underWrongMode(
  findings: readonly Finding[],
  wrongMode: WrongMode,
  roots: Map<Finding, Finding>,
): Finding[] {
  const follows = (finding: Finding): boolean =>
    ['tDH', 'tDS', 'so-mismatch'].includes(finding.rule) &&
    liesWithin(finding, (index) => wrongMode.frames.has(index));
  for (const finding of findings.filter(follows)) roots.set(finding, wrongMode.finding);
  return [wrongMode.finding, ...findings.filter((finding) => !(wrongMode.gathers && roots.has(finding)))];
}

/** Above this share of frames with lost edges, the rest only look sound. */
const TELLING_SHARE = 0.25;

function hasLostEdgesThroughout(decode: Decode, { flaws }: Setting): boolean {
  if (!flaws || flaws.undersampling.addUp) return false;
  return flaws.undersampling.doubtful.length > TELLING_SHARE * decode.transactions.count;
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
    setting.flaws?.doubts[countUpTo(decode.trace.pins.cs.times, start[index])] !== SOUND;
  const isUnreadable = (index: number): boolean =>
    (flags[index] & (FrameFlag.CutAtStart | FrameFlag.CutAtEnd | FrameFlag.NoOpcode)) !== 0 ||
    ((flags[index] & FrameFlag.Doubtful) !== 0 && isFlawed(index));

  const explained = new Uint8Array(count);
  const wrongMode = findWrongMode(decode, bus.meters.tDH.violations.count, isUnreadable);
  for (const index of wrongMode?.frames ?? []) {
    explained[index] = 1;
    flags[index] |= FrameFlag.Doubtful;
  }
  const misread = findMisreadOpcodes(decode);
  for (const index of misread?.occurrences.transaction ?? []) flags[index] |= FrameFlag.Doubtful;
  const isProven = (index: number, partSpecific = false): boolean =>
    !(flags[index] & FrameFlag.Doubtful) &&
    !(isGuess && (foreign.commands || (partSpecific && foreign.status)));
  for (const check of CHECKS) check({ decode, findings: bus.findings, explained, isProven });
  if (isGuess && (foreign.commands || foreign.status)) for (const meter of meters) meter.doubtViolations();
  if (misread || hasLostEdgesThroughout(decode, setting)) bus.findings.doubtAll();

  const found = [...meters.flatMap((meter) => timingFindings(decode, meter)), ...bus.findings.build()];
  const roots = new Map<Finding, Finding>();
  const findings = wrongMode ? underWrongMode(found, wrongMode, roots) : found;
  // A suspected mode says as much.
  const rest = misread && !wrongMode ? [...others, misread] : others;
  for (const flaw of rest.filter(({ rule }) => CAPTURE_FLAWS.has(rule))) {
    const frames = new Set(flaw.occurrences.transaction);
    // A spike on CS makes two frames of one.
    const has = (index: number): boolean => frames.has(index) || (frames.has(index - 1) && isFlawed(index));
    for (const finding of findings) if (liesWithin(finding, has)) roots.set(finding, flaw);
  }
  return orderByCause([...findings, ...rest], roots);
}
