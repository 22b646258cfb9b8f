const CHUNK_LENGTH = 1 << 18;

/** Joins many short pieces into few, since each write has a cost of its own. */
export function* inChunks(pieces: Iterable<string>): Generator<string> {
  let pending = '';
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < CHUNK_LENGTH) continue;
    yield pending;
    pending = '';
  }
  yield pending;
}
