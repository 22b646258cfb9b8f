import { InputError } from '../../signal/input-error.ts';
import type { Progress, Source } from '../format.ts';
import { lineAt, readTextChunks } from '../text.ts';

/** Every byte up to this one separates tokens. */
export const SPACE = 32;
const MAX_TOKEN_SIZE = 1 << 24;

/** Text that ends in white space, so that no token is split and a scan needs no other stop. */
export interface Piece {
  /** Good only until the next piece is asked for. */
  readonly bytes: Uint8Array;
  /** From the start of the text. */
  readonly offset: number;
}

export function tokenEnd(bytes: Uint8Array, start: number): number {
  let end = start;
  while (bytes[end] > SPACE) end++;
  return end;
}

export async function errorAt(source: Source, offset: number, message: string): Promise<InputError> {
  return new InputError(`line ${await lineAt(source, offset)}: ${message}`);
}

export async function* readPieces(source: Source, onProgress?: Progress): AsyncGenerator<Piece> {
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
    while (end > kept && buffer[end - 1] > SPACE) end--;
    if (end === kept) end = 0;
    else yield { bytes: buffer.subarray(0, end), offset };
    buffer.copyWithin(0, end, length);
    kept = length - end;
    offset += end;
    if (kept > MAX_TOKEN_SIZE) throw await errorAt(source, offset, 'a word is longer than 16 MB.');
  }
  buffer[kept] = SPACE;
  yield { bytes: buffer.subarray(0, kept + 1), offset };
}
