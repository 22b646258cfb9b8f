import type { Analysis } from '../engine/analysis.ts';
import { clocksUpTo } from '../engine/query/clocks.ts';
import { limitsAt } from '../engine/query/limits.ts';
import { commandOf, fieldsOf, transactionAt } from '../engine/query/transactions.ts';
import { effectiveLimit } from '../engine/timing/verdict.ts';
import type { Limit } from '../parts/limits.ts';
import { PARAMETERS, type TimingSymbol } from '../parts/parameters.ts';
import { countUpTo, levelAt } from '../signal/search.ts';
import { HIGH, LOW, type Signal } from '../signal/signal.ts';
import type { Picoseconds, TimeSpan } from '../signal/time.ts';
import type { PinName } from '../signal/trace.ts';
import type { HeldEdge } from './figure.ts';

/** An interval between a held edge and another, with the limit that it has to meet. */
export interface Margin extends TimeSpan {
  readonly symbol: TimingSymbol;
  readonly pins: readonly [from: PinName, to: PinName];
  readonly limit: Limit;
  /** Negative past the limit. */
  readonly margin: Picoseconds;
}

/** A limit, and the other edge of its interval. An edge that does not exist is NaN. */
type Candidate = readonly [symbol: TimingSymbol, pin: PinName, time: Picoseconds];

const DATA_PINS: readonly PinName[] = ['si', 'so', 'wp', 'hold'];

/** The last edge at or before `time` and the first after it, of those that go to `level` if one is given. */
function edgesAround(signal: Signal | undefined, time: Picoseconds, level?: number): [number, number] {
  if (!signal) return [NaN, NaN];
  const next = countUpTo(signal.times, time);
  const seek = (from: number, direction: number): number => {
    let index = from;
    while (level !== undefined && index in signal.times && signal.levels[index] !== level) index += direction;
    return signal.times[index] ?? NaN;
  };
  return [seek(next - 1, -1), seek(next, 1)];
}

/** The pins that carry a bit to the chip at an SCK rise. */
function latchedPins(analysis: Analysis, rise: Picoseconds): readonly PinName[] {
  const index = Number.isNaN(rise) ? null : transactionAt(analysis, rise);
  if (index === null || levelAt(analysis.held, rise) === HIGH) return [];
  const clock = clocksUpTo(analysis, index, rise) - 1;
  const field = fieldsOf(analysis, index).findLast(({ firstClock }) => firstClock <= clock);
  return field?.direction === 'in' ? DATA_PINS.slice(0, field.lanes) : [];
}

function candidatesOf(analysis: Analysis, { pin, level, time, previous, next }: HeldEdge): Candidate[] {
  const { pins } = analysis.trace;
  const [csBefore, csAfter] = pin === 'cs' ? [previous, next] : edgesAround(pins.cs, time);
  // No limit reaches across an edge of CS.
  const near = (other: number): number => (other <= csBefore || other >= csAfter ? NaN : other);
  const [riseBefore, riseAfter] = edgesAround(pins.sck, time, HIGH).map(near);
  const aroundClock = (before: TimingSymbol, after: TimingSymbol): Candidate[] => [
    [before, 'sck', riseBefore],
    [after, 'sck', riseAfter],
  ];
  const isHigh = level === HIGH;
  if (pin === 'cs') {
    const gap: Candidate = ['tCSH', 'cs', isHigh ? next : previous];
    return [gap, ...(isHigh ? aroundClock('tCSLH', 'tCSHS') : aroundClock('tCSHH', 'tCSLS'))];
  }
  const isSelected = levelAt(pins.cs, time) === LOW;
  if (pin === 'sck') {
    const pulses: Candidate[] = [
      [isHigh ? 'tCLKL' : 'tCLKH', 'sck', near(previous)],
      [isHigh ? 'tCLKH' : 'tCLKL', 'sck', near(next)],
    ];
    if (!isHigh) return isSelected ? pulses : [];
    const select: Candidate[] = [
      [isSelected ? 'tCSLS' : 'tCSHS', 'cs', csBefore],
      [isSelected ? 'tCSLH' : 'tCSHH', 'cs', csAfter],
    ];
    const isOutermost = [edgesAround(pins.sck, previous, HIGH)[0], edgesAround(pins.sck, next, HIGH)[1]].map(
      (rise) => Number.isNaN(near(rise)),
    );
    // The analysis may be a move behind, so its own time for this rise tells what is latched.
    const data = latchedPins(analysis, edgesAround(pins.sck, previous || 0, HIGH)[1]).flatMap(
      (name): Candidate[] => {
        const [change, nextChange] = edgesAround(pins[name], time - 1);
        return [
          ['tDS', name, change],
          ['tDH', name, nextChange],
        ];
      },
    );
    return [...(isSelected ? pulses : []), ...select.filter((_, side) => isOutermost[side]), ...data];
  }
  const firstRise = isSelected ? riseAfter : edgesAround(pins.sck, csAfter, HIGH)[1];
  const data: Candidate[] = [
    ['tDH', 'sck', riseBefore],
    ['tDS', 'sck', firstRise],
  ];
  const latched = data.filter(([, , rise]) => latchedPins(analysis, rise).includes(pin));
  if (latched.length > 0 || pin === 'si' || pin === 'so') return latched;
  if (pin === 'hold')
    return !isSelected ? [] : isHigh ? aroundClock('tHLH', 'tHHS') : aroundClock('tHHH', 'tHLS');
  const select = isHigh ? csAfter : csBefore;
  const index =
    isSelected || Number.isNaN(select) ? null : transactionAt(analysis, select + (isHigh ? 1 : -1));
  const guards = index !== null && commandOf(analysis, index)?.action === 'write-status-1';
  return guards ? [[isHigh ? 'tWPS' : 'tWPH', 'cs', select]] : [];
}

/** The tightest limit on each side of a held edge. */
export function marginsOf(analysis: Analysis, edge: HeldEdge): Margin[] {
  const margins = candidatesOf(analysis, edge).flatMap(([symbol, pin, other]): Margin[] => {
    const limit = !Number.isNaN(other) && limitsAt(analysis, Math.max(other, edge.time))[symbol];
    if (!limit) return [];
    const isBefore = other < edge.time || (other === edge.time && PARAMETERS[symbol].pins[0] === pin);
    const [start, end] = isBefore ? [other, edge.time] : [edge.time, other];
    const pins = isBefore ? ([pin, edge.pin] as const) : ([edge.pin, pin] as const);
    return [{ symbol, pins, limit, start, end, margin: end - start - effectiveLimit(limit) }];
  });
  margins.sort((a, b) => a.margin - b.margin);
  const isEarlier = ({ start }: Margin): boolean => start < edge.time;
  return margins.filter(
    (each, i) => margins.findIndex((other) => isEarlier(other) === isEarlier(each)) === i,
  );
}
