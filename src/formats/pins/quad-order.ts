import { levelAt } from '../../signal/search.ts';
import { HIGH, type Signal } from '../../signal/signal.ts';
import { shapeOf } from './commands.ts';
import type { Burst, Traffic } from './traffic.ts';

const MAX_FRAMES = 1024;
const ADDRESS_CLOCKS = 6;
/** The usual clocks between a quad address and its data. */
const WAITS = [4, 6, 8, 10];
const MIN_RUNS = 3;
const CLEAR_LEAD = 4;

/** IO0 to IO3. */
type Lanes = readonly [Signal, Signal, Signal, Signal];

function nibbleAt(traffic: Traffic, frame: Burst, clock: number, lanes: Lanes): number {
  const time = traffic.riseTime(frame, clock);
  return lanes.reduceRight((bits, lane) => 2 * bits + Number(levelAt(lane, time) === HIGH), 0);
}

function addressOf(traffic: Traffic, frame: Burst, lanes: Lanes): number {
  let address = 0;
  for (let clock = 8; clock < 8 + ADDRESS_CLOCKS; clock++)
    address = 16 * address + nibbleAt(traffic, frame, clock, lanes);
  return address;
}

/**
 * Data does not tell IO2 from IO3, but addresses do: a quad I/O read often starts where the one before it ended, and
 * a carry into those two bits comes out right in one order only. Undefined if the reads do not show it.
 */
export function quadOrder(traffic: Traffic, lanes: Lanes): 'as-given' | 'crossed' | undefined {
  const [io0, io1, io2, io3] = lanes;
  const reads: Burst[] = [];
  let frames = 0;
  for (const frame of traffic.framesWhere(io2)) {
    if (++frames > MAX_FRAMES) break;
    if (shapeOf(traffic, frame, io0)?.hasQuadAddress) reads.push(frame);
  }
  const runsOn = (order: Lanes): boolean[] => {
    const addresses = reads.map((frame) => addressOf(traffic, frame, order));
    return reads.map(({ clocks }, i) =>
      WAITS.some((wait) => 2 * (addresses[i + 1] - addresses[i]) === clocks - 8 - ADDRESS_CLOCKS - wait),
    );
  };
  const [asGiven, crossed] = [runsOn(lanes), runsOn([io0, io1, io3, io2])];
  const only = (a: boolean[], b: boolean[]): number => a.filter((runs, i) => runs && !b[i]).length;
  const leads = (a: boolean[], b: boolean[]): boolean =>
    only(a, b) >= Math.max(MIN_RUNS, CLEAR_LEAD * only(b, a));
  if (leads(crossed, asGiven)) return 'crossed';
  return leads(asGiven, crossed) ? 'as-given' : undefined;
}

/** A mode byte that asks for continuous read begins with Ah. No host sends the 6h that crossed lanes make of it. */
export function modeByteOrder(traffic: Traffic, lanes: Lanes): 'as-given' | 'crossed' | undefined {
  const nibbles = traffic.frames
    .filter((frame) => shapeOf(traffic, frame, lanes[0])?.hasQuadAddress)
    .map((frame) => nibbleAt(traffic, frame, 8 + ADDRESS_CLOCKS, lanes));
  if (nibbles.includes(0xa) === nibbles.includes(0x6)) return undefined;
  return nibbles.includes(0xa) ? 'as-given' : 'crossed';
}
