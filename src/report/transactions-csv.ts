import { explainTransaction } from '../analysis/query/explain.ts';
import { addressDigits, type Decode, readTransaction } from '../analysis/query/transactions.ts';
import { bytesToHex, formatHex } from '../signal/byte.ts';
import { printable } from './plain-text.ts';

const HEADER =
  'frame,start_ps,end_ps,clocks,opcode,command,address,bytes,data,outcome,doubtful,cause,explanation';
const PIECE_BYTES = 1 << 14;
/** Where the list separator is a semicolon, a spreadsheet starts a cell after one too. */
const FORMULA_START = /(^|;)(?=[\s"]*[=+\-@])/g;

/** Spreadsheets guess at the encoding of a CSV file, so "µs" is written in ASCII. */
function textCell(text: string): string {
  const safe = printable(text).replaceAll('µ', 'u').replace(FORMULA_START, "$1'");
  return /[",;]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** The prefix keeps a spreadsheet from reading 1E10 or 0012 as a number. */
function hexCell(value: number | null, digits: number): string {
  return value === null ? '' : `0x${formatHex(value, digits).slice(0, -1)}`;
}

/** RFC 4180 text in pieces, none of them long even for a read of the whole chip. */
export function* transactionsCsv(decode: Decode, frames: Iterable<number>): Generator<string> {
  yield `${HEADER}\r\n`;
  for (const frame of frames) {
    const { start, end, clocks, opcode, command, address, data, outcome, doubtful, cause } = readTransaction(
      decode,
      frame,
    );
    const name = textCell(command?.name ?? '');
    yield `${frame},${start},${end},${clocks},${hexCell(opcode, 2)},${name},${hexCell(address, addressDigits(command))},${data.length},`;
    for (let at = 0; at < data.length; at += PIECE_BYTES)
      yield (at === 0 ? '0x' : '') + bytesToHex(data.subarray(at, at + PIECE_BYTES)).toUpperCase();
    yield `,${outcome},${doubtful},${cause ?? ''},${textCell(explainTransaction(decode, frame))}\r\n`;
  }
}
