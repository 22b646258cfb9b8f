import type { HostInput } from '../analysis/options.ts';
import { NS, type Picoseconds, SECOND } from '../signal/time.ts';

/** How the host times its pins. Each key is the setting's name in a scenario. */
export interface Settings {
  /** In hertz. */
  readonly clock: number;
  /** The percentage of a period for which SCK is high. */
  readonly duty: number;
  readonly mode: number;
  readonly 'cs-setup': Picoseconds | 'auto';
  readonly 'cs-hold': Picoseconds | 'auto';
  readonly 'cs-gap': Picoseconds | 'auto';
  readonly 'si-delay': Picoseconds;
  readonly 'board-delay': Picoseconds;
  readonly 'host-setup': Picoseconds;
  readonly 'host-hold': Picoseconds;
  readonly sampling: 'ordinary' | 'rapids';
}

export const DEFAULT_SETTINGS: Settings = {
  clock: 10e6,
  duty: 50,
  mode: 0,
  'cs-setup': 'auto',
  'cs-hold': 'auto',
  'cs-gap': 'auto',
  'si-delay': 1 * NS,
  'board-delay': 0,
  'host-setup': 0,
  'host-hold': 0,
  sampling: 'ordinary',
};

/** Outlasts a status write (200 ns), so that a command which follows one is heard. */
const SHORTEST_AUTO_GAP = 250 * NS;

/** Settings as the times that the pin generator needs. */
export interface Timing {
  /** Not rounded, so that no error builds up over a long frame. */
  readonly period: number;
  readonly high: Picoseconds;
  readonly low: Picoseconds;
  readonly idlesHigh: boolean;
  /** The SCK edge that sends a bit: the fall before its rise, the rise before that, or its own rise. */
  readonly launch: 'fall' | 'previous-rise' | 'rise';
  readonly siDelay: Picoseconds;
  readonly csSetup: Picoseconds;
  readonly csHold: Picoseconds;
  readonly csGap: Picoseconds;
  readonly host: HostInput;
}

/** Rounds so that each half of the shortest cycle keeps the whole picoseconds that a sum on paper gives it. */
function highTime(period: number, duty: number): Picoseconds {
  const whole = (ps: number): Picoseconds => Math.floor(ps + 1e-6);
  return Math.min(Math.round((period * duty) / 100), whole(period) - whole((period * (100 - duty)) / 100));
}

export function timingOf(settings: Settings): Timing {
  const period = SECOND / settings.clock;
  const wholePeriod = Math.round(period);
  const high = highTime(period, settings.duty);
  const rapidS = settings.sampling === 'rapids';
  const orAuto = (time: Picoseconds | 'auto', auto: Picoseconds): Picoseconds =>
    time === 'auto' ? auto : time;
  return {
    period,
    high,
    low: wholePeriod - high,
    idlesHigh: settings.mode >= 2,
    launch: settings.mode === 1 ? 'rise' : settings.mode === 2 || rapidS ? 'previous-rise' : 'fall',
    siDelay: settings['si-delay'],
    csSetup: orAuto(settings['cs-setup'], wholePeriod),
    csHold: orAuto(settings['cs-hold'], wholePeriod),
    csGap: orAuto(settings['cs-gap'], Math.max(wholePeriod, SHORTEST_AUTO_GAP)),
    host: {
      setup: settings['host-setup'],
      hold: settings['host-hold'],
      boardDelay: settings['board-delay'],
      rapidS,
    },
  };
}
