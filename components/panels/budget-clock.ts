import type { Constraint } from '../../src/host/budget.ts';
import { formatMaxClock } from '../../src/report/budget.ts';
import { parseFrequency, SECOND } from '../../src/signal/time.ts';

/** A scenario's edges are rounded to picoseconds, which can shorten a window by up to this much. */
const ROUNDING_PS = 1.5;

function survivesRounding({ terms, share }: Constraint, hertz: number): boolean {
  const period = SECOND / hertz;
  const isExact = [period, share * period].every((time) => Math.abs(time - Math.round(time)) < 1e-6);
  // The engine allows for rounding when it judges a frequency.
  if (isExact || share === 0 || terms[0].limit?.hertz !== undefined) return true;
  return share * period - ROUNDING_PS >= terms.reduce((sum, { ps }) => sum + ps, 0);
}

/** The highest round clock at which a scenario meets these sums, the tightest first. Undefined when none does. */
export function usableClock(constraints: readonly Constraint[]): number | undefined {
  const roundDown = (hertz: number): number | undefined => parseFrequency(formatMaxClock(hertz));
  const isSafe = (hertz: number): boolean => constraints.every((sum) => survivesRounding(sum, hertz));
  let hertz = roundDown(constraints[0].maxClockHz);
  while (hertz !== undefined && !isSafe(hertz)) hertz = roundDown(hertz - 1);
  return hertz;
}
