import { FrameFlag } from '../../analysis/analysis.ts';
import { commandOf } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { wholeCommand } from '../../parts/any-flash.ts';
import { formatHex } from '../../signal/byte.ts';
import { plural } from '../../signal/count.ts';
import { byteAt, countUpToNear } from '../../signal/search.ts';
import { HIGH, type Signal } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { ONE_SAMPLE } from '../clean/glitches.ts';
import { isFlawed } from '../play/play.ts';
import type { Evidence, Faults } from './faults.ts';

const INSPECTED_CLOCKS = 32;
/** With a shorter low time, a change made at the fall can be sampled together with the next rise. */
const MIN_LOW_SAMPLES = 2.5;
/** Frames that went wrong, where a RapidS host's would have worked. */
const FAILED_REASONS = new Set([
  Reason.unknownOpcode,
  Reason.incomplete,
  Reason.readCutShort,
  Reason.notEnabled,
  Reason.unmodelled,
]);

/** The share of frames from which the host is taken to send all of them so. */
const HABIT = 0.6;

/** A frame in which SI changes on the rising edges. */
interface LateFrame {
  readonly index: number;
  /** The longest time from a rise to its change. Negative if SI's probe is early and every change shows before. */
  readonly delay: Picoseconds;
  readonly firstRise: Picoseconds;
  readonly firstChange: Picoseconds;
  /** The opcode as the host meant it, if that makes a command of this frame. */
  readonly meant: number | undefined;
  readonly failed: boolean;
  /** The chip got each bit a clock after the one that it was meant for. */
  readonly isShifted: boolean;
}

/** Null for a frame with too few changes to tell. `edge` is the first SI edge near or after its first rise. */
function inspect(evidence: Evidence, si: Signal, index: number, edge: number): LateFrame | undefined | null {
  const { transactions, trace, setting } = evidence;
  const { times, levels } = trace.pins.sck;
  const skew = ONE_SAMPLE * setting.skew;
  const firstRise = transactions.groupEdge[transactions.firstGroup[index]];
  const clocks = Math.min(transactions.clocks[index], commandOf(evidence, index)?.dtr ? 8 : INSPECTED_CLOCKS);
  const until = (times[firstRise + 2 * clocks - 1] ?? Infinity) - skew;
  let first: Pick<LateFrame, 'firstRise' | 'firstChange'> | undefined;
  let changes = 0;
  let delay = -Infinity;
  for (
    let clock = firstRise;
    si.times[edge] < Math.min(until, transactions.end[index] - skew);
    edge++, changes++
  ) {
    while (times[clock + 1] <= si.times[edge] + skew) clock++;
    const low = clock > firstRise ? times[clock] - times[clock - 1] : Infinity;
    if (levels[clock] !== HIGH || low < MIN_LOW_SAMPLES * trace.resolution.ps) return undefined;
    delay = Math.max(delay, si.times[edge] - times[clock]);
    first ??= { firstRise: times[clock], firstChange: si.times[edge] };
  }
  if (!first || changes < 2) return null;

  // The host means its bits to be read at the falls, which come after the rises in mode 1 and before them in mode 2.
  const fits = (opcode: number): boolean => wholeCommand(opcode, transactions.clocks[index]) !== undefined;
  const opcodeAt = (offset: number): number =>
    byteAt(
      si,
      (clock) =>
        (times[firstRise + 2 * clock + offset] ?? transactions.end[index]) +
        (offset < 0 ? trace.resolution.ps : -1),
    );
  const meant = (transactions.flags[index] & FrameFlag.Mode3 ? [1, -1] : [1]).map(opcodeAt).find(fits);
  const failed =
    !fits(transactions.opcode[index]) ||
    (FAILED_REASONS.has(transactions.reason[index]) && meant !== undefined);
  // A command with a wide address fits almost any length, so it proves nothing.
  const isTelling = wholeCommand(opcodeAt(1), transactions.clocks[index])?.addressLanes === 1;
  return { index, delay, ...first, meant, failed, isShifted: failed && isTelling && meant === opcodeAt(1) };
}

