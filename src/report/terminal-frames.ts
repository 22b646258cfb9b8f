import { type Analysis, FrameFlag } from '../analysis/analysis.ts';
import { readTransaction, type Transaction } from '../analysis/query/transactions.ts';
import { formatCount, plural } from '../signal/count.ts';
import { formatDuration } from '../signal/time.ts';
import { alignColumns, printable } from './plain-text.ts';
import { describeTransaction, previewBytes } from './transaction-wording.ts';

/** More frames than this are summed up by command. */
const MAX_LISTED_FRAMES = 24;
/** Two pins share a row. */
const BYTES_PER_PIN = 10;

/** The column has no heading, so a bare "unknown" would seem to be said of the command. */
function describeOutcome({ outcome, doubtful }: Transaction): string {
  return (doubtful ? 'doubtful decode, ' : '') + (outcome === 'unknown' ? 'outcome unknown' : outcome);
}

function frameRows(analysis: Analysis, cellsOf: (transaction: Transaction) => string[]): string[] {
  const { count } = analysis.transactions;
  const rows = Array.from({ length: Math.min(count, MAX_LISTED_FRAMES) }, (_, index) => {
    const transaction = readTransaction(analysis, index);
    return [String(index), formatDuration(transaction.start, 9), ...cellsOf(transaction)];
  });
  const others = count - rows.length;
  return [...alignColumns(rows, [0, 1]), ...(others > 0 ? [`and ${plural(others, 'more frame')}`] : [])];
}

function commandCells(transaction: Transaction): string[] {
  const { opcode, command, address, data } = describeTransaction(transaction);
  return [opcode, printable(command), address, describeOutcome(transaction), data];
}

/** For a device whose commands are not known, which leaves only its bytes. */
function byteRows(analysis: Analysis): string[] {
  return frameRows(analysis, ({ clocks, si, so }) => [
    plural(clocks, 'clock'),
    si.length > 0 ? `SI ${previewBytes(si, BYTES_PER_PIN)}` : '',
    so.length > 0 && analysis.soSource === 'captured' ? `SO ${previewBytes(so, BYTES_PER_PIN)}` : '',
  ]);
}

function commandRows(analysis: Analysis): string[] {
  const { count, opcode, flags } = analysis.transactions;
  const tallies = new Map<number, { first: number; count: number }>();
  let doubtful = 0;
  for (let index = 0; index < count; index++) {
    const tally = tallies.get(opcode[index]);
    // The host may never have sent what such a frame reads as.
    if (flags[index] & FrameFlag.Doubtful) doubtful++;
    else if (tally) tally.count++;
    else tallies.set(opcode[index], { first: index, count: 1 });
  }
  const commonest = [...tallies.values()].sort((a, b) => b.count - a.count);
  const rows = commonest.slice(0, MAX_LISTED_FRAMES).map((tally) => {
    // The tally is of every mode that the command came in.
    const first = { ...readTransaction(analysis, tally.first), qpi: false, continues: false };
    const { opcode, command } = describeTransaction(first);
    return [formatCount(tally.count), opcode, printable(command)];
  });
  const others = commonest.length - rows.length;
  if (doubtful > 0) rows.push([formatCount(doubtful), '?', 'Doubtful decode']);
  return [...alignColumns(rows, [0]), ...(others > 0 ? [`and ${plural(others, 'other opcode')}`] : [])];
}

/** Each frame, or for a long trace the number of each command. */
export function frameLines(analysis: Analysis): string[] {
  const { count } = analysis.transactions;
  if (count === 0) return [];
  // Of a DataFlash, only the ID command is known.
  if (analysis.answers.capture === 'not-a-flash' || analysis.part.commands.length <= 1)
    return byteRows(analysis);
  return count <= MAX_LISTED_FRAMES ? frameRows(analysis, commandCells) : commandRows(analysis);
}
