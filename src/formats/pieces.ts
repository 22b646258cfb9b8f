import { CR, LF } from './ascii.ts';
import type { Progress, Source } from './format.ts';
import { errorAt, readTextChunks } from './text.ts';

/** Text that ends in a break, so that no word or line is split and a scan needs no other stop. */
export interface Piece {
  /** Good only until the next piece is asked for. */
  readonly bytes: Uint8Array;
  /** From the start of the text. */
  readonly offset: number;
  /** What follows the file's last break, closed with a line feed that the file does not have. */
  readonly isRest?: true;
}

/** Where text may be cut into pieces, and how far apart such places may be. */
export interface Cutting {
  isBreak(byte: number): boolean;
  readonly maxLength: number;
  readonly tooLong: string;
}

export function isLineBreak(byte: number): boolean {
  return byte === LF || byte === CR;
}

export async function* readPieces(
  source: Source,
  cutting: Cutting,
  onProgress?: Progress,
): AsyncGenerator<Piece> {
  let buffer = new Uint8Array(1);
  let kept = 0;
  let offset = 0;
  for await (const chunk of readTextChunks(source, onProgress)) {
    const length = kept + chunk.length;
    if (length >= buffer.length) {
      const larger = new Uint8Array(2 * length);
      larger.set(buffer.subarray(0, kept));
      buffer = larger;
    }
    buffer.set(chunk, kept);
    let end = length;
    while (end > kept && !cutting.isBreak(buffer[end - 1])) end--;
    if (end === kept) end = 0;
    else {
      yield { bytes: buffer.subarray(0, end), offset };
      buffer.copyWithin(0, end, length);
    }
    kept = length - end;
    offset += end;
    if (kept > cutting.maxLength) throw await errorAt(source, offset, cutting.tooLong);
  }
  buffer[kept] = LF;
  yield { bytes: buffer.subarray(0, kept + 1), offset, isRest: true };
}
