import { DEFAULT_PART } from '../../parts/catalog.ts';
import type { Limits } from '../../parts/limits.ts';
import { centredOn } from '../../render/viewport.ts';
import { withVoltages } from './distortions.ts';
import type { Illustration } from './entry.ts';
import { clockLine, limitPs, record, roundPeriod, script, worstInterval } from './staging.ts';

const VOLTS = 1.8;
/** A swing's length, as a share of the longest that the limit allows. */
const SHARE = { slow: 1.5, steep: 0.3 };
const SWINGS_PER_PERIOD = 3;

/** A scenario has no slopes, so they are added to its recording: too slow for this limit, and steep for the other. */
export function slewFigure(symbol: 'tCLKR' | 'tCLKF', limits: Limits): Illustration {
  const longest = VOLTS * limitPs(limits, symbol);
  const [slow, steep] = [SHARE.slow * longest, SHARE.steep * longest];
  const [rise, fall] = symbol === 'tCLKR' ? [slow, steep] : [steep, slow];
  const period = roundPeriod(Math.max(SWINGS_PER_PERIOD * slow, limitPs(DEFAULT_PART.limits, 'fRDLF')));
  const scenario = script(clockLine(period), 'read-status');
  const distortions = [withVoltages(['sck'], { volts: VOLTS, rise, fall })];
  const analysis = record(scenario, limits, { distortions });
  const intervals = worstInterval(analysis, symbol);
  return {
    scenario,
    analysis,
    intervals,
    view: centredOn(intervals[0] ?? analysis.trace, 1.6 * period),
    caption: `A recording with SCK's voltage, whose ${symbol === 'tCLKR' ? 'rises' : 'falls'} are too slow.`,
    isRecording: true,
  };
}
