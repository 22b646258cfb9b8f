import { extremeOf, type Limit } from '../parts/limits.ts';
import { type Picoseconds, SECOND } from '../signal/time.ts';
import type { Verdict } from './analysis.ts';

/** Judges an interval that was measured as `measured`, and so lies within `measured` ± `resolution`. */
export function judgeInterval(
  bound: 'min' | 'max',
  limit: Picoseconds,
  measured: Picoseconds,
  resolution: Picoseconds,
): Verdict {
  const margin = bound === 'min' ? measured - limit : limit - measured;
  if (margin >= resolution) return 'pass';
  return margin < 0 && margin <= -resolution ? 'fail' : 'inconclusive';
}

/** The limit as whole picoseconds can meet it: at exactly 85 MHz, some periods are 11764 ps and not 11765. */
export function effectiveLimit(limit: Limit): Picoseconds {
  return limit.hertz === undefined ? limit.ps : Math.floor(SECOND / limit.hertz + 1e-6);
}

/** Whether an exact value meets some of the values that a limit may have, and breaks others. */
export function isBetweenAlternatives(bound: 'min' | 'max', limit: Limit, value: Picoseconds): boolean {
  const verdictBy = (sign: 1 | -1): Verdict =>
    judgeInterval(bound, effectiveLimit(extremeOf(limit, sign)), value, 0);
  return verdictBy(1) !== verdictBy(-1);
}
