// Draws everything that is fixed before the first command: the part, the driver, the board and the analyzer.
import type { Board, Clocking } from './bus.ts';
import type { StartingState } from './chip/state.ts';
import type { FileFormat } from './file-formats.ts';
import { drawHabits, type Habits } from './host/habits.ts';
import { hasOwnJob, type Techniques } from './host/techniques.ts';
import type { OtherKind } from './other-device.ts';
import { specimenOf } from './parts/catalog.ts';
import { bitsOf, fullProtection, hasBit, type Part } from './parts/part.ts';
import type { Random } from './random.ts';
import { US } from './units.ts';

export interface Analyzer {
  samplePeriod: number;
  /** `whole` puts each channel either on time or a full sample late. */
  skew: 'none' | 'partial' | 'whole';
  /** In samples, for each edge. */
  jitter: number;
  hasSo: boolean;
  hasWpAndHold: boolean;
  hasOtherCs: boolean;
  named: boolean;
  format: FileFormat;
}

export interface Setup {
  part: Part;
  /** Whether the driver's job changes the memory. */
  writes: boolean;
  start: StartingState;
  habits: Habits;
  clocking: Clocking;
  board: Board;
  other?: OtherKind;
  analyzer: Analyzer;
}

const MEGASAMPLES = [12, 16, 20, 24, 24, 24, 25, 40, 48, 50, 100, 100, 125, 200, 250, 400, 500, 500];
const SAMPLES_PER_CLOCK = { starved: [3, 4], tight: [4, 6], usual: [6, 20], ample: [20, 200] };
const ROUND_MHZ = [50, 48, 40, 32, 25, 24, 20, 16, 12, 10, 8, 6, 5, 4, 3, 2, 1, 0.5, 0.25, 0.1, 0.05];
const HOST_SETUP = 2;
/** How long each bit of a double-rate reply stands at least. */
const DTR_SAMPLES = 4;

export function drawSetup(random: Random, model: Part, techniques: Techniques, writes: boolean): Setup {
  const part = specimenOf(model, random);
  const habits = drawHabits(random, part, techniques);
  const quad = techniques.has('qpi') || part.commands[habits.readOpcode].dataLanes === 4;
  writes ||= hasOwnJob(techniques) || techniques.has('flag-status');
  const analyzer = drawAnalyzer(random, writes, quad || techniques.has('reset-in-both-widths'));
  const poweredUp = part.protectedAtPowerUp && random.chance(0.7);
  const setup: Setup = {
    part,
    writes,
    start: drawStart(random, part, habits),
    habits,
    clocking: drawClocking(random, part, habits, analyzer.samplePeriod),
    board: {
      floating: random.weighted({ high: 40, low: 20, noise: 20, 'last-level': 20 }),
      soDelay: random.between(2, part.limits.outputValid),
      // The STM32's quad controller holds IO2 low while it is no lane.
      wp: quad && random.chance(0.25) ? 0 : 1,
      hold: 1,
    },
    other: random.chance(quad ? 0.05 : 0.2) ? random.pick(['sensor', 'display', 'converter']) : undefined,
    analyzer,
  };
  protectAtStart(setup, poweredUp ? 'all' : random.weighted({ nothing: 80, top: 10, all: 10 }));
  return setup;
}

/** `top` is the last block or the last few, as for calibration data. */
export function protectAtStart({ part, start }: Setup, extent: 'nothing' | 'top' | 'all') {
  if (!part.ranges) start.locked = extent;
  else
    start.bits = {
      ...start.bits,
      ...(extent === 'all' ? fullProtection(part) : bitsOf('BP', Number(extent === 'top'))),
    };
}

function drawStart(random: Random, part: Part, { wakes, techniques }: Habits): StartingState {
  const bits: Record<string, number> = {};
  if (techniques.size > 0 && hasBit(part, 'QE') && !part.protectedAtPowerUp && random.chance(0.3))
    bits.QE = 1;
  if (techniques.has('block-protection') && part.fixed?.includes('TB')) bits.TB = random.pick([0, 1]);
  if (!techniques.has('reset-in-both-widths')) return { bits, asleep: wakes && random.chance(0.5) };
  return { bits: random.chance(0.5) ? { ...bits, QPI: 1, QE: 1 } : bits, asleep: false };
}

