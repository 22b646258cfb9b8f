import { decodeText } from '../text.ts';

/** This many bytes make a number that a double holds. */
const MAX_CACHED_BYTES = 6;

/** Remembers what short words such as "high" or "us" mean, so that row after row makes no string. */
export class WordCache<T> {
  private readonly known = new Map<number, T>();

  constructor(private readonly meaningOf: (word: string) => T | undefined) {}

  read(bytes: Uint8Array, start: number, end: number): T | undefined {
    let key = 0;
    for (let at = start; at < end; at++) key = key * 256 + bytes[at];
    let meaning = this.known.get(key);
    if (meaning === undefined) {
      meaning = this.meaningOf(decodeText(bytes.subarray(start, end)));
      if (meaning !== undefined && end - start <= MAX_CACHED_BYTES) this.known.set(key, meaning);
    }
    return meaning;
  }
}
