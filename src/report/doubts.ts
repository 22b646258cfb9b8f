import { type Analysis, FrameFlag, type TimingResult } from '../analysis/analysis.ts';
import { plural } from '../signal/count.ts';
import { formatSampleRate } from '../signal/time.ts';

function symbolsOf(results: readonly TimingResult[]): string {
  return results.map(({ symbol }) => symbol).join(', ');
}

const flagCounts = new WeakMap<Analysis['transactions'], { unsure: number; cut: number }>();

/** Counted once, since the page asks at every step through a finding. */
function countFlagged(transactions: Analysis['transactions']): { unsure: number; cut: number } {
  let counts = flagCounts.get(transactions);
  if (counts) return counts;
  counts = { unsure: 0, cut: 0 };
  const { count, flags } = transactions;
  for (let frame = 0; frame < count; frame++) {
    if (flags[frame] & FrameFlag.Doubtful) counts.unsure++;
    if (flags[frame] & (FrameFlag.CutAtStart | FrameFlag.CutAtEnd)) counts.cut++;
  }
  flagCounts.set(transactions, counts);
  return counts;
}

/** One sentence for each reason that the trace leaves something open. */
export function doubtsOf({ timing, transactions, trace, part }: Analysis): string[] {
  const open = timing.filter(({ verdict }) => verdict === 'inconclusive');
  const unlimited = open.filter(({ limit }) => !limit);
  const coarse = open.filter(({ limit, resolutionNeededPs }) => limit && resolutionNeededPs !== null);
  const doubtful = open.filter(({ limit, resolutionNeededPs }) => limit && resolutionNeededPs === null);
  const needed = Math.min(...coarse.map(({ resolutionNeededPs }) => resolutionNeededPs ?? Infinity));
  const { unsure, cut } = countFlagged(transactions);
  const rate = trace.resolution.ps > 0 ? formatSampleRate(trace.resolution.ps) : 'This trace';
  return [
    coarse.length > 0 &&
      `${rate} can neither prove nor break ${symbolsOf(coarse)}. About ${formatSampleRate(needed)} would settle ${coarse.length > 1 ? 'them all' : 'it'}.`,
    unlimited.length > 0 &&
      `Measured but not judged, as the profile "${part.name}" gives no limit: ${symbolsOf(unlimited)}. Choose a part, or load your own.`,
    doubtful.length > 0 && `Not judged, as the worst case lies in a doubtful frame: ${symbolsOf(doubtful)}.`,
    unsure > 0 && `The decode of ${plural(unsure, 'transaction')} is doubtful.`,
    cut > 0 && `An end of the trace cuts ${plural(cut, 'transaction')} short.`,
  ].filter((sentence) => sentence !== false);
}
