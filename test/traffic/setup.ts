// Draws everything that is fixed before the first command: the part, the driver, the board and the analyzer.
import type { Board, Clocking } from './bus.ts';
import type { Habits } from './driver.ts';
import type { FileFormat } from './file-formats.ts';
import type { StartingState } from './flash.ts';
import type { OtherKind } from './other-device.ts';
import { opcodesOf, type Part, PARTS, supports, US } from './parts.ts';
import type { Random } from './random.ts';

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

export function drawSetup(random: Random, writes: boolean): Setup {
  // The product's default part is drawn twice as often as each of the others.
  const part = random.pick([PARTS[0], ...PARTS]);
  const habits = drawHabits(random, part);
  const analyzer = drawAnalyzer(random, writes);
  const poweredUp = part.protectedAtPowerUp && random.chance(0.7);
  return {
    part,
    writes,
    start: {
      asleep: habits.wakes && random.chance(0.5),
      protected: poweredUp ? 'all' : random.weighted({ nothing: 80, top: 10, all: 10 }),
    },
    habits,
    clocking: drawClocking(random, part, habits, analyzer.samplePeriod),
    board: {
      floating: random.weighted({ high: 40, low: 20, noise: 20, 'last-level': 20 }),
      soDelay: random.between(2, part.limits.outputValid),
    },
    other: random.chance(0.2) ? random.pick(['sensor', 'display', 'converter']) : undefined,
    analyzer,
  };
}

function drawHabits(random: Random, part: Part): Habits {
  const ids = ([0x90, 0xab] as const).filter((opcode) => part.commands[opcode]?.id);
  const id = random.weighted({ jedec: 60, older: 12, none: 28 });
  return {
    wakes: supports(part, 'wake') && random.chance(0.25),
    id: id === 'jedec' ? 0x9f : id === 'older' && ids.length > 0 ? random.pick(ids) : 'none',
    readOpcode: random.pick([0x03, 0x03, 0x0b, ...opcodesOf(part, 'read')]),
    filler: random.pick([0x00, 0x00, 0xff, 0xff, 'random']),
    waiting: random.weighted({ 'poll-frames': 70, 'one-long-frame': 20, 'maximum-time': 10 }),
    pollsPerWrite: Math.round(random.spread(1.5, 12)),
    sleepsBeforePolling: random.chance(0.2),
    checksWel: random.chance(0.25),
    checksReadyFirst: random.chance(0.25),
    disablesAfterWrite: random.chance(0.12),
    readsBack: random.chance(0.8),
  };
}

function drawAnalyzer(random: Random, writes: boolean): Analyzer {
  return {
    samplePeriod: 1000 / random.pick(MEGASAMPLES),
    skew: random.weighted({ none: 20, partial: 55, whole: 25 }),
    jitter: random.pick([0, 0.05, 0.1, 0.25]),
    // About 15% in all. Someone who looks into writes wants the status, and leaves SO out less often.
    hasSo: !random.chance(writes ? 0.08 : 0.2),
    hasWpAndHold: random.chance(0.2),
    hasOtherCs: random.chance(0.5),
    named: random.chance(0.6),
    format: random.weighted({ 'sigrok-vcd': 50, 'logic-2-csv': 40, 'logic-1-csv': 10 }),
  };
}

function drawClocking(random: Random, part: Part, habits: Habits, samplePeriod: number): Clocking {
  const { slowReadMHz, clockMHz, clockPhase, outputValid, csHigh } = part.limits;
  const density = random.weighted({ starved: 2, tight: 18, usual: 55, ample: 25 });
  const [fewest, most] = SAMPLES_PER_CLOCK[density];
  const duty = 0.5 + random.pick([0, 1]) * random.between(-1, 1) * (most <= 6 ? 0.03 : 0.1);
  const shortest = Math.max(
    1000 / (habits.readOpcode === 0x03 ? slowReadMHz : clockMHz),
    clockPhase / Math.min(duty, 1 - duty),
    (outputValid + HOST_SETUP) / (1 - duty),
  );
  const wanted = Math.max(shortest, samplePeriod * random.spread(fewest, most));
  const round = 1000 / ROUND_MHZ.find((mhz) => 1000 / mhz >= wanted)!;
  // No two crystals agree, so even a round clock drifts through the samples.
  const period = (random.chance(0.5) ? round : wanted) * (1 + random.between(0, 1e-4));
  const softwareCs = random.chance(0.6);
  const csPause = (clocks: number) => period * clocks + (softwareCs ? random.spread(50, 5 * US) : 0);
  return {
    mode: random.chance(0.75) ? 0 : 3,
    high: period * duty,
    low: period * (1 - duty),
    wander: random.pick([0, 0, 0.01, 0.02, period > US ? 0.5 : 0]),
    siDelay: random.between(0.5, 4),
    siIdle: random.pick([undefined, undefined, 0, 1]),
    csLead: csPause(random.pick([0, 0.5, 1])),
    csLag: csPause(random.pick([0.25, 0.5, 1])),
    csHigh: Math.max(csHigh, csPause(random.pick([1, 2, 8]))),
    byteGap: random.chance(0.5) ? 0 : period * random.spread(0.5, 20),
  };
}

export const samplesPerClock = ({ clocking, analyzer }: Setup) =>
  (clocking.high + clocking.low) / analyzer.samplePeriod;
