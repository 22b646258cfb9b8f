import { type Analysis, FrameFlag } from '../../analysis/analysis.ts';
import { type Beat, beatLength, timeOfBeat } from '../../analysis/query/beats.ts';
import { latchedBit, pinsOf, readTimeOf } from '../../analysis/query/latched-bits.ts';
import { cellStart, clockTime } from '../../analysis/query/clocks.ts';
import { limitsIn } from '../../analysis/query/limits.ts';
import type { Field } from '../../analysis/query/transactions.ts';
import type { Limits } from '../../parts/limits.ts';
import { countUpTo, levelAt } from '../../signal/search.ts';
import { HIGH, type Signal } from '../../signal/signal.ts';
import type { DataPin } from '../../signal/trace.ts';
import { clamp } from '../clamp.ts';
import { forEachSpan } from '../clusters.ts';
import { type Figure, laneBox } from '../figure.ts';
import { LANE_NAMES } from '../layout.ts';
import { FONTS, run, textWidth } from '../text.ts';

/** Pixels that a clock needs for its bit values, and for the guide from its rise to the data. */
const MIN_CELL_WIDTH = 11;
const MIN_GUIDE_WIDTH = 44;
/** Pixels that the setup and hold windows need together, and for their names. */
const MIN_WINDOW_WIDTH = 7;
const MIN_NAMED_WIDTH = 28;
const MIN_NAMED_HEIGHT = 20;
/** From the middle of a digit to an edge. */
const DIGIT_CLEARANCE = 6;
/** In a narrower clock, a digit that moved would crowd out its neighbour. */
const MIN_SHIFT_WIDTH = 15;
const TWO_DIGITS = textWidth('00', FONTS.tiny);

/** Clocks that the chip has no use for may mean something on either pin. Dummy clocks carry nothing. */
function pinsWithBits(field: Field): readonly DataPin[] {
  if (field.kind === 'extra') return field.lanes === 1 ? ['si', 'so'] : pinsOf(field);
  return field.direction === 'none' ? [] : pinsOf(field);
}

/** The time to the nearer of the neighbouring rises. A clock's cell is no measure, as it may take in a pause. */
function periodAt(analysis: Analysis, transaction: number, clock: number): number {
  const rise = clockTime(analysis, transaction, clock);
  const neighbours = [clock - 1, clock + 1].filter(
    (each) => each >= 0 && each < analysis.transactions.clocks[transaction],
  );
  return Math.min(...neighbours.map((each) => Math.abs(clockTime(analysis, transaction, each) - rise)));
}

/** Shades the time around a rise in which the pin must be steady. */
function drawWindows({ layout, scene, viewport }: Figure, limits: Limits, pin: DataPin, rise: number): void {
  const { low } = layout.lanes[pin];
  const roomBelow = layout.lanes[LANE_NAMES[LANE_NAMES.indexOf(pin) + 1]].high - low;
  const setup = limits.tDS?.ps ?? 0;
  const hold = limits.tDH?.ps ?? 0;
  if (setup + hold < MIN_WINDOW_WIDTH * viewport.scale) return;
  const hasNames = roomBelow >= MIN_NAMED_HEIGHT && setup + hold >= MIN_NAMED_WIDTH * viewport.scale;
  for (const [name, start, end, ink] of [
    ['setup', rise - setup, rise, 'accent'],
    ['hold', rise, rise + hold, 'opcode'],
  ] as const) {
    if (start === end) continue;
    const box = laneBox(viewport, start, end, layout.lanes[pin]);
    scene.rect('backdrop', box, { ink, opacity: 0.14 });
    if (!hasNames || box.width === 0) continue;
    // Each name starts at the rise, and may run past the far side of its window.
    const x = viewport.clampedX(rise);
    const [left, right] = name === 'setup' ? [layout.left, x - 2] : [x + 2, layout.right];
    scene.labelWithin([[run(name, FONTS.tiny, ink)]], left, right, low + 10, { centre: x });
  }
}

