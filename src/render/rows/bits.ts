import { FrameFlag } from '../../engine/analysis.ts';
import { cellStart, clockTime } from '../../engine/query/clocks.ts';
import type { Field } from '../../engine/query/transactions.ts';
import { levelAt } from '../../signal/search.ts';
import { FLOATING } from '../../signal/signal.ts';
import { forEachSpan } from '../clusters.ts';
import { boxOf, type Figure } from '../figure.ts';
import { FONTS, run, textWidth } from '../text.ts';

/** Pixels that a clock needs for its bit values, and for the guide from its rise to the data. */
const MIN_CELL_WIDTH = 11;
const MIN_GUIDE_WIDTH = 44;
const MIN_WINDOW_WIDTH = 7;

type DataPin = 'si' | 'so';

function pinsOf({ kind, lanes, direction }: Field): DataPin[] {
  if (kind === 'extra' || lanes > 1) return ['si', 'so'];
  return direction === 'none' ? [] : [direction === 'in' ? 'si' : 'so'];
}

/** Shades the time around a rise in which the pin must be steady. */
function drawWindows({ analysis, layout, scene, viewport }: Figure, pin: DataPin, rise: number): void {
  const { high, low, bottom } = layout.lanes[pin];
  const setup = analysis.limits.tDS?.ps ?? 0;
  const hold = analysis.limits.tDH?.ps ?? 0;
  if (setup + hold < MIN_WINDOW_WIDTH * viewport.scale) return;
  for (const [name, start, end, ink] of [
    ['setup', rise - setup, rise, 'accent'],
    ['hold', rise, rise + hold, 'opcode'],
  ] as const) {
    if (start === end) continue;
    const box = boxOf(viewport, start, end, high - 3, low + 3);
    scene.rect('backdrop', box, { ink, opacity: 0.14 });
    if (bottom - low < 5) continue;
    scene.labelWithin([[run(name, FONTS.tiny, ink)]], box.x, box.x + box.width, low + 10);
  }
}

function drawBit(figure: Figure, transaction: number, clock: number, pin: DataPin, x: number): void {
  const { analysis, layout, scene } = figure;
  const byte = analysis.transactions[pin][analysis.transactions.firstGroup[transaction] + (clock >>> 3)];
  const mask = 0x80 >>> (clock & 7);
  const { middle } = layout.lanes[pin];
  const isUnknown = (byte >>> 8) & mask;
  const bit = isUnknown
    ? run('X', FONTS.strongCode, 'error')
    : run(byte & mask ? '1' : '0', FONTS.code, 'muted');
  const left = x - textWidth(bit.text, bit.font) / 2;
  if (left >= layout.left) scene.label([bit], left, middle);
}

/** Numbers the clocks of a field from 0, as a datasheet does, and shows what was latched at each. */
export function drawBits(figure: Figure, transaction: number, field: Field): void {
  const { analysis, layout, scene, viewport } = figure;
  const { sck } = layout.lanes;
  const isCountKnown = !(analysis.transactions.flags[transaction] & FrameFlag.CutAtStart);
  const startOf = (index: number): number => cellStart(analysis, transaction, field.firstClock + index);
  const endOf = (index: number): number => startOf(index + 1);

  forEachSpan({ count: field.clockCount, startOf, endOf }, viewport, MIN_CELL_WIDTH, (index) => {
    const clock = field.firstClock + index;
    const rise = clockTime(analysis, transaction, clock);
    if (field.direction === 'in') for (const pin of pinsOf(field)) drawWindows(figure, pin, rise);
    if (!viewport.shows(rise)) return;
    const x = viewport.x(rise);
    // A cell may take in a pause before its rise, so the time after the rise is the better measure of room.
    const room = Math.min(endOf(index) - startOf(index), 4 * (endOf(index) - rise)) / viewport.scale;
    if (room < MIN_CELL_WIDTH) return;
    const hasGuide = room >= MIN_GUIDE_WIDTH;

    const number = run(String(clock), FONTS.tiny, clock % 8 === 0 ? 'text' : 'muted');
    const width = textWidth(number.text, number.font);
    if (isCountKnown && (clock % 8 === 0 || width + 4 <= room))
      scene.label([number], x - width / 2, sck.high - 7);

    for (const pin of pinsOf(field)) {
      const signal = analysis.trace.pins[pin];
      if (!signal || (field.direction !== 'in' && levelAt(signal, rise) === FLOATING)) continue;
      if (hasGuide) {
        const guide = [x, sck.low, x, layout.lanes[pin].low];
        scene.line('backdrop', guide, { ink: 'muted', opacity: 0.4, dashed: true });
      }
      drawBit(figure, transaction, clock, pin, hasGuide ? x + 8 : x);
    }
  });
}
