import type { Progress } from './format.ts';

/** Progress is reported about once in this many bytes. */
const PROGRESS_STEP = 1 << 20;

export type Meter = (chunks: AsyncIterable<Uint8Array>) => AsyncGenerator<Uint8Array>;

/** Passes streams through, and reports their share of `total` bytes. */
export function progressMeter(total: number, onProgress: Progress): Meter {
  let done = 0;
  let reported = 0;
  return async function* (chunks) {
    for await (const chunk of chunks) {
      yield chunk;
      done += chunk.length;
      if (done - reported < PROGRESS_STEP && done < total) continue;
      reported = done;
      onProgress(done / total);
    }
  };
}
