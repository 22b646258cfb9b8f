import { cellStart } from '../../analysis/query/clocks.ts';
import { type Field, fieldsOf, type Transaction } from '../../analysis/query/transactions.ts';
import { formatHex } from '../../signal/byte.ts';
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

function fieldLabels(field: Field, { opcode, address, command, data, doubtful }: Transaction): Label[] {
  const name = (text: string): Label => [run(text, FONTS.small, FIELD_INK[field.kind])];
  const withValue = (text: string, value: number | null, digits: number): Label[] => {
    if (value === null) return [name(text)];
    const code = run(formatHex(value, digits) + (doubtful ? '?' : ''), FONTS.code);
    return [[...name(`${text} `), code], [code]];
  };
  const lanes = field.lanes === 1 ? '' : field.lanes === 2 ? ', dual' : ', quad';
  const clocks = plural(field.clockCount, 'clock');
  switch (field.kind) {
    case 'opcode':
      return withValue('Opcode', opcode, 2);
    case 'address':
      return [...withValue(`Address${lanes}`, address, 6), name('Addr')];
    case 'mode':
      return [name('Mode')];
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
    scene.labelWithin(fieldLabels(field, transaction), box.x + 2, box.x + box.width - 3, middle);
    drawBytes(figure, transaction, field, ink);
    drawBits(figure, transaction.index, field);
  }
}
