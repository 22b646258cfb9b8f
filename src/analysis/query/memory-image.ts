import { GENERIC } from '../../parts/generic.ts';
import { isWordProgram } from '../../parts/part.ts';
import { type FuzzyByte, isKnown, UNKNOWN_BYTE } from '../../signal/byte.ts';
import type { Analysis } from '../analysis.ts';
import { MEMORY_CHANGES, type MemoryJournal } from '../history.ts';
import { fillOf } from './memory.ts';
import { SparseArray } from './sparse-array.ts';
import { readTransaction, type Transaction } from './transactions.ts';

/** How a byte of the image is known, from least to most telling. `assumed` is right only if the byte was erased before. */
export const COVERAGES = ['unseen', 'erased', 'preloaded', 'read', 'programmed', 'assumed'] as const;
export type Coverage = (typeof COVERAGES)[number];

export const UNSEEN = COVERAGES.indexOf('unseen');
export const ASSUMED = COVERAGES.indexOf('assumed');

/** The array at the end of the trace. Where the part's size is not known, it ends with the last byte seen. */
export interface FlashImage {
  readonly isSizeKnown: boolean;
  /** FuzzyBytes. The nominal value is the one to export. */
  readonly values: SparseArray;
  /** For each byte, an index into COVERAGES. */
  readonly coverage: SparseArray;
  readonly totals: Readonly<Record<Coverage, number>>;
  /** The latest frame that made seen bytes undefined. */
  readonly lostBy: number | null;
}

type Cells = Pick<FlashImage, 'values' | 'coverage'>;

const images = new WeakMap<Analysis, FlashImage>();

/** An erase of the whole chip tells nothing about how far the chip reaches. */
function reachOf(journal: MemoryJournal): number {
  const tells = (entry: number): boolean =>
    journal.length[entry] < journal.size || fillOf(journal, entry) === null;
  return journal.length.reduce(
    (end, length, entry) => (tells(entry) ? Math.max(end, journal.address[entry] + length) : end),
    0,
  );
}

/** The page buffer is a ring, so the byte that reaches an address is the last one sent for its offset. */
function byteSentTo(at: number, { address, data, command }: Transaction, pageSize: number): FuzzyByte {
  if (command && isWordProgram(command)) return data[data.length - 2 + (at & 1)];
  const offset = (at - (address ?? 0)) & (pageSize - 1);
  return data[offset + Math.floor((data.length - 1 - offset) / pageSize) * pageSize];
}

function applyBytes(analysis: Analysis, entry: number, { values, coverage }: Cells): void {
  const journal = analysis.history.array;
  const change = MEMORY_CHANGES[journal.change[entry]];
  const index = journal.transaction[entry];
  const frame = index < 0 ? null : readTransaction(analysis, index);
  const sure = frame?.doubtful ? UNSEEN : COVERAGES.findIndex((name) => name === change);
  const program = change === 'programmed' && frame?.outcome === 'done' && !frame.doubtful ? frame : null;
  const first = journal.address[entry];
  const end = Math.min(first + journal.length[entry], values.length);
  for (let at = first; at < end; at++) {
    const byte = journal.bytes[journal.firstByte[entry] + at - first];
    // The old contents must be the only doubt: not the data sent, and not an earlier program.
    const isAssumable =
      program !== null &&
      (values.at(at) === UNKNOWN_BYTE || coverage.at(at) === ASSUMED) &&
      isKnown(byteSentTo(at, program, analysis.part.pageSize));
    coverage.set(at, isKnown(byte) ? sure : isAssumable ? ASSUMED : UNSEEN);
    values.set(at, byte);
  }
}

function countCoverage(coverage: SparseArray): Record<Coverage, number> {
  const counts = new Uint32Array(COVERAGES.length);
  for (const { start, end, value } of coverage.runs()) counts[value] += end - start;
  return Object.fromEntries(COVERAGES.map((name, kind) => [name, counts[kind]])) as Record<Coverage, number>;
}

function hasSeen(coverage: SparseArray, start: number, end: number): boolean {
  for (const { value } of coverage.runs(start, end)) if (value !== UNSEEN) return true;
  return false;
}

function rebuild(analysis: Analysis): FlashImage {
  const journal = analysis.history.array;
  const isSizeKnown = analysis.part.id !== GENERIC.id;
  const erased = COVERAGES.indexOf('erased');
  const size = isSizeKnown ? journal.size : reachOf(journal);
  const values = new SparseArray(Uint16Array, size, journal.initial);
  const coverage = new SparseArray(Uint8Array, size, isKnown(journal.initial) ? erased : UNSEEN);
  let lostBy: number | null = null;
  for (let entry = 0; entry < journal.time.length; entry++) {
    const fill = fillOf(journal, entry);
    if (fill === null) {
      applyBytes(analysis, entry, { values, coverage });
      continue;
    }
    const first = journal.address[entry];
    const end = first + journal.length[entry];
    if (!isKnown(fill) && journal.transaction[entry] >= 0 && hasSeen(coverage, first, end))
      lostBy = journal.transaction[entry];
    values.fill(fill, first, end);
    coverage.fill(isKnown(fill) ? erased : UNSEEN, first, end);
  }
  if (!isSizeKnown) values.length = coverage.length = coverage.reach((kind) => kind !== UNSEEN);
  return { isSizeKnown, values, coverage, totals: countCoverage(coverage), lostBy };
}

export function flashImageOf(analysis: Analysis): FlashImage {
  const image = images.get(analysis) ?? rebuild(analysis);
  images.set(analysis, image);
  return image;
}

/** The image as at most `count` equal stretches, each with its most telling byte, so that a single one shows. */
export function coverageMap(
  { coverage }: FlashImage,
  count: number,
): { coverage: Coverage; address: number; length: number }[] {
  const width = Math.max(1, Math.ceil(coverage.length / count));
  return Array.from({ length: Math.ceil(coverage.length / width) }, (_, stretch) => {
    const first = stretch * width;
    const end = Math.min(first + width, coverage.length);
    const best = coverage.indexOfHighest(first, end);
    return { coverage: COVERAGES[coverage.at(best)], address: best, length: end - first };
  });
}
