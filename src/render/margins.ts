import type { Analysis } from '../analysis/analysis.ts';
import { pinsOf } from '../analysis/query/latched-bits.ts';
import { latestBeat, timeOfBeat } from '../analysis/query/beats.ts';
import { limitsAt } from '../analysis/query/limits.ts';
import { commandOf, transactionAt } from '../analysis/query/transactions.ts';
import { effectiveLimit } from '../analysis/verdict.ts';
import type { Limit } from '../parts/limits.ts';
import { PARAMETERS, type TimingSymbol } from '../parts/parameters.ts';
import { countUpTo, levelAt } from '../signal/search.ts';
import { HIGH, LOW, type Signal } from '../signal/signal.ts';
import type { Picoseconds, TimeSpan } from '../signal/time.ts';
import type { PinName } from '../signal/trace.ts';
import type { HeldEdge } from './figure.ts';

/** An interval between a held edge and another, with the limit that it has to meet. */
interface Margin extends TimeSpan {
  readonly symbol: TimingSymbol;
  readonly pins: readonly [from: PinName, to: PinName];
  readonly limit: Limit;
  /** Negative past the limit. */
  readonly margin: Picoseconds;
}

/** A limit, and the other edge of its interval. An edge that does not exist is NaN. */
type Candidate = readonly [symbol: TimingSymbol, pin: PinName, time: Picoseconds];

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

/** The pins that carry a bit to the chip at an SCK edge. */
function latchedPins(analysis: Analysis, edge: Picoseconds): readonly PinName[] {
  const index = Number.isNaN(edge) ? null : transactionAt(analysis, edge);
  const beat = index === null ? undefined : latestBeat(analysis, index, edge);
  return beat?.field.direction === 'in' && timeOfBeat(beat) === edge ? pinsOf(beat.field) : [];
}

/** Where a held edge lies among those of CS and SCK. */
interface Surroundings {
  readonly analysis: Analysis;
  readonly isSelected: boolean;
  readonly csBefore: Picoseconds;
  readonly csAfter: Picoseconds;
  readonly riseBefore: Picoseconds;
  readonly riseAfter: Picoseconds;
  /** The time itself, or NaN if an edge of CS lies between, since no limit reaches across one. */
  readonly near: (time: Picoseconds) => Picoseconds;
}

function surroundingsOf(analysis: Analysis, { pin, time, previous, next }: HeldEdge): Surroundings {
  const { cs, sck } = analysis.trace.pins;
  const [csBefore, csAfter] = pin === 'cs' ? [previous, next] : edgesAround(cs, time);
  const near = (other: Picoseconds): Picoseconds => (other <= csBefore || other >= csAfter ? NaN : other);
  const [riseBefore, riseAfter] = edgesAround(sck, time, HIGH).map(near);
  return { analysis, isSelected: levelAt(cs, time) === LOW, csBefore, csAfter, riseBefore, riseAfter, near };
}

function aroundClock(around: Surroundings, before: TimingSymbol, after: TimingSymbol): Candidate[] {
  return [
    [before, 'sck', around.riseBefore],
    [after, 'sck', around.riseAfter],
  ];
}

function csCandidates({ level, previous, next }: HeldEdge, around: Surroundings): Candidate[] {
  return level === HIGH
    ? [['tCSH', 'cs', next], ...aroundClock(around, 'tCSLH', 'tCSHS')]
    : [['tCSH', 'cs', previous], ...aroundClock(around, 'tCSHH', 'tCSLS')];
}

function sckCandidates({ level, time, previous, next }: HeldEdge, around: Surroundings): Candidate[] {
  const { analysis, isSelected, csBefore, csAfter, near } = around;
  const { pins } = analysis.trace;
  const isRise = level === HIGH;
  const pulses: Candidate[] = isSelected
    ? [
        [isRise ? 'tCLKL' : 'tCLKH', 'sck', near(previous)],
        [isRise ? 'tCLKH' : 'tCLKL', 'sck', near(next)],
      ]
    : [];
  // The analysis may be a move behind, so its own time for this edge tells what is latched.
  const analysed = edgesAround(pins.sck, previous || 0, level)[1];
  const data = latchedPins(analysis, analysed).flatMap((name): Candidate[] => {
    const [change, nextChange] = edgesAround(pins[name], time - 1);
    return [
      ['tDS', name, change],
      ['tDH', name, nextChange],
    ];
  });
  if (!isRise) return [...pulses, ...data];
  const select: Candidate[] = [
    [isSelected ? 'tCSLS' : 'tCSHS', 'cs', csBefore],
    [isSelected ? 'tCSLH' : 'tCSHH', 'cs', csAfter],
  ];
  const neighbours = [edgesAround(pins.sck, previous, HIGH)[0], edgesAround(pins.sck, next, HIGH)[1]];
  const outermost = select.filter((_, side) => Number.isNaN(near(neighbours[side])));
  return [...pulses, ...outermost, ...data];
}

function dataCandidates({ pin, time }: HeldEdge, around: Surroundings): Candidate[] {
  const { analysis, isSelected, csAfter, riseBefore, riseAfter } = around;
  const nextRise = isSelected ? riseAfter : edgesAround(analysis.trace.pins.sck, csAfter, HIGH)[1];
  const [fallBefore, fallAfter] = edgesAround(analysis.trace.pins.sck, time, LOW).map(around.near);
  const all: Candidate[] = [
    ['tDH', 'sck', riseBefore],
    ['tDH', 'sck', fallBefore],
    ['tDS', 'sck', nextRise],
    ['tDS', 'sck', fallAfter],
  ];
  return all.filter(([, , edge]) => latchedPins(analysis, edge).includes(pin));
}

function holdCandidates({ level }: HeldEdge, around: Surroundings): Candidate[] {
  if (!around.isSelected) return [];
  return level === HIGH ? aroundClock(around, 'tHLH', 'tHHS') : aroundClock(around, 'tHHH', 'tHLS');
}

/** WP is timed only against the frame of a status write. */
function wpCandidates({ level }: HeldEdge, around: Surroundings): Candidate[] {
  const { analysis, isSelected, csBefore, csAfter } = around;
  const isRise = level === HIGH;
  const select = isRise ? csAfter : csBefore;
  if (isSelected || Number.isNaN(select)) return [];
  const index = transactionAt(analysis, select + (isRise ? 1 : -1));
  const guards = index !== null && commandOf(analysis, index)?.action === 'write-status-1';
  return guards ? [[isRise ? 'tWPS' : 'tWPH', 'cs', select]] : [];
}

function candidatesOf(analysis: Analysis, edge: HeldEdge): Candidate[] {
  const { pin } = edge;
  const around = surroundingsOf(analysis, edge);
  if (pin === 'cs') return csCandidates(edge, around);
  if (pin === 'sck') return sckCandidates(edge, around);
  // HOLD and WP are data pins too, in a quad field.
  const asData = dataCandidates(edge, around);
  if (asData.length > 0 || pin === 'si' || pin === 'so') return asData;
  return pin === 'hold' ? holdCandidates(edge, around) : wpCandidates(edge, around);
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
