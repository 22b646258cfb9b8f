import type { FuzzyByte } from '../../signal/byte.ts';
import { countUpTo, levelAt } from '../../signal/search.ts';
import { HIGH, UNKNOWN } from '../../signal/signal.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { type DataPin, LANE_PINS } from '../../signal/trace.ts';
import { type Bit, bitAt, placed } from '../bit.ts';
import { judgeInterval } from '../verdict.ts';
import { type Beat, beatLength, timeOfBeat } from './beats.ts';
import { limitsAt } from './limits.ts';
import { bitsPerClock, type Field } from './transactions.ts';

/** The pins of a field, highest bit first. */
export function pinsOf({ lanes, direction }: Field): readonly DataPin[] {
  if (lanes === 1) return [direction === 'out' ? 'so' : 'si'];
  return LANE_PINS.slice(0, lanes).reverse();
}

/** The moment whose level a beat takes. A change at the edge itself counts only where an analyzer shows a rise. */
export function readTimeOf(beat: Beat): Picoseconds {
  return timeOfBeat(beat) - (beat.field.dtr || beat.analysis.trace.resolution.ps === 0 ? 1 : 0);
}

/** The limit that a pin breaks at a beat, with the time that it has in place of it. */
export function brokenWindow(
  beat: Beat,
  pin: DataPin,
): { symbol: 'tDS' | 'tDH'; ps: Picoseconds } | undefined {
  const { trace } = beat.analysis;
  const times = trace.pins[pin]?.times;
  if (!times) return undefined;
  const edge = timeOfBeat(beat);
  const limits = limitsAt(beat.analysis, edge);
  const next = countUpTo(times, readTimeOf(beat));
  const windows = [
    { symbol: 'tDS', ps: edge - (times[next - 1] ?? -Infinity) },
    { symbol: 'tDH', ps: (times[next] ?? Infinity) - edge },
  ] as const;
  return windows.find(({ symbol, ps }) => {
    const limit = limits[symbol];
    return limit && judgeInterval('min', limit.ps, ps, trace.resolution.ps) === 'fail';
  });
}

/** Only SI and SO at the rises are kept as latched. The others are read off their pins. */
export function latchedBit(beat: Beat, pin: DataPin): Bit {
  const { analysis, transaction, field, clock } = beat;
  const { transactions, trace } = analysis;
  if ((pin === 'si' || pin === 'so') && clock % 1 === 0)
    return bitAt(transactions[pin][transactions.firstGroup[transaction] + (clock >>> 3)], 7 - (clock & 7));
  const signal = trace.pins[pin];
  const level = signal ? levelAt(signal, readTimeOf(beat)) : UNKNOWN;
  return level > HIGH || (field.direction === 'in' && brokenWindow(beat, pin)) ? UNKNOWN : (level as Bit);
}

/** The first `count` bits of one of a field's bytes, as the pins carried them. */
export function bitsOfByte(at: Omit<Beat, 'clock'>, index: number, count = 8): Bit[] {
  const { field } = at;
  const first = field.firstClock + (8 * index) / bitsPerClock(field);
  return Array.from({ length: count / field.lanes }, (_, i) =>
    pinsOf(field).map((pin) => latchedBit({ ...at, clock: first + i * beatLength(field) }, pin)),
  ).flat();
}

export function latchedByte(at: Omit<Beat, 'clock'>, index: number): FuzzyByte {
  return bitsOfByte(at, index).reduce<number>((byte, bit, i) => byte | placed(bit, 7 - i), 0);
}
