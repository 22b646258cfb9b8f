import { countUpTo } from '../signal/search.ts';
import { HIGH, type Level, type Signal } from '../signal/signal.ts';
import { formatDuration, formatFrequency, type Picoseconds, SECOND, type TimeSpan } from '../signal/time.ts';

export const LEVEL_NAMES = ['low', 'high', 'unknown', 'floating'] as const;

interface Pulse extends TimeSpan {
  readonly level: Level;
  readonly width: Picoseconds;
  /** Up to the next pulse of the same level, when only the opposite level lies between. */
  readonly period: Picoseconds | null;
}

/** The pulse under way at `time`. One that an end of the trace cuts is not measured. */
export function measurePulse({ times, levels }: Signal, time: number): Pulse | null {
  const next = countUpTo(times, time);
  if (next === 0 || next === times.length) return null;
  const [start, end] = [times[next - 1], times[next]];
  const level = levels[next - 1] as Level;
  const repeats = level <= HIGH && levels[next] <= HIGH && levels[next + 1] === level;
  return { start, end, level, width: end - start, period: repeats ? times[next + 1] - start : null };
}

/** The pulse in words, the most telling first: its width, then its period and frequency. */
export function describePulse({ level, width, period }: Pulse): string[] {
  const parts = [`${LEVEL_NAMES[level]} ${formatDuration(width, 6)}`];
  if (period !== null) parts.push(`period ${formatDuration(period, 6)}`, formatFrequency(SECOND / period, 4));
  return parts;
}
