import type { Analysis } from '../../analysis/analysis.ts';
import type { AnalysisOptions, Durations } from '../../analysis/options.ts';
import { analyze } from '../../engine/analyze.ts';
import { compileScenario } from '../../host/compile.ts';
import { writeFrequency } from '../../host/syntax/spelling.ts';
import { DEFAULT_PART } from '../../parts/catalog.ts';
import type { Limits } from '../../parts/limits.ts';
import { PARAMETERS, type TimingSymbol } from '../../parts/parameters.ts';
import { type Interval, VERDICT_INK } from '../../render/overlays/timing.ts';
import { type Picoseconds, SECOND } from '../../signal/time.ts';
import type { Trace } from '../../signal/trace.ts';
import type { Distortion } from './distortions.ts';

export const UNPROTECT = 'write-enable\nunprotect 0';
export const WRITABLE = `${UNPROTECT}\nwrite-enable`;
export const LOCKABLE = 'write-enable\nwrite-status-2 08  # sets SLE\nwrite-enable';

export const clockLine = (period: Picoseconds): string => `clock ${writeFrequency(SECOND / period)}`;
export const script = (...lines: string[]): string => `${lines.filter(Boolean).join('\n')}\n`;

/** The limit in force, or 0 where there is none. */
export function limitPs(limits: Limits, symbol: TimingSymbol): Picoseconds {
  return (limits[symbol] ?? DEFAULT_PART.limits[symbol])?.ps ?? 0;
}

/** A period of at least this length that is a round number both as a time and as a frequency. */
export function roundPeriod(atLeast: Picoseconds): Picoseconds {
  const decade = 10 ** Math.floor(Math.log10(atLeast));
  return decade * ([1, 2, 2.5, 4, 5].find((factor) => factor * decade >= atLeast) ?? 10);
}

export function play(scenario: string, limits: Limits, durations?: Durations): Analysis {
  const { trace, options } = compileScenario(scenario, { limits, ...(durations && { durations }) });
  return analyze(trace, options);
}

/** How a capture is made of a scenario. */
export interface Recording {
  /** The flash's own delays. */
  readonly flash?: Limits;
  readonly distortions?: readonly Distortion[];
  /** By default, as a new chip of the default part. */
  readonly judgedWith?: AnalysisOptions;
}

/** The engine judges the flash only in a capture. So this plays a scenario, and judges the pins as if captured. */
export function record(
  scenario: string,
  limits: Limits,
  { flash, distortions = [], judgedWith }: Recording,
): Analysis {
  const played = play(scenario, { ...limits, ...flash }, 'maximum');
  const trace = distortions.reduce<Trace>((before, distort) => distort(before, played), {
    ...played.trace,
    hostOnly: false,
  });
  return analyze(trace, { part: DEFAULT_PART, state: 'power-up', limits, ...judgedWith });
}

/** The engine's worst measurement of a parameter, if it took any. */
export function worstInterval(analysis: Analysis, symbol: TimingSymbol): Interval[] {
  const result = analysis.timing.find((each) => each.symbol === symbol);
  if (!result?.worst || result.verdict === 'unmeasured') return [];
  const { worst, limit, verdict } = result;
  const { start, end, ps: measured } = worst;
  return [
    {
      start,
      end,
      symbol,
      pins: PARAMETERS[symbol].pins,
      measured,
      limit,
      verdict,
      ink: VERDICT_INK[verdict],
    },
  ];
}
