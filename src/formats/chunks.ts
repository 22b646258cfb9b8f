import { InputError } from '../signal/input-error.ts';
import type { Source } from './format.ts';

/** For work started ahead of need: a failure is thrown where the promise is awaited, and nowhere otherwise. */
export function ahead<T>(promise: Promise<T>): Promise<T> {
  promise.catch(() => undefined);
  return promise;
}

/** A range of the file in pieces. The next piece is fetched while the caller works on this one. */
export async function* readChunks(source: Source, start: number, end: number): AsyncGenerator<Uint8Array> {
  const fetchAt = (at: number): Promise<Uint8Array> | undefined =>
    at < end ? ahead(source.file.read(at, Math.min(source.chunkSize, end - at))) : undefined;
  let offset = start;
  for (let next = fetchAt(offset); next;) {
    const chunk = await next;
    if (chunk.length === 0) throw new InputError('the file got shorter while it was being read.');
    offset += chunk.length;
    next = fetchAt(offset);
    yield chunk;
  }
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
