import { type Level, LOW } from '../../signal/signal.ts';
import { SignalBuilder } from '../../signal/signal-builder.ts';
import { viewOf } from '../chunks.ts';
import { type Scan, skipIdle } from '../sample-scanner.ts';
import type { Timebase } from '../timebase.ts';

/** The changes in the first `count` samples of a channel that has eight to a byte, the earliest in bit 0. */
export async function scanBits(
  chunks: AsyncIterable<Uint8Array>,
  count: number,
  timebase: Timebase,
  enoughChanges: number,
): Promise<Scan> {
  const builder = new SignalBuilder(LOW);
  let offset = 0;
  for await (const chunk of chunks) {
    scanChunk(chunk, offset, count, timebase, builder);
    offset += chunk.length;
    if (builder.length > enoughChanges) break;
  }
  return { signals: [builder.build()], count: Math.min(count, 8 * offset) };
}

function scanChunk(
  chunk: Uint8Array,
  offset: number,
  count: number,
  timebase: Timebase,
  builder: SignalBuilder,
): void {
  const view = viewOf(chunk);
  let level: number = builder.level;
  for (let at = 0; at < chunk.length; at++) {
    if (chunk[at] === 0xff * level) at = skipIdle(view, at, chunk.length - 1, -level, -1);
    const byte = chunk[at];
    for (let changed = (byte ^ ((byte << 1) | level)) & 0xff; changed !== 0; changed &= changed - 1) {
      const sample = 8 * (offset + at) + 31 - Math.clz32(changed & -changed);
      if (sample >= count) return;
      builder.set(timebase.at(sample), (level ^= 1) as Level);
    }
  }
}
