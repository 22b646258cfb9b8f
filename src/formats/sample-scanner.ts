import type { Level, Signal } from '../signal/signal.ts';
import { SignalBuilder } from '../signal/signal-builder.ts';
import { viewOf } from './chunks.ts';
import type { Timebase } from './timebase.ts';

/** Times a sample of that many bytes, this fills a 32-bit word with copies of the sample. */
const REPEAT: Partial<Record<number, number>> = { 1: 0x01010101, 2: 0x00010001, 4: 1 };

/** Steps over samples that equal `pattern` in the bits of `mask`, and stops at most a word before one that differs. */
export function skipIdle(view: DataView, from: number, end: number, pattern: number, mask: number): number {
  let at = from;
  while (at + 4 <= end) {
    if (((view.getInt32(at, true) ^ pattern) & mask) !== 0) break;
    for (at += 4; at + 16 <= end; at += 16) {
      const front = (view.getInt32(at, true) ^ pattern) | (view.getInt32(at + 4, true) ^ pattern);
      const back = (view.getInt32(at + 8, true) ^ pattern) | (view.getInt32(at + 12, true) ^ pattern);
      if (((front | back) & mask) !== 0) break;
    }
  }
  return at;
}

/** Turns little-endian samples of `unitSize` bytes into the changes of up to eight of their bits. */
class SampleScanner {
  /** Whole samples so far. */
  count = 0;
  /** Bytes of a sample that the last chunk left unfinished. */
  private partialLength = 0;
  private readonly partial: Uint8Array;
  private readonly bits: readonly number[];
  /** Samples that do not tile a word are first narrowed to one byte of just the chosen bits. */
  private readonly narrows: boolean;
  private readonly positions: readonly number[];
  private readonly mask: number;
  private readonly builders: SignalBuilder[] = [];
  private previous = 0;
  /** Chunks without a change, and their one sample. A long pause comes as the same few chunks again and again. */
  private readonly steadyChunks = new WeakMap<Uint8Array, number>();

  constructor(
    private readonly unitSize: number,
    private readonly chosenBits: readonly number[],
    private readonly timebase: Timebase,
  ) {
    this.partial = new Uint8Array(unitSize);
    this.bits = [...new Set(chosenBits)];
    this.narrows = !REPEAT[unitSize];
    this.positions = this.bits.map((bit, i) => (this.narrows ? i : bit));
    this.mask = this.positions.reduce((mask, position) => mask | (1 << position), 0);
  }

  /** A chunk may start and end inside a sample. */
  push(chunk: Uint8Array): void {
    const isWhole = this.partialLength === 0 && chunk.length % this.unitSize === 0;
    if (isWhole && this.steadyChunks.get(chunk) === this.previous) {
      this.count += chunk.length / this.unitSize;
      return;
    }
    const { changes } = this;
    this.pushPieces(chunk);
    if (isWhole && this.changes === changes) this.steadyChunks.set(chunk, this.previous);
  }

  private pushPieces(chunk: Uint8Array): void {
    const { unitSize, partial } = this;
    let start = 0;
    if (this.partialLength > 0) {
      start = Math.min(unitSize - this.partialLength, chunk.length);
      partial.set(chunk.subarray(0, start), this.partialLength);
      this.partialLength += start;
      if (this.partialLength < unitSize) return;
      this.pushWhole(partial);
    }
    this.partialLength = (chunk.length - start) % unitSize;
    const end = chunk.length - this.partialLength;
    if (end > start) this.pushWhole(chunk.subarray(start, end));
    partial.set(chunk.subarray(end));
  }

  get changes(): number {
    return this.builders.reduce((sum, builder) => sum + builder.length, 0);
  }

  prepareFor(samples: number): void {
    this.builders.forEach((builder) => builder.prepareForRest(this.count / samples));
  }

  /** One signal for each chosen bit. There must have been a sample. */
  build(): Signal[] {
    return this.chosenBits.map((bit) => this.builders[this.positions[this.bits.indexOf(bit)]].build());
  }

  private pushWhole(samples: Uint8Array): void {
    const view = viewOf(this.narrows ? this.narrowed(samples) : samples);
    const size = this.narrows ? 1 : this.unitSize;
    if (this.count === 0) {
      this.previous = this.sampleAt(view, 0, size);
      for (const position of this.positions) {
        this.builders[position] = new SignalBuilder(((this.previous >>> position) & 1) as Level);
      }
    }
    for (let at = 0; (at = this.scan(view, size, at)) < view.byteLength; at += size) {
      const sample = this.sampleAt(view, at, size);
      const time = this.timebase.at(this.count + at / size);
      for (const position of this.positions)
        this.builders[position].set(time, ((sample >>> position) & 1) as Level);
      this.previous = sample;
    }
    this.count += view.byteLength / size;
  }

  private narrowed(samples: Uint8Array): Uint8Array {
    const { unitSize } = this;
    const narrow = new Uint8Array(samples.length / unitSize);
    this.bits.forEach((bit, position) => {
      for (let i = 0, at = bit >> 3; i < narrow.length; i++, at += unitSize) {
        narrow[i] |= ((samples[at] >> (bit & 7)) & 1) << position;
      }
    });
    return narrow;
  }

  private sampleAt(view: DataView, at: number, size: number): number {
    if (size === 1) return view.getUint8(at) & this.mask;
    return (size === 2 ? view.getUint16(at, true) : view.getInt32(at, true)) & this.mask;
  }

  /** The hot loop. It stops at the end, or at a sample for which a signal needs more room. */
  private scan(view: DataView, size: number, from: number): number {
    const { builders, timebase, count } = this;
    const end = view.byteLength;
    const repeat = REPEAT[size] ?? 0;
    const wordMask = Math.imul(this.mask, repeat);
    const shift = size >> 1;
    let { previous } = this;
    let at = from;
    for (; at < end; at += size) {
      let sample = this.sampleAt(view, at, size);
      if (sample === previous) {
        // Between the edges of a fast clock, the next sample already differs.
        if (at + size < end && this.sampleAt(view, at + size, size) !== previous) continue;
        at = skipIdle(view, at, end, Math.imul(previous, repeat), wordMask);
        while (at < end && (sample = this.sampleAt(view, at, size)) === previous) at += size;
        if (at === end) break;
      }
      const time = timebase.at(count + (at >> shift));
      for (let changed = sample ^ previous; changed !== 0;) {
        const position = 31 - Math.clz32(changed);
        if (!builders[position].trySet(time, ((sample >>> position) & 1) as Level)) return at;
        changed ^= 1 << position;
      }
      this.previous = previous = sample;
    }
    return at;
  }
}

export interface Scan {
  readonly signals: Signal[];
  /** The samples that the signals cover. */
  readonly count: number;
}

/** A signal for each of `bits` in a stream of at least one sample. An incomplete last sample is left out. */
export async function scanSamples(
  chunks: AsyncIterable<Uint8Array>,
  { unitSize, count }: { unitSize: number; count: number },
  bits: readonly number[],
  timebase: Timebase,
  enoughChanges: number,
): Promise<Scan> {
  const scanner = new SampleScanner(unitSize, bits, timebase);
  for await (const chunk of chunks) {
    scanner.push(chunk);
    if (scanner.count > 0 && scanner.changes >= enoughChanges) break;
    if (enoughChanges === Infinity) scanner.prepareFor(count);
  }
  return { signals: scanner.build(), count: scanner.count };
}
