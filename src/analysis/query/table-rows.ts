import { Column } from '../../signal/column.ts';
import { countUpTo } from '../../signal/search.ts';

/** Fewer polls than this are easier to read as they are. */
const FEWEST_FOLDED = 3;

/** The rows of the transaction table. A fold that is open is followed by a row for each of its frames. */
export interface TableRows {
  /** Each row's frame, or the first of a fold's. They never fall. */
  readonly frame: Uint32Array;
  /** How many frames a row stands for. More than 1 makes it a fold. */
  readonly size: Uint32Array;
}

interface RowChoice {
  /** The frames that pass the filter, rising. */
  readonly frames: Uint32Array;
  /** From `pollRuns`. */
  readonly runs: Int32Array;
  /** The runs that are unfolded, by their first frame. */
  readonly open: ReadonlySet<number>;
  /** A frame that gets a row of its own although it is not among `frames`. */
  readonly extra: number | null;
}

export function tableRows({ frames, runs, open, extra }: RowChoice): TableRows {
  const frame = new Column(Uint32Array);
  const size = new Column(Uint32Array);
  const add = (first: number, count: number): void => {
    frame.push(first);
    size.push(count);
  };
  const addBetween = (from: number, to: number): void => {
    for (let first = from, end = from; first < to; first = end) {
      const run = runs[frames[end++]];
      while (run >= 0 && end < to && runs[frames[end]] === run) end++;
      const folds = end - first >= FEWEST_FOLDED;
      if (folds) add(frames[first], end - first);
      if (!folds || open.has(run)) for (let i = first; i < end; i++) add(frames[i], 1);
    }
  };
  const split = extra === null ? frames.length : countUpTo(frames, extra);
  addBetween(0, split);
  if (extra !== null) add(extra, 1);
  addBetween(split, frames.length);
  return { frame: frame.view(), size: size.view() };
}

/** The row of a frame that is in the table: its own, or else that of the closed fold that holds it. */
export function rowOfFrame(rows: TableRows, frame: number): number {
  return countUpTo(rows.frame, frame) - 1;
}
