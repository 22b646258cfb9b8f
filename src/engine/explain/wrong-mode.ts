import { FrameFlag } from '../../analysis/analysis.ts';
import type { Clocked } from '../../analysis/query/clocks.ts';
import { commandOf, type Decode } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { type Command, hasLengthOf } from '../../parts/part.ts';
import { formatHex } from '../../signal/byte.ts';
import { plural } from '../../signal/count.ts';
import { byteAt, countUpTo, countUpToNear } from '../../signal/search.ts';
import { HIGH, type Signal } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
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

interface LateFrame {
  readonly index: number;
  /** The longest time from a rise to the change after it. */
  readonly delay: Picoseconds;
  readonly firstChange: Picoseconds;
  /** The opcode as the host meant it in mode 1, if that makes a command of this frame. */
  readonly meant: number | undefined;
  readonly failed: boolean;
}

/** The frame, if SI changes only while SCK is high. `edge` is the first SI edge at or after its first rise. */
function inspect(decode: Decode & Clocked, si: Signal, index: number, edge: number): LateFrame | undefined {
  const { transactions, trace, part } = decode;
  const { times, levels } = trace.pins.sck;
  const firstRise = transactions.groupEdge[transactions.firstGroup[index]];
  const clocks = Math.min(transactions.clocks[index], INSPECTED_CLOCKS);
  const until = times[firstRise + 2 * clocks - 1] ?? transactions.end[index];
  const firstChange = si.times[edge];
  let changes = 0;
  let delay = 0;
  for (let clock = firstRise; si.times[edge] < until; edge++, changes++) {
    while (times[clock + 1] <= si.times[edge]) clock++;
    const low = clock > firstRise ? times[clock] - times[clock - 1] : Infinity;
    if (levels[clock] !== HIGH || low < MIN_LOW_SAMPLES * trace.resolution.ps) return undefined;
    delay = Math.max(delay, si.times[edge] - times[clock]);
  }
  if (changes < 2) return undefined;

  const opcode = byteAt(si, (clock) => (times[firstRise + 2 * clock + 1] ?? transactions.end[index]) - 1);
  const meant = part.commands.find((command) => command.opcode === opcode);
  const fits = (command: Command | null | undefined): boolean =>
    !!command && hasLengthOf(command, transactions.clocks[index]);
  const failed =
    !fits(commandOf(decode, index)) || (FAILED_REASONS.has(transactions.reason[index]) && fits(meant));
  return { index, delay, firstChange, meant: fits(meant) ? opcode : undefined, failed };
}

function lateFrames(decode: Decode & Clocked, si: Signal, skip: (index: number) => boolean): LateFrame[] {
  const { count, clocks, groupEdge, firstGroup } = decode.transactions;
  const late: LateFrame[] = [];
  for (let index = 0, edge = 0; index < count; index++) {
    if (clocks[index] < 8 || skip(index)) continue;
    const firstRise = decode.trace.pins.sck.times[groupEdge[firstGroup[index]]];
    edge = countUpToNear(si.times, firstRise - 1, edge);
    const frame = inspect(decode, si, index, edge);
    if (frame) late.push(frame);
  }
  return late;
}

/**
 * Looks for a host that changes SI on the rising edge. A RapidS host does so too, but a little after the edge and
 * a whole cycle early, so that its commands arrive whole.
 */
export function reportWrongMode(evidence: Evidence, faults: Faults): void {
  const { trace, transactions, meters } = evidence;
  if (!trace.pins.si) return;
  const unreadable = FrameFlag.CutAtStart | FrameFlag.CutAtEnd | FrameFlag.NoOpcode | FrameFlag.Noise;
  const skip = (index: number): boolean =>
    (transactions.flags[index] & unreadable) !== 0 ||
    faults.explained[index] === 1 ||
    isFlawed(evidence, index);
  const late = lateFrames(evidence, trace.pins.si, skip);
  const holdViolations = meters.tDH.violations.count;
  const isBroken = 2 * late.filter(({ failed }) => failed).length >= late.length;
  const frames = isBroken ? late : late.filter(({ delay }) => delay === 0);
  if (frames.length === 0) return;

  const example = frames.find(({ failed, meant }) => failed && meant !== undefined) ?? frames[0];
  const idlesHigh = (transactions.flags[example.index] & FrameFlag.Mode3) !== 0;
  const isMisread = isBroken && example.failed && example.meant !== undefined;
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
  for (const { index, firstChange } of frames) {
    faults.explained[index] = 1;
    transactions.flags[index] |= FrameFlag.Doubtful;
    faults.add(index, {
      rule: 'wrong-mode',
      extent: isProven ? 'certain' : 'suspected',
      start: trace.pins.sck.times[countUpTo(trace.pins.sck.times, firstChange) - 1],
      end: firstChange,
      isExample: index === example.index,
      describe: () => text,
    });
  }
  const indices = new Set(frames.map(({ index }) => index));
  faults.accounts.push({
    rule: 'wrong-mode',
    has: (index) => indices.has(index),
    covers: ['tDH', 'tDS', 'so-mismatch'],
    // Otherwise the frames also fit a mode 0 host with no hold time, whose violations then stay in view.
    replaces: isBroken || idlesHigh,
  });
}