function drawAnalyzer(random: Random, writes: boolean, quad: boolean): Analyzer {
  return {
    samplePeriod: 1000 / random.pick(MEGASAMPLES),
    skew: random.weighted({ none: 20, partial: 55, whole: 25 }),
    jitter: random.pick([0, 0.05, 0.1, 0.25]),
    // About 15% in all. Someone who looks into writes wants the status, and leaves SO out less often.
    hasSo: quad || !random.chance(writes ? 0.08 : 0.2),
    hasWpAndHold: random.chance(quad ? 0.88 : 0.2),
    hasOtherCs: random.chance(0.5),
    // Someone who probes six pins mostly names them.
    named: random.chance(quad ? 0.85 : 0.6),
    format: random.weighted({ 'sigrok-vcd': 50, 'logic-2-csv': 40, 'logic-1-csv': 10 }),
  };
}

function drawClocking(random: Random, part: Part, habits: Habits, samplePeriod: number): Clocking {
  const { clockPhase, evenClock, outputValid, csHigh } = part.limits;
  const { dtr } = part.commands[habits.readOpcode];
  const density = random.weighted({ starved: 2, tight: 18, usual: 55, ample: 25 });
  const [fewest, most] = SAMPLES_PER_CLOCK[density];
  const duty = 0.5 + random.pick([0, 1]) * random.between(-1, 1) * (most <= 6 || evenClock ? 0.03 : 0.1);
  const fastest = 1000 / topClockMHz(part, habits);
  // Several makers want each half of the clock to last 45% of the shortest period.
  const phase = Math.max(clockPhase, 0.45 * fastest, dtr ? outputValid + DTR_SAMPLES * samplePeriod : 0);
  const shortest = Math.max(
    fastest,
    phase / Math.min(duty, 1 - duty),
    (outputValid + HOST_SETUP) / (1 - duty),
  );
  const wanted = Math.max(shortest, samplePeriod * random.spread(fewest, most));
  const round = 1000 / ROUND_MHZ.find((mhz) => 1000 / mhz >= wanted)!;
  // No two crystals agree, so even a round clock drifts through the samples.
  const period = (random.chance(0.5) ? round : wanted) * (1 + random.between(0, 1e-4));
  const softwareCs = random.chance(0.6);
  const csPause = (clocks: number) => period * clocks + (softwareCs ? random.spread(50, 5 * US) : 0);
  return {
    mode: dtr || random.chance(0.75) ? 0 : 3,
    high: period * duty,
    low: period * (1 - duty),
    wander: random.pick([0, 0, 0.01, 0.02, period > US && !evenClock ? 0.5 : 0]),
    siDelay: random.between(0.5, 4),
    siIdle: random.pick([undefined, undefined, 0, 1]),
    csLead: csPause(random.pick([0, 0.5, 1])),
    csLag: csPause(random.pick([0.25, 0.5, 1])),
    csHigh: Math.max(csHigh, csPause(random.pick([1, 2, 8]))),
    byteGap: dtr || random.chance(0.5) ? 0 : period * random.spread(0.5, 20),
  };
}

/** A driver has one clock for all its commands. */
function topClockMHz({ commands, limits, qpi }: Part, { readOpcode, techniques }: Habits) {
  const { wait, dataLanes, dtr } = commands[readOpcode];
  // A shortened wait and a double rate are good only for a slower clock.
  const slow = wait === 0 || dtr || techniques.has('set-wait');
  return Math.min(
    slow ? limits.slowReadMHz : limits.clockMHz,
    dataLanes! > 1 || dtr ? limits.wideMHz : Infinity,
    techniques.has('qpi') ? qpi!.mhz : Infinity,
  );
}

export const samplesPerClock = ({ clocking, analyzer }: Setup) =>
  (clocking.high + clocking.low) / analyzer.samplePeriod;
