// Finds the shape of a table from its first lines: the separator, the header, and where the values start.
import { CAPACITY } from '../../signal/capacity.ts';
import { InputError } from '../../signal/input-error.ts';
import { SPACE } from '../ascii.ts';
import type { Source } from '../format.ts';
import { isLineBreak, readPieces } from '../pieces.ts';
import { decodeText, errorAt } from '../text.ts';
import { isRising, isTime, isValue } from './cells.ts';
import { isTimeName } from './labels.ts';
import { LINES, MAX_COLUMNS, Row } from './row.ts';
import { timeUnit, voltUnit } from './units.ts';

export interface Line {
  /** From the start of the text. */
  readonly offset: number;
  /** Without empty cells at the end. */
  readonly cells: readonly string[];
}

export interface Head {
  readonly separator: number;
  /** The lines above the values, without quotes. */
  readonly preamble: string;
  /** By column. Empty where the table has no such row. */
  readonly names: readonly string[];
  readonly units: readonly string[];
  /** The first rows of values. There is at least one. */
  readonly rows: readonly Line[];
}

/** Of two that fit equally well, the earlier is meant: a comma may be a decimal mark, and a space padding. */
const SEPARATORS = [...'\t;|, '].map((character) => character.charCodeAt(0));
const MAX_LINES = 500;
const MAX_BYTES = 1 << 20;
/** This many of the last lines, being furthest from any title, show what a row of values is like. */
const TYPICAL_LINES = 24;
/** A spreadsheet's error value, such as #N/A or #DIV/0!, is a spoilt cell and no comment. */
export const COMMENT = /^"?(#(?!(N\/?[ADV]|¡?[\p{Lu}/0]+[!?])$)|;|\/\/|%)/u;

interface RawLine {
  readonly offset: number;
  /** With the line's end. */
  readonly bytes: Uint8Array;
}

async function readLines(source: Source): Promise<RawLine[]> {
  const lines: RawLine[] = [];
  let size = 0;
  for await (const { bytes, offset } of readPieces(source, LINES)) {
    for (let start = 0, end = 0; start < bytes.length; start = ++end) {
      while (!isLineBreak(bytes[end])) end++;
      if (end === start) continue;
      lines.push({ offset: offset + start, bytes: bytes.slice(start, end + 1) });
      size += end - start;
      if (lines.length === MAX_LINES || (size > MAX_BYTES && lines.length > TYPICAL_LINES)) return lines;
    }
  }
  return lines;
}

function splitLines(lines: readonly RawLine[], separator: number): Line[] {
  const row = new Row(separator);
  // The patterns that judge a cell would take minutes over a very long one.
  const cellAt = (column: number): string => row.text(column).slice(0, CAPACITY.nameLength);
  return lines.map(({ offset, bytes }) => {
    row.split(bytes, 0);
    return { offset, cells: Array.from({ length: row.filled }, (_, column) => cellAt(column)) };
  });
}