/** The x nearest to `wanted` at which a digit lies within the level that a beat latched, if that is wide enough. */
function clearOfEdges(
  { viewport }: Figure,
  { times }: Signal,
  beat: Beat,
  wanted: number,
): number | undefined {
  const next = countUpTo(times, readTimeOf(beat));
  const left = viewport.x(times[next - 1] ?? -Infinity) + DIGIT_CLEARANCE;
  const right = viewport.x(times[next] ?? Infinity) - DIGIT_CLEARANCE;
  return left <= right ? clamp(wanted, left, right) : undefined;
}

function drawBit(figure: Figure, beat: Beat, pin: DataPin, x: number): void {
  const { analysis, layout, scene } = figure;
  const level = latchedBit(beat, pin);
  const { middle, high } = layout.lanes[pin];
  // Clear of the threshold line.
  const y = analysis.trace.analog?.[pin] ? (middle + high) / 2 : middle;
  // An X lies on the red of a broken window, where red would be too faint.
  const bit = level > HIGH ? run('X', FONTS.strongCode) : run(`${level}`, FONTS.code, 'muted');
  const left = x - textWidth(bit.text, bit.font) / 2;
  if (left >= layout.left) scene.label([bit], left, y);
}

/** `room` is the pixels to the next beat. */
function drawBeat(figure: Figure, beat: Beat, room: number): void {
  const { analysis, layout, scene, viewport } = figure;
  const { field } = beat;
  const x = viewport.x(timeOfBeat(beat));
  const hasGuide = room >= MIN_GUIDE_WIDTH;
  for (const pin of pinsWithBits(field)) {
    const signal = analysis.trace.pins[pin];
    // An output that is X or Z shows as such already, and is no fault of this clock.
    if (!signal || (field.direction !== 'in' && levelAt(signal, readTimeOf(beat)) > HIGH)) continue;
    if (hasGuide) {
      const guide = [x, layout.lanes.sck.low, x, layout.lanes[pin].low];
      scene.line('backdrop', guide, { ink: 'muted', opacity: 0.4, dashed: true });
    }
    // At double rate, the edge that reads a reply's bit also ends it, and the bit may be valid only briefly.
    const isEnding = field.dtr && field.direction === 'out';
    const wanted = isEnding ? x - 8 : hasGuide ? x + 8 : x;
    const clear =
      isEnding || room >= MIN_SHIFT_WIDTH ? clearOfEdges(figure, signal, beat, wanted) : undefined;
    if (clear !== undefined || !isEnding) drawBit(figure, beat, pin, clear ?? wanted);
  }
}

/** Numbers the clocks of a field from 1, as a scenario does, and shows what was latched at each. */
export function drawBits(figure: Figure, transaction: number, field: Field): void {
  const { analysis, layout, scene, viewport } = figure;
  const limits = field.kind === 'opcode' ? analysis.limits : limitsIn(analysis, transaction);
  const isCountKnown = !(analysis.transactions.flags[transaction] & FrameFlag.CutAtStart);
  const startOf = (index: number): number => cellStart(analysis, transaction, field.firstClock + index);
  const endOf = (index: number): number => startOf(index + 1);

  forEachSpan({ count: field.clockCount, startOf, endOf }, viewport, MIN_CELL_WIDTH, (index) => {
    const clock = field.firstClock + index;
    const room = periodAt(analysis, transaction, clock) / viewport.scale;
    const rise = clockTime(analysis, transaction, clock);
    const number = run(String(clock + 1), FONTS.tiny, clock % 8 === 0 ? 'text' : 'muted');
    const width = textWidth(number.text, number.font);
    const isNumbered = clock % 8 === 0 ? room >= MIN_CELL_WIDTH : Math.max(width, TWO_DIGITS) + 4 <= room;
    if (isCountKnown && isNumbered && viewport.shows(rise))
      scene.label([number], viewport.x(rise) - width / 2, layout.lanes.sck.high - 7);

    const beatRoom = room * beatLength(field);
    for (let at = clock; at < clock + 1; at += beatLength(field)) {
      const beat = { analysis, transaction, field, clock: at };
      const time = timeOfBeat(beat);
      if (time > analysis.transactions.end[transaction]) return;
      if (field.direction === 'in') for (const pin of pinsOf(field)) drawWindows(figure, limits, pin, time);
      if (viewport.shows(time) && beatRoom >= MIN_CELL_WIDTH) drawBeat(figure, beat, beatRoom);
    }
  });
}
