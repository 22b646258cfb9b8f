// Works out which columns of a table are channels, and of what kind.
import type { Channel } from '../format.ts';
import { asVolts, isRising, isTime, isValue, levelOfWord } from './cells.ts';
import type { Hints, Word } from './dialect.ts';
import { columnOf, type Head, widthOf } from './head.ts';
import { isCountName } from './labels.ts';
import { splitUnit, voltUnit } from './units.ts';

export interface ChannelColumn {
  readonly index: number;
  readonly channel: Channel;
  /** Set for a column of words. */
  readonly radix?: Word['radix'];
  /** As a power of ten of volts. */
  readonly unit: number;
}

function isVoltage(cell: string): boolean {
  const number = asVolts(cell);
  return number !== undefined && (number.hasUnit || (number.value !== 0 && number.value !== 1));
}

/** A spreadsheet may have written 1 as 1.0. */
function isLevel(cell: string): boolean {
  return levelOfWord(cell) !== undefined || (asVolts(cell) !== undefined && !isVoltage(cell));
}

function channelColumn(head: Head, hints: Hints, index: number): ChannelColumn | undefined {
  const key = String(index);
  const word = hints.words?.[index];
  if (word) {
    const { radix, name, range, scope = [] } = word;
    return { index, radix, unit: 0, channel: { scope, name, key, ...(range && { range }) } };
  }
  const label = head.names[index] ?? '';
  const cells = columnOf(head.rows, index).filter(Boolean);
  // "CS_V" may as well be a name, so only a unit in brackets is taken off.
  const named = /[\])]$/.test(label) ? splitUnit(label, voltUnit) : { name: label };
  const unit = named.unit ?? voltUnit((head.units[index] ?? '').replace(/[[\]()]/g, ''));
  const isText = cells.length === 0 ? !label : 2 * cells.filter(isValue).length < cells.length;
  const isCounter = (isCountName(label) || (index === 0 && !label)) && isRising(cells);
  if (isText || isCounter) return undefined;
  if (hints.isLogicOnly && !cells.every(isLevel)) return undefined;
  const analog = unit !== undefined || cells.some(isVoltage);
  const name = named.name || `Column ${index + 1}`;
  return { index, unit: unit ?? 0, channel: { scope: [], name, key, ...(analog && { analog }) } };
}

/** How many cells a row may have. The header sets that, and without one the first row does. */
export function tableWidth({ names, rows }: Head): number {
  return names.length > 0 ? names.length : widthOf(rows.slice(0, 1));
}

export function findChannels(head: Head, hints: Hints, timeColumn: number | undefined): ChannelColumn[] {
  const indices = Array.from({ length: tableWidth(head) }, (_, index) => index);
  // A row of totals below the table would make voltages of every column.
  const rows = head.rows.filter(({ cells }) => timeColumn === undefined || isTime(cells[timeColumn] ?? ''));
  return indices.flatMap((index) =>
    index === timeColumn || hints.ignored?.includes(index)
      ? []
      : (channelColumn({ ...head, rows }, hints, index) ?? []),
  );
}
