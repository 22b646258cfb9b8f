import { InputError } from '../../signal/input-error.ts';
import type { Source } from '../format.ts';
import { type ChannelColumn, findChannels, tableWidth } from './columns.ts';
import type { Dialect, Hints } from './dialect.ts';
import { columnOf, readHead, widthOf } from './head.ts';
import { findTiming, type Timing } from './timing.ts';

/** All that is needed to read a table's rows. */
export interface Layout extends Pick<Hints, 'breaks' | 'isLogicOnly'> {
  readonly separator: number;
  readonly warnings: readonly string[];
  /** Of the first row of values, from the start of the text. */
  readonly offset: number;
  readonly timing: Timing;
  readonly columns: readonly ChannelColumn[];
  /** The fewest and the most cells that a row may have. */
  readonly minCells: number;
  readonly maxCells: number;
  /** The shortest that the last needed cell is in the first rows. A shorter one at the file's end was cut. */
  readonly lastCellLength: number;
}

export async function findLayout(source: Source, hintsOf: Dialect['hints']): Promise<Layout> {
  const found = await readHead(source);
  const hints = hintsOf(found);
  const head = hints.head ?? found;
  const timing = await findTiming(source, head, hints);
  const width = widthOf(head.rows);
  // A header may name more than its rows hold.
  const columns = findChannels(head, hints, timing.column).filter(({ index }) => index < width);
  if (columns.length === 0) throw new InputError('the table has no column of logic levels or voltages.');
  const last = Math.max(timing.column ?? 0, columns[columns.length - 1].index);
  const lengths = columnOf(head.rows.slice(0, -1), last).map(({ length }) => length);
  return {
    separator: head.separator,
    offset: head.rows[0].offset,
    timing,
    columns,
    minCells: last + 1,
    maxCells: Math.max(last + 1, tableWidth(head)),
    lastCellLength: lengths.length > 0 ? Math.min(...lengths) : 1,
    warnings: hints.warnings ?? [],
    breaks: hints.breaks,
    isLogicOnly: hints.isLogicOnly,
  };
}
