// A stretch is a number of clocks in a row that nothing interrupts, so that they can be taken together.
import { HIGH, LOW } from '../../../signal/signal.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import type { Wires } from './wires.ts';

/** How many clean clocks, up to `most`, run on from the rise at `first` before CS or HOLD moves. */
export function cleanClocks({ sck, cs, hold, isClockTwoState }: Wires, first: number, most: number): number {
  const { times, levels } = sck;
  const control = Math.min(cs.next, hold.next);
  const last = Math.min(first + 2 * most - 2, times.length - 1);
  let edge = first + 2;
  while (isClockTwoState && edge + 14 <= last && times[edge + 14] < control) edge += 16;
  while (edge <= last && times[edge] < control && levels[edge - 1] === LOW && levels[edge] === HIGH)
    edge += 2;
  return (edge - first) >> 1;
}

/** The time from each of these edges to the next but one, or NaN if that varies. */
export function steadyPeriodOf(edges: Float64Array, first: number, end: number): Picoseconds {
  const period = edges[first + 2] - edges[first];
  let edge = first + 3;
  while (edge < end && edges[edge] - edges[edge - 2] === period) edge++;
  return edge < end ? NaN : period;
}
