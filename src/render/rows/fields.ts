import type { Analysis } from '../../analysis/analysis.ts';
import { cellStart } from '../../analysis/query/clocks.ts';
import { latchedByte } from '../../analysis/query/latched-bits.ts';
import {
  addressDigits,
  bitsPerClock,
  type Field,
  fieldsOf,
  type Transaction,
} from '../../analysis/query/transactions.ts';
import { formatHex, isKnown } from '../../signal/byte.ts';
import { plural } from '../../signal/count.ts';
import { boxOf, type Figure } from '../figure.ts';
import type { Ink } from '../palette.ts';
import { FONTS, type Label, run } from '../text.ts';
import { drawBits } from './bits.ts';
import { drawBytes } from './bytes.ts';

const FIELD_INK: Readonly<Record<Field['kind'], Ink>> = {
  opcode: 'opcode',
  address: 'address',
  mode: 'address',
  dummy: 'muted',
  data: 'data',
  extra: 'muted',
};

function fieldLabels(analysis: Analysis, field: Field, transaction: Transaction): Label[] {
  const { index, opcode, address, command, data, doubtful } = transaction;
  const name = (text: string): Label => [run(text, FONTS.small, FIELD_INK[field.kind])];
  const withValue = (text: string, value: number | null, digits: number): Label[] => {
    if (value === null) return [name(text)];
    const code = run(formatHex(value, digits) + (doubtful ? '?' : ''), FONTS.code);
    return [[...name(`${text} `), code], [code]];
  };
  const rate = [{ 1: '', 2: 'dual', 4: 'quad' }[field.lanes], field.dtr ? 'DTR' : ''].join(' ').trim();
  const lanes = rate && `, ${rate}`;
  const clocks = plural(field.clockCount, 'clock');
  switch (field.kind) {
    case 'opcode':
      return withValue(`Opcode${lanes}`, opcode, 2);
    case 'address':
      return [...withValue(`Address${lanes}`, address, addressDigits(command)), name('Addr')];
    case 'mode': {
      const isWhole = field.clockCount * bitsPerClock(field) === 8;
      const byte = isWhole ? latchedByte({ analysis, transaction: index, field }, 0) : undefined;
      const [full] = withValue('Mode', byte !== undefined && isKnown(byte) ? byte : null, 2);
      return [full, name('Mode')];
    }
    case 'dummy':
      return [name(`Dummy, ${clocks}`), name('Dummy')];
    case 'data': {
      const title = `Data ${field.direction}`;
      return [name(`${title}${lanes}, ${plural(data.length, 'byte')}`), name(title), name(field.direction)];
    }
    case 'extra':
      return [name(`${clocks}, ${command ? 'extra' : 'not decoded'}`), name(clocks)];
  }
}

export function drawFields(figure: Figure, transaction: Transaction): void {
  const { analysis, layout, scene, viewport } = figure;
  const { top, bottom, middle } = layout.fields;
  for (const field of fieldsOf(analysis, transaction.index)) {
    const start = cellStart(analysis, transaction.index, field.firstClock);
    const end = cellStart(analysis, transaction.index, field.firstClock + field.clockCount);
    if (!viewport.shows(start, end)) continue;
    const box = boxOf(viewport, start, end, top + 1, bottom - 1);
    const ink = FIELD_INK[field.kind];
    scene.rect('signals', { ...box, width: Math.max(1, box.width - 1) }, { ink, opacity: 0.12, radius: 3 });
    scene.labelWithin(fieldLabels(analysis, field, transaction), box.x + 2, box.x + box.width - 3, middle);
    drawBytes(figure, transaction, field, ink);
    drawBits(figure, transaction.index, field);
  }
}