/** The separator that leaves the greatest share of cells as values. */
function findSeparator(lines: readonly RawLine[]): number {
  const scores = SEPARATORS.map((separator) =>
    splitLines(lines.slice(-TYPICAL_LINES), separator).reduce((score, { cells }) => {
      const filled = cells.filter(Boolean);
      const values = filled.filter((cell) => isValue(cell) && !cell.endsWith(',')).length;
      // Spaces cut any prose into cells, and some of those are numbers.
      const needed = separator === SPACE ? filled.length / 2 : 0;
      return cells.length < 2 || values <= needed ? score : score + (values / filled.length) ** 2;
    }, 0),
  );
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

export function columnOf(rows: readonly Line[], column: number): string[] {
  return rows.map(({ cells }) => cells[column] ?? '');
}

export function widthOf(rows: readonly Line[]): number {
  return Math.max(0, ...rows.map(({ cells }) => cells.length));
}

/** Settings may hold numbers too, and channels may be named by them, but not where the rows have their times. */
function findFirstRow(lines: readonly Line[]): number {
  const valueCount = ({ cells }: Line): number => cells.filter(isValue).length;
  const last = lines.slice(-TYPICAL_LINES);
  const needed = Math.min(2, Math.max(...last.map(valueCount)));
  const candidates = last.filter((line) => valueCount(line) >= Math.max(1, needed));
  // The very last line may be cut off, and in a short table the first may be the header.
  const typical = candidates.length > 4 ? candidates.slice(candidates.length >> 1, -1) : candidates.slice(-2);
  const columns = Array.from({ length: widthOf(typical) }, (_, column) => column).filter(
    (column) => 2 * columnOf(typical, column).filter(isValue).length >= typical.length,
  );
  const key = columns.find((column) => isRising(columnOf(typical, column)));
  const first = lines.findIndex(({ cells }) => {
    const values = columns.filter((column) => isValue(cells[column] ?? ''));
    if (values.length < Math.max(1, Math.min(needed, columns.length))) return false;
    if (key !== undefined) return isTime(cells[key] ?? '');
    return values[0] === columns[0] && columns.filter((column) => cells[column]).length < 1.5 * values.length;
  });
  return withSpoiltRows(lines, first, columns, key ?? columns[0]);
}

/** First rows with spoilt times must be refused, and not pass for the header that stands above them. */
function withSpoiltRows(
  lines: readonly Line[],
  first: number,
  columns: readonly number[],
  key: number,
): number {
  const others = columns.filter((column) => column !== key);
  const isSpoiltRow = (line: Line): boolean =>
    others.every((column) => isValue(line.cells[column] ?? '')) &&
    !isUnitRow(line) &&
    !isTimeName(line.cells[key] ?? '');
  const header = lines.findLastIndex((line, i) => i < first && !isSpoiltRow(line));
  if (header < 0 || others.length === 0) return first;
  const { cells } = lines[header];
  const isHeader =
    !cells.some(isValue) && !COMMENT.test(cells[0]) && cells.length >= lines[header + 1].cells.length;
  return isHeader ? header + 1 : first;
}

function isUnitRow({ cells }: Line): boolean {
  const units = cells.filter(Boolean).map((cell) => cell.replace(/^[[(](.*)[\])]$/, '$1'));
  const isUnit = (cell: string): boolean => timeUnit(cell) !== undefined || voltUnit(cell) !== undefined;
  if (cells.some((cell) => /^(Sequence$|Radix - |UNSIGNED$)/i.test(cell))) return true;
  const isBlank = (cell: string): boolean => /^(value|-)?$/i.test(cell);
  return units.every((cell) => isUnit(cell) || isBlank(cell));
}

function findLabels(above: readonly Line[], width: number): Pick<Head, 'names' | 'units'> {
  const isComment = ({ cells }: Line): boolean => COMMENT.test(cells[0]) && cells[0] !== '#';
  const isWideEnough = ({ cells }: Line): boolean =>
    cells.filter(Boolean).length >= Math.min(2, width) || cells.length === width;
  const labels = above.filter((line) => !isComment(line) && (isWideEnough(line) || isUnitRow(line)));
  const last = labels.at(-1);
  if (last && isUnitRow(last)) return { names: labels.at(-2)?.cells ?? [], units: last.cells };
  // NumPy and gnuplot write the header as a comment.
  const commented = above.at(-1)?.cells.map((cell) => cell.replace(/^[#%/]+\s*/, '')) ?? [];
  const names = last?.cells ?? commented;
  const unmarked = names.length > width && /^#?$/.test(names[0]) ? names.slice(1) : names;
  return {
    names: last || (unmarked.length === width && !unmarked[0].includes(':')) ? unmarked : [],
    units: [],
  };
}

/** A name with a space in it is cut in two where spaces separate the columns, but its unit can be told. */
function rejoinUnits(line: Line): Line {
  return {
    ...line,
    cells: line.cells
      .join('\n')
      .replace(/\n(?=[[(])/g, ' ')
      .split('\n'),
  };
}

export async function readHead(source: Source): Promise<Head> {
  const raw = await readLines(source);
  const separator = findSeparator(raw);
  const lines = splitLines(raw, separator).filter(({ cells }) => cells.length > 0);
  const tooWide = lines.find(({ cells }) => cells.length > MAX_COLUMNS);
  if (tooWide) {
    throw await errorAt(
      source,
      tooWide.offset,
      `it has more than ${MAX_COLUMNS} columns, which is the limit. Export fewer channels.`,
    );
  }
  const first = findFirstRow(lines);
  if (first < 0) throw new InputError('the table has no rows of values. It may be cut off after its header.');
  const rows = lines.slice(first).filter(({ cells }) => !COMMENT.test(cells[0]));
  const above = lines.slice(0, first);
  const preamble = raw
    .filter(({ offset }) => offset < lines[first].offset)
    .map(({ bytes }) => decodeText(bytes.subarray(0, -1)).replaceAll('"', ''))
    .join('\n');
  const labels = findLabels(separator === SPACE ? above.map(rejoinUnits) : above, lines[first].cells.length);
  return { separator, preamble, rows: rows.length > 0 ? rows : [lines[first]], ...labels };
}
