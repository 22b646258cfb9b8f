import { HIGH, type Level, LOW } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { PinName } from '../../signal/trace.ts';
import type { Frame } from '../scenario.ts';
import type { Timing } from '../settings.ts';

/** A change of a pin, with the clock that a move names it by. */
export interface NamedEdge {
  readonly pin: PinName;
  readonly clock: number;
  readonly time: Picoseconds;
  readonly level: Level;
}

/** When everything that follows the clock happens in one frame. */
export interface ClockPlan {
  /** By clock number. Entry 0 is where a clock before the first would have risen. */
  readonly rises: Float64Array;
  /** The fall after each of those rises. */
  readonly falls: Float64Array;
  /** The rises inside each hold, by the clock that the hold follows. */
  readonly heldRises: ReadonlyMap<number, Float64Array>;
  /** HOLD and WP, in time order. */
  readonly controlEdges: readonly NamedEdge[];
  /** The last rise of SCK, held or not. */
  readonly lastRise: Picoseconds;
  /** Where cs-hold counts from: the last rise, or the end of a hold that follows it. */
  readonly end: Picoseconds;
}

export function planClock(frame: Frame, timing: Timing, firstRise: Picoseconds): ClockPlan {
  const { period, high, low } = timing;
  const rises = new Float64Array(frame.clocks + 1);
  const falls = new Float64Array(frame.clocks + 1);
  const heldRises = new Map<number, Float64Array>();
  const controlEdges: NamedEdge[] = [];
  const midHigh = Math.floor(high / 2);

  // Every time comes from a slot's index, so that rounding never adds up.
  let origin = firstRise;
  let slot = -1;
  let planned = 0;
  const planThrough = (last: number): void => {
    for (let clock = planned, index = slot; clock <= last; clock++, index++) {
      rises[clock] = origin + Math.round(index * period);
      falls[clock] = rises[clock] + high;
    }
    slot += last + 1 - planned;
    planned = last + 1;
  };
  const slotAhead = (count: number): Picoseconds => origin + Math.round((slot + count) * period);

  let end = firstRise;
  for (const { clock, during, held, time, pulses } of frame.interruptions) {
    planThrough(clock);
    if (held) {
      // With SCK low, each HOLD edge takes the place of a rise, a whole period from the rises around it.
      const firstPulse = during ? 0 : 1;
      const pulseRises = Float64Array.from({ length: pulses }, (_, i) => slotAhead(firstPulse + i));
      const start = during ? rises[clock] + midHigh : slotAhead(0);
      const stop =
        pulses === 0 ? start + time : during ? pulseRises[pulses - 1] + midHigh : slotAhead(pulses + 1);
      controlEdges.push(
        { pin: 'hold', clock, time: start, level: LOW },
        { pin: 'hold', clock, time: stop, level: HIGH },
      );
      heldRises.set(clock, pulseRises);
      slot += pulses === 0 ? 1 : pulses + 2 * firstPulse;
      end = stop;
    } else if (timing.idlesHigh) {
      falls[clock] += time;
    }
    origin += time;
  }
  planThrough(frame.clocks);

  for (const { pin, clock, during, level } of frame.changes) {
    const time = during ? rises[clock] + midHigh : falls[clock] + Math.floor(low / 2);
    controlEdges.push({ pin, clock, time, level });
  }
  controlEdges.sort((a, b) => a.time - b.time);
  const lastRise = heldRises.get(frame.clocks)?.at(-1) ?? rises[frame.clocks];
  return { rises, falls, heldRises, controlEdges, lastRise, end: Math.max(end, lastRise) };
}
