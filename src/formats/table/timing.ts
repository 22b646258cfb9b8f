// Works out where a table keeps its times, and what they mean.
import { quote } from '../../signal/quote.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { COMMA, POINT, SEMICOLON } from '../ascii.ts';
import type { Source } from '../format.ts';
import { errorAt } from '../text.ts';
import { missingTimebase, Timebase } from '../timebase.ts';
import { asTime, isRising, isStamp, isTime } from './cells.ts';
import type { Hints } from './dialect.ts';
import { columnOf, type Head, widthOf } from './head.ts';
import { BRACKETED, isCountName, isTimeName } from './labels.ts';
import { statedSamples } from './settings.ts';
import { splitUnit, timeUnit } from './units.ts';

interface Common {
  /** The byte between groups of thousands, or -1. */
  readonly grouping: number;
  /** The time of sample 0, where the file states it. */
  readonly start?: Picoseconds;
}

/** Times are counted in samples: by a column, or else by the rows themselves. */
export interface CountedTiming extends Common {
  readonly kind: 'counted';
  readonly column?: number;
  readonly samples: Timebase;
  readonly sampleNumber?: Hints['sampleNumber'];
}

export interface WrittenTiming extends Common {
  readonly kind: 'numbers' | 'stamps';
  readonly column: number;
  readonly samples?: Timebase;
  /** As a power of ten of seconds. */
  readonly unit: number;
  readonly shortTimes?: Hints['shortTimes'];
  readonly warning?: string;
}

export type Timing = CountedTiming | WrittenTiming;

function unitOfColumn({ names, units }: Head, column: number): number | undefined {
  const name = names[column] ?? '';
  const below = timeUnit((units[column] ?? '').replace(/[[\]()]/g, ''));
  return splitUnit(name, timeUnit).unit ?? below ?? timeUnit(name);
}

/** By its name or unit, and else by its values. A column of times is better than one that counts samples. */
function findTimeColumn(head: Head): number | undefined {
  const { names, rows } = head;
  const columns = Array.from({ length: widthOf(rows) }, (_, column) => column);
  const sample = rows.length > 2 ? rows.slice(0, Math.min(rows.length - 1, 32)) : rows;
  const rises = (column: number): boolean => isRising(columnOf(sample, column));
  // A channel may be called T, or nS.
  const isSure = (column: number): boolean => names[column].length > 1 || rises(column);
  return (
    columns.find((column) => isTimeName(names[column] ?? '') && isSure(column)) ??
    columns.find((column) => unitOfColumn(head, column) !== undefined && rises(column)) ??
    columns.find((column) =>
      columnOf(sample, column).some((cell) => isStamp(cell) || asTime(cell)?.hasUnit),
    ) ??
    columns.find((column) => isCountName(names[column] ?? '') && rises(column)) ??
    columns.find((column) => /time/i.test(names[column] ?? '') && rises(column)) ??
    (rises(0) ? 0 : undefined)
  );
}

/** The mark that some cell proves to be no decimal mark, or -1. Undefined when every mark could be either. */
function findGrouping(cells: readonly string[]): number | undefined {
  const marked = cells.map((cell) => cell.replace(/^[^\d.,]+/, '')).filter((cell) => /[.,]/.test(cell));
  for (const cell of marked) {
    const marks = cell.replace(/[^.,]/g, '');
    if (marks.length > 1) return marks.charCodeAt(0);
    if (!/^[1-9]\d{0,2}[.,]\d{3}(?![\de]| \d)/i.test(cell)) return marks === '.' ? COMMA : POINT;
  }
  return marked.length > 0 ? undefined : -1;
}

async function groupingOf(source: Source, { rows, separator }: Head, column: number): Promise<number> {
  const cells = columnOf(rows, column).filter(isTime);
  const grouping = findGrouping(cells);
  if (grouping !== undefined) return grouping;
  const doubtful = rows[columnOf(rows, column).findIndex((cell) => /[.,]/.test(cell))];
  const text = doubtful.cells[column];
  if (text.includes('.') && separator !== SEMICOLON) return COMMA;
  const message =
    `the time ${quote(text)} may have a decimal mark or a mark between thousands. ` +
    'Write the times without thousands marks, or with more than three decimals.';
  throw await errorAt(source, doubtful.offset, message);
}

export async function findTiming(source: Source, head: Head, hints: Hints): Promise<Timing> {
  const { start, sampleNumber, shortTimes } = hints;
  const samples = hints.samples ?? statedSamples(head.preamble);
  const column = hints.timeColumn === undefined ? findTimeColumn(head) : (hints.timeColumn ?? undefined);
  const counted = (cause: string, grouping = -1): CountedTiming => {
    const step = samples ?? (source.samplePeriod ? new Timebase(source.samplePeriod) : undefined);
    if (!step) throw missingTimebase(cause);
    return { kind: 'counted', column, samples: step, sampleNumber, start, grouping };
  };
  if (column === undefined) return counted('it has no column of times and states no sample rate');
  const cells = columnOf(head.rows, column);
  if (cells.slice(0, 2).some(isStamp)) return { kind: 'stamps', column, samples, unit: 0, grouping: -1 };

  const name = head.names[column] ?? '';
  const label = name ? `the column ${quote(name)}` : `column ${column + 1}`;
  const grouping = await groupingOf(source, head, column);
  const bracketed = BRACKETED.exec(name)?.[1];
  const unit = unitOfColumn(head, column) ?? hints.timeUnit;
  if (sampleNumber || isCountName(bracketed ?? name)) {
    return counted(`${label} counts samples, and the file states no sample rate`, grouping);
  }
  const timing: WrittenTiming = {
    kind: 'numbers',
    column,
    samples,
    unit: unit ?? 0,
    grouping,
    start,
    shortTimes,
  };
  if (unit !== undefined || cells.some((cell) => asTime(cell)?.hasUnit) || !isTime(cells[0])) return timing;
  if (bracketed) {
    const message = `the unit of ${label} is not known. Use s, ms, us, ns or ps.`;
    throw await errorAt(source, head.rows[0].offset, message);
  }
  const isWhole = (cell: string): boolean =>
    /^-?\d*$/.test(cell.replaceAll(String.fromCharCode(grouping), ''));
  if (cells.every(isWhole)) {
    // A stated rate does not tell whether these are samples or, say, nanoseconds.
    if (!source.samplePeriod)
      throw missingTimebase(`${label} has whole numbers and no unit, as "Time [ns]" would have`);
    return { kind: 'counted', column, samples: new Timebase(source.samplePeriod), grouping };
  }
  const warning = `The file gives no unit for ${label}, so its times are taken as seconds. If they are not, head it like "Time [us]".`;
  return { ...timing, warning };
}
