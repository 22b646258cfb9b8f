import type { Analysis } from '../../analysis/analysis.ts';
import { cellStart } from '../../analysis/query/clocks.ts';
import { latchedByte } from '../../analysis/query/latched-bits.ts';
import { bitsPerClock, type Field, type Transaction } from '../../analysis/query/transactions.ts';
import { type FuzzyByte, isKnown } from '../../signal/byte.ts';
import { plural } from '../../signal/count.ts';
import { forEachSpan } from '../clusters.ts';
import { boxOf, type Figure } from '../figure.ts';
import type { Row } from '../layout.ts';
import type { Ink } from '../palette.ts';
import { characterOf, FONTS, hexOf, type Label, run } from '../text.ts';

const MIN_BYTE_WIDTH = 17;
const POINT = 3;

/** The bytes of one field on one row. */
interface ByteRun {
  readonly pin: 'si' | 'so';
  readonly whole: number;
  readonly byteAt: (index: number) => FuzzyByte;
  /** The other pin's bytes are on the wire too, but nobody reads them. */
  readonly isRead: boolean;
}

function byteRuns(analysis: Analysis, transaction: Transaction, field: Field): ByteRun[] {
  const pin = field.direction === 'out' ? 'so' : 'si';
  const whole = (field.clockCount * bitsPerClock(field)) >>> 3;
  if (bitsPerClock(field) === 1 && field.firstClock % 8 === 0) {
    return (['si', 'so'] as const).map((each) => ({
      pin: each,
      whole,
      byteAt: (index) => transaction[each][field.firstClock / 8 + index],
      isRead: field.kind === 'extra' || (field.direction !== 'none' && each === pin),
    }));
  }
  if (field.kind === 'dummy') return [];
  const at = { analysis, transaction: transaction.index, field };
  const byteAt = (index: number): FuzzyByte =>
    field.kind === 'data' ? transaction.data[index] : latchedByte(at, index);
  return [{ pin, whole, byteAt, isRead: true }];
}

function byteLabels(byte: FuzzyByte, ink: Ink, asText: boolean): Label[] {
  const hex = run(hexOf(byte), FONTS.code, ink);
  const character = asText && characterOf(byte);
  return character ? [[hex, run(` '${character}'`, FONTS.code, 'muted')], [hex]] : [[hex]];
}

/** A datasheet's bus cell: pointed where it begins and ends, and open where the view cuts it. */
function drawCell(
  { scene, viewport }: Figure,
  start: number,
  end: number,
  row: Row,
  ink: Ink,
  opacity: number,
): void {
  const [from, to] = [viewport.clampedX(start), viewport.clampedX(end)];
  const point = Math.min(POINT, (to - from) / 2);
  for (const y of [row.top + 2, row.bottom - 2]) {
    const opening = start < viewport.start ? [from, y] : [from, row.middle, from + point, y];
    const closing = end > viewport.end ? [to, y] : [to - point, y, to, row.middle];
    scene.line('signals', [...opening, ...closing], { ink, opacity });
  }
}

export function drawBytes(figure: Figure, transaction: Transaction, field: Field, ink: Ink): void {
  const { analysis, layout, scene, viewport } = figure;
  const clocksPerByte = 8 / bitsPerClock(field);
  const lastClock = field.firstClock + field.clockCount;
  const startOf = (index: number): number =>
    cellStart(analysis, transaction.index, Math.min(lastClock, field.firstClock + index * clocksPerByte));
  const endOf = (index: number): number => startOf(index + 1);
  const spareBits = (field.clockCount % clocksPerByte) * bitsPerClock(field);

  for (const { pin, whole, byteAt, isRead } of byteRuns(analysis, transaction, field)) {
    const row = layout.bytes[pin];
    const drawByte = (index: number): void => {
      const isWhole = index < whole;
      if (!isRead && !isKnown(byteAt(index))) return;
      const [start, end] = [startOf(index), endOf(index)];
      drawCell(figure, start, end, row, isRead ? ink : 'border', isRead ? 0.65 : 1);
      const labels = isWhole
        ? byteLabels(byteAt(index), isRead ? 'text' : 'muted', isRead && field.kind === 'data')
        : [[run(plural(spareBits, 'bit'), FONTS.small, 'muted')]];
      scene.labelWithin(labels, viewport.clampedX(start) + 1.5, viewport.clampedX(end) - 1.5, row.middle);
    };
    const drawBand = (first: number, last: number): void => {
      const box = boxOf(viewport, startOf(first), endOf(last), row.top + 3, row.bottom - 3);
      scene.rect('signals', { ...box, width: Math.max(1, box.width - 1) }, { ink, opacity: 0.2, radius: 2 });
    };
    const count = whole + (isRead && spareBits > 0 ? 1 : 0);
    forEachSpan({ count, startOf, endOf }, viewport, MIN_BYTE_WIDTH, drawByte, isRead ? drawBand : undefined);
  }
}
