import type { Analysis } from '../analysis/analysis.ts';
import type { BusyTime } from '../analysis/query/polls.ts';
import { formatDuration } from '../signal/time.ts';

/** "Busy 1.2 ms (+100 ns, −6 µs)". The chip became ready between two status bytes, each timed to the resolution. */
export function describeBusyTime({ trace, soSource }: Analysis, { lastBusy, firstReady }: BusyTime): string {
  const resolution = trace.resolution.ps;
  const source = soSource === 'model' ? ', modelled' : '';
  if (firstReady === null) return `Still busy at ${formatDuration((lastBusy ?? 0) - resolution)}${source}`;
  if (lastBusy === null) return `Ready within ${formatDuration(firstReady + resolution)}${source}`;
  const above = resolution > 0 ? formatDuration(resolution, 3) : '0';
  const below = formatDuration(firstReady - lastBusy + resolution, 3);
  return `Busy ${formatDuration(firstReady, 7)} (+${above}, −${below})${source}`;
}
