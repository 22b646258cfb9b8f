import { countUpTo } from '../../signal/search.ts';
import type { Picoseconds } from '../../signal/time.ts';
import type { Analysis } from '../analysis.ts';
import type { MemoryJournal } from '../history.ts';
import { type Content, contentOf, CONTENTS, fillOf, type MemoryName } from './memory.ts';
import { SparseArray } from './sparse-array.ts';

/** The most telling content of one stretch of a memory. */
export interface Stretch {
  readonly content: Content;
  /** Where that content first appears, to the nearest cell. */
  readonly address: number;
}

/** For each cell, an index into CONTENTS, after `count` entries of a journal. */
interface Replay {
  count: number;
  readonly cells: SparseArray;
}

/** The built-in parts erase or lose nothing smaller. A change to part of a cell never makes it less telling. */
const PAGE_CELL = 256;
const MOST = CONTENTS.length - 1;
const replays = new WeakMap<MemoryJournal, Replay>();

function rankOf(byte: number): number {
  return CONTENTS.indexOf(contentOf(byte));
}

function applyEntry(journal: MemoryJournal, entry: number, cells: SparseArray): void {
  const cellSize = journal.size / cells.length;
  const first = journal.address[entry];
  const end = first + journal.length[entry];
  const fill = fillOf(journal, entry);
  const fillRank = fill === null ? null : rankOf(fill);
  if (fillRank !== null && first % cellSize === 0 && end % cellSize === 0)
    return cells.fill(fillRank, first / cellSize, end / cellSize);
  const shift = journal.firstByte[entry] - first;
  for (let cell = Math.floor(first / cellSize); cell * cellSize < end; cell++) {
    const from = Math.max(first, cell * cellSize);
    const to = Math.min(end, (cell + 1) * cellSize);
    let rank = to - from === cellSize ? 0 : cells.at(cell);
    if (fillRank !== null) rank = Math.max(rank, fillRank);
    else
      for (let at = from; at < to && rank < MOST; at++)
        rank = Math.max(rank, rankOf(journal.bytes[shift + at]));
    cells.set(cell, rank);
  }
}

/** The latest replay is kept, so that stepping forward costs only the new entries. */
function replayTo(journal: MemoryJournal, count: number): SparseArray {
  let replay = replays.get(journal);
  if (!replay || replay.count > count) {
    const cellCount = journal.size > PAGE_CELL ? journal.size / PAGE_CELL : journal.size;
    replay = { count: 0, cells: new SparseArray(Uint8Array, cellCount, rankOf(journal.initial)) };
    replays.set(journal, replay);
  }
  for (; replay.count < count; replay.count++) applyEntry(journal, replay.count, replay.cells);
  return replay.cells;
}

/** A memory as equal stretches. `stretches` is a power of two, and a small memory may give fewer. */
export function memoryOverview(
  { history }: Analysis,
  memory: MemoryName,
  time: Picoseconds,
  stretches: number,
): Stretch[] {
  const journal = history[memory];
  const cells = replayTo(journal, countUpTo(journal.time, time));
  const width = Math.max(1, cells.length / stretches);
  return Array.from({ length: cells.length / width }, (_, stretch) => {
    const best = cells.indexOfHighest(stretch * width, (stretch + 1) * width);
    return { content: CONTENTS[cells.at(best)], address: best * (journal.size / cells.length) };
  });
}
