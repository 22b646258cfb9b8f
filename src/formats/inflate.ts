/**
 * Inflates a gzip stream piece by piece, and throws if the data or its checksum is wrong. ZIP members are
 * handed over in a gzip frame too, so that native code checks their CRC as it inflates.
 */
export type Inflate = (gzip: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>;

/** A browser inflates all that one write holds at once, and idle samples grow a thousandfold. */
const WRITE_SIZE = 8192;

async function* inflateByStream(gzip: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const stream = new DecompressionStream('gzip');
  const writer = stream.writable.getWriter();
  const reader = (stream.readable as ReadableStream<Uint8Array>).getReader();
  const feed = async (): Promise<void> => {
    for await (const chunk of gzip) {
      for (let at = 0; at < chunk.length; at += WRITE_SIZE)
        await writer.write(chunk.slice(at, at + WRITE_SIZE));
    }
    await writer.close();
  };
  // Every failure reaches the caller through the reader.
  feed()
    .catch((error: unknown) => writer.abort(error))
    .catch(() => undefined);
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

/** Deflate grows at most about a thousandfold, so one such stream holds at most 17 MB. */
const MOST_RECALLED_BYTES = 1 << 14;
const MOST_RECALLED_STREAMS = 3;

interface Inflated {
  readonly packed: Uint8Array;
  readonly chunks: readonly Uint8Array[];
}

/** The start of a stream, and whether that is all of it. */
async function takeStart(
  pieces: AsyncIterator<Uint8Array>,
): Promise<{ start: Uint8Array[]; whole?: Uint8Array }> {
  const start: Uint8Array[] = [];
  const bytes = new Uint8Array(MOST_RECALLED_BYTES);
  let length = 0;
  for (let next = await pieces.next(); !next.done; next = await pieces.next()) {
    start.push(next.value);
    if (length + next.value.length > bytes.length) return { start };
    bytes.set(next.value, length);
    length += next.value.length;
  }
  return { start, whole: bytes.subarray(0, length) };
}

/**
 * An analyzer saves a long pause as many archive members that are the same byte for byte, checksum included.
 * This inflates one of them, and gives its chunks again for the others.
 */
export function recallingRepeats(inflate: Inflate): Inflate {
  let recent: Inflated[] = [];
  return async function* (gzip) {
    const pieces = gzip[Symbol.asyncIterator]();
    const { start, whole } = await takeStart(pieces);
    async function* again(): AsyncGenerator<Uint8Array> {
      yield* start;
      yield* { [Symbol.asyncIterator]: () => pieces };
    }
    if (!whole) {
      yield* inflate(again());
      return;
    }
    const known = recent.find(
      ({ packed }) => packed.length === whole.length && packed.every((byte, i) => byte === whole[i]),
    );
    const chunks: Uint8Array[] = [];
    for await (const chunk of known?.chunks ?? inflate(again())) {
      chunks.push(chunk);
      yield chunk;
    }
    recent = [
      { packed: known?.packed ?? whole, chunks },
      ...recent.filter(({ packed }) => packed !== known?.packed),
    ].slice(0, MOST_RECALLED_STREAMS);
  };
}

export const webInflate: Inflate = recallingRepeats(inflateByStream);
