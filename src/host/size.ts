import { formatCount } from '../signal/count.ts';
import { type Picoseconds, SECOND } from '../signal/time.ts';
import { failAt, type Place } from './scenario-error.ts';
import { type Frame, preloadOf, type Statement } from './scenario.ts';

/** Enough to read a whole 1 MiB chip. */
export const MAX_CLOCKS = 10_000_000;
const MAX_STEPS = 500_000;
/** In all, wherever in the chip they go. */
const MAX_PRELOADED = 2 ** 26;
/** A number holds whole picoseconds exactly for just over this long. */
const MAX_TIME = 9000 * SECOND;

export function checkTime(time: Picoseconds, place: Place): void {
  if (time > MAX_TIME) failAt(place, 'This takes the scenario past the time limit of 2.5 hours.');
}

function checkCount(total: number, limit: number, unit: string, place: Place): void {
  if (total <= limit) return;
  failAt(
    place,
    `This takes the scenario to ${formatCount(total)} ${unit}. The limit is ${formatCount(limit)}.`,
  );
}

export function checkPreloaded(bytes: number, place: Place): void {
  checkCount(bytes, MAX_PRELOADED, 'preloaded bytes', place);
}

function pulsesOf(frame: Frame): number {
  return frame.interruptions.reduce((sum, { pulses }) => sum + pulses, frame.clocks);
}

/** Counts what a scenario will generate, so that one which is too large is refused before the work is done. */
export class SizeGuard {
  private clocks = 0;
  private steps = 0;
  private preloaded = 0;
  private waited: Picoseconds = 0;

  /** `outerRepeat` takes the blame for everything inside it. */
  addStatements(statements: readonly Statement[], times = 1, outerRepeat?: Place): void {
    for (const statement of statements) {
      const place = outerRepeat ?? statement.place;
      const clocks = statement.kind === 'frame' ? pulsesOf(statement.frame) : 0;
      if (statement.kind === 'repeat') {
        this.add(0, times * statement.count, place);
        this.addStatements(statement.body, times * statement.count, place);
      } else {
        this.add(times * clocks, times, place);
      }
      if (statement.kind === 'wait') checkTime((this.waited += times * statement.time), place);
      const preload = preloadOf(statement);
      if (preload) checkPreloaded((this.preloaded += times * preload.bytes.length), place);
    }
  }

  add(clocks: number, steps: number, place: Place): void {
    this.checkRoom(clocks, steps, place);
    this.clocks += clocks;
    this.steps += steps;
  }

  checkRoom(clocks: number, steps: number, place: Place): void {
    checkCount(this.clocks + clocks, MAX_CLOCKS, 'clocks', place);
    checkCount(this.steps + steps, MAX_STEPS, 'lines run', place);
  }
}