/** The late frames, and whether they are the host's habit. */
function lateFrames(
  evidence: Evidence,
  si: Signal,
  explained: Faults['explained'],
): { late: LateFrame[]; isHabit: boolean } {
  const { count, clocks, groupEdge, firstGroup, flags, opcode, reason } = evidence.transactions;
  const unreadable =
    FrameFlag.CutAtStart | FrameFlag.CutAtEnd | FrameFlag.NoOpcode | FrameFlag.Qpi | FrameFlag.Noise;
  const skew = ONE_SAMPLE * evidence.setting.skew;
  const late: LateFrame[] = [];
  let timely = 0;
  for (let index = 0, edge = 0, proper = -1; index < count; index++) {
    if (clocks[index] < 8 || flags[index] & unreadable || explained[index] || isFlawed(evidence, index))
      continue;
    // A sampled command that was timely and works, such as a poll, is not looked at again each time.
    if (opcode[index] === proper && reason[index] === Reason.done && skew > 0) {
      timely++;
      continue;
    }
    const firstRise = evidence.trace.pins.sck.times[groupEdge[firstGroup[index]]];
    edge = countUpToNear(si.times, firstRise - skew - 1, edge);
    const frame = inspect(evidence, si, index, edge);
    if (frame) late.push(frame);
    else if (frame === undefined) timely++;
    proper = frame === undefined ? opcode[index] : -1;
  }
  return { late, isHabit: late.length >= HABIT * (late.length + timely) };
}

/** Whether the host changes SI on the rising edge as a rule. */
export function changesOnRises(evidence: Evidence): boolean {
  const { si } = evidence.trace.pins;
  const found = si && lateFrames(evidence, si, new Uint8Array(evidence.transactions.count));
  return found !== undefined && found.late.length > 0 && found.isHabit;
}

/** Whether no reply shows that the chip understands the host. A bench with no SO has the model for a chip. */
function isChipSilent({ setting, reading }: Evidence): boolean {
  if (!setting.soCaptured) return setting.skew > 0;
  return !setting.soTrusted || reading.isIdMissing || (setting.soNoisy && !setting.jedecId);
}

/**
 * Looks for a host that changes SI on the rising edge. A RapidS host does so too, but a little after the edge and
 * a whole cycle early, so that its commands arrive whole.
 */
export function reportWrongMode(evidence: Evidence, faults: Faults): void {
  const { trace, transactions, meters } = evidence;
  if (!trace.pins.si) return;
  const { late, isHabit } = lateFrames(evidence, trace.pins.si, faults.explained);
  const isBroken = 2 * late.filter(({ failed }) => failed).length >= late.length;
  const isSuspect =
    isBroken ||
    (isHabit &&
      isChipSilent(evidence) &&
      late.every(({ delay }) => delay <= ONE_SAMPLE * trace.resolution.ps));
  const frames = isSuspect ? late : late.filter(({ delay }) => delay === 0);
  if (frames.length === 0) return;

  const example = frames.find(({ isShifted }) => isShifted) ?? frames[0];
  const idlesHigh = (transactions.flags[example.index] & FrameFlag.Mode3) !== 0;
  const holdViolations = meters.tDH.violations.count;
  // In mode 2 the chip may get the bits in time, where the samples show the next ones.
  const isMisread = isBroken && example.isShifted && !idlesHigh;
  const isProven = isMisread || holdViolations > 0;
  const seen = formatHex(transactions.opcode[example.index]);
  const consequences = [
    holdViolations > 0 && `That breaks tDH ${plural(holdViolations, 'time')}, and each such bit is X.`,
    isMisread &&
      `The chip reads each bit one clock late: ${formatHex(example.meant ?? 0)} arrives as ${seen}.`,
    !isProven &&
      'The capture does not prove it, so the decode is doubtful: SI may only be changing very close to the edge.',
  ];
  const text = {
    title: isProven ? 'Wrong SPI mode' : 'Perhaps the wrong SPI mode',
    summary: isProven
      ? `SI changes on the rising edge of SCK, on which the chip samples it. The host looks like mode ${idlesHigh ? 2 : 1}.`
      : `SI changes at or just after the rising edge of SCK, as far as the samples show. A host in mode ${idlesHigh ? 2 : 1} looks like this.`,
    effect: consequences.filter(Boolean).join(' '),
    advice: 'Use mode 0 or 3, in which data changes on the falling edge.',
  };
  for (const { index, firstRise, firstChange } of frames) {
    transactions.flags[index] |= FrameFlag.Doubtful;
    const place = { start: Math.min(firstRise, firstChange), end: Math.max(firstRise, firstChange) };
    faults.add(index, {
      rule: 'wrong-mode',
      extent: isProven ? 'certain' : 'suspected',
      ...place,
      isExample: index === example.index,
      describe: () => text,
    });
  }

  // A habit spoils the frames that have too few changes to show it as well.
  const indices = new Set(frames.map(({ index }) => index));
  const has = (index: number): boolean => (isHabit && isSuspect) || indices.has(index);
  faults.explained.forEach((_, index) => has(index) && (faults.explained[index] = 1));
  // Otherwise the frames also fit a mode 0 host with no hold time, whose violations then stay in view.
  faults.accounts.push({
    rule: 'wrong-mode',
    has,
    covers: ['tDH', 'tDS', 'so-mismatch'],
    replaces: isSuspect || idlesHigh,
  });
  faults.accounts.push({ rule: 'wrong-mode', has, covers: ['write-lost'], replaces: false });
}
