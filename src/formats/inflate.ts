/**
 * Inflates a gzip stream piece by piece, and throws if the data or its checksum is wrong. ZIP members are
 * handed over in a gzip frame too, so that native code checks their CRC as it inflates.
 */
export type Inflate = (gzip: AsyncIterable<Uint8Array>) => AsyncIterable<Uint8Array>;

/** A browser inflates all that one write holds at once, and idle samples grow a thousandfold. */
const WRITE_SIZE = 8192;

export async function* webInflate(gzip: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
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
