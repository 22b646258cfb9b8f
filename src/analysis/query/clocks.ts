import { layoutOf } from '../../parts/layout.ts';
import type { Command } from '../../parts/part.ts';
import { countUpTo, levelAt } from '../../signal/search.ts';
import { HIGH } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { type Analysis, FrameFlag } from '../analysis.ts';

/** What the clock queries need of an analysis. */
export type Clocked = Pick<Analysis, 'trace' | 'held' | 'transactions'>;

/** Whether SCK edge `edge` is a rise. X and Z between two levels hide no edge and add none. */
function isRise({ trace }: Clocked, edge: number): boolean {
  const { levels, initial } = trace.pins.sck;
  if (levels[edge] !== HIGH) return false;
  let before = edge - 1;
  while (before >= 0 && levels[before] > HIGH) before--;
  return (before < 0 ? initial : levels[before]) !== HIGH;
}

/** The index among SCK's edges of a transaction's counted rise number `clock`, from 0. A half more is the fall after it. */
export function clockEdge(analysis: Clocked, transaction: number, clock: number): number {
  const { groupEdge, firstGroup } = analysis.transactions;
  const { times } = analysis.trace.pins.sck;
  let edge = groupEdge[firstGroup[transaction] + (clock >>> 3)];
  for (let left = clock & 7; left > 0 && edge < times.length - 1;) {
    edge++;
    if (isRise(analysis, edge) && levelAt(analysis.held, times[edge]) !== HIGH) left--;
  }
  return clock % 1 === 0 ? edge : Math.min(edge + 1, times.length - 1);
}

/** The time of that edge. */
export function clockTime(analysis: Clocked, transaction: number, clock: number): Picoseconds {
  return analysis.trace.pins.sck.times[clockEdge(analysis, transaction, clock)];
}

/** How many of a transaction's counted rises lie at or before `time`. */
export function clocksUpTo(analysis: Clocked, transaction: number, time: Picoseconds): number {
  const { groupEdge, firstGroup, clocks } = analysis.transactions;
  const lastEdge = countUpTo(analysis.trace.pins.sck.times, time) - 1;
  const first = firstGroup[transaction];
  const groups = countUpTo(groupEdge, lastEdge, first, firstGroup[transaction + 1]) - first;
  let count = Math.max(0, groups - 1) * 8;
  while (count < clocks[transaction] && clockEdge(analysis, transaction, count) <= lastEdge) count++;
  return count;
}

/** Whether the chip latches bits on the fall after this clock's rise. */
function latchesOnFall({ transactions }: Clocked, transaction: number, clock: number): boolean {
  const command = transactions.forms[transactions.form[transaction]] as Command | undefined;
  if (!command?.dtr) return false;
  const { address, dummy } = layoutOf(
    command,
    transactions.flags[transaction] & FrameFlag.NoOpcode ? 0 : undefined,
  );
  return clock >= address && clock < dummy;
}

/**
 * Where the bit cell of a clock begins: at the SCK fall before its rise, or at the CS fall when there is none.
 * A fall that latches bits belongs to the cell before, which then ends in the middle of the low time.
 * With the transaction's clock count as `clock`, where the last cell ends.
 */
export function cellStart(analysis: Clocked, transaction: number, clock: number): Picoseconds {
  const { start, end, clocks } = analysis.transactions;
  const { times } = analysis.trace.pins.sck;
  if (clocks[transaction] === 0) return start[transaction];
  if (clock < clocks[transaction]) {
    const edge = clockEdge(analysis, transaction, clock);
    if (clock % 1 === 0 && latchesOnFall(analysis, transaction, clock - 1))
      return Math.round((times[edge - 1] + times[edge]) / 2);
    return Math.max(start[transaction], edge > 0 ? times[edge - 1] : -Infinity);
  }
  const after = clockEdge(analysis, transaction, clocks[transaction] - 1) + 1;
  return Math.min(end[transaction], after < times.length ? times[after] : Infinity);
}
