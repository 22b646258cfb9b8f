import { CAPACITY } from '../../signal/capacity.ts';
import { CR, LF, QUOTE, SPACE, TAB } from '../ascii.ts';
import { type Cutting, isLineBreak } from '../pieces.ts';
import { decodeText } from '../text.ts';

export const MAX_COLUMNS = CAPACITY.channels;
export const LINES: Cutting = {
  isBreak: isLineBreak,
  maxLength: CAPACITY.lineBytes,
  tooLong: 'it is longer than 1 MB, the limit for a row of a table.',
};

const END_OF_FILE_MARK = 26;
const NO_BREAK_SPACE = [0xc2, 0xa0];

function isBlank(byte: number): boolean {
  return byte === SPACE || byte === TAB || byte === END_OF_FILE_MARK;
}

/** Where the cells of one line lie, without their quotes and padding. One Row serves line after line. */
export class Row {
  bytes: Uint8Array = new Uint8Array(0);
  /** Without empty cells at the end. One more than MAX_COLUMNS stands for any greater count. */
  filled = 0;
  /** With them. */
  count = 0;
  readonly starts = new Int32Array(MAX_COLUMNS + 1);
  readonly ends = new Int32Array(MAX_COLUMNS + 1);

  /** With a space as the separator, any run of spaces is one. */
  constructor(private readonly separator: number) {}

  /** Splits the line at `from`, which must end within `bytes`, and returns where it ends. */
  split(bytes: Uint8Array, from: number): number {
    const { separator, starts, ends } = this;
    this.bytes = bytes;
    let count = 0;
    let filled = 0;
    for (let at = from; ; at++) {
      let byte = bytes[at];
      while (byte === SPACE || (byte === TAB && separator !== TAB)) byte = bytes[++at];
      let start = at;
      if (byte === QUOTE) byte = bytes[(at = closingQuote(bytes, at))];
      while (byte !== separator && byte !== LF && byte !== CR) byte = bytes[++at];
      let end = at;
      const last = bytes[end - 1];
      if (end > start && (last <= QUOTE || last > 127 || bytes[start] > 127)) {
        this.trim(start, end, count);
        start = starts[count];
        end = ends[count];
      }
      starts[count] = start;
      ends[count] = end;
      if (end > start) filled = count + 1;
      if (byte !== separator) {
        this.count = count + 1;
        this.filled = filled;
        return at;
      }
      if (count < MAX_COLUMNS) count++;
    }
  }

  text(column: number): string {
    if (column >= this.count) return '';
    return decodeText(this.bytes.subarray(this.starts[column], this.ends[column])).replaceAll('""', '"');
  }

  private trim(from: number, to: number, column: number): void {
    const { bytes } = this;
    const [first, second] = NO_BREAK_SPACE;
    let start = from;
    let end = to;
    while (start < end) {
      if (isBlank(bytes[start])) start++;
      else if (isBlank(bytes[end - 1])) end--;
      else if (end - start < 2) break;
      else if (bytes[start] === first && bytes[start + 1] === second) start += 2;
      else if (bytes[end - 2] === first && bytes[end - 1] === second) end -= 2;
      else if (bytes[start] === QUOTE && bytes[end - 1] === QUOTE) {
        start++;
        end--;
      } else break;
    }
    this.starts[column] = start;
    this.ends[column] = end;
  }
}

/** Or the line's end. A doubled quote is part of the text. */
function closingQuote(bytes: Uint8Array, opening: number): number {
  let at = opening + 1;
  for (; bytes[at] !== LF && bytes[at] !== CR; at++) {
    if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) break;
  }
  return at;
}
