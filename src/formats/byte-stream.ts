import { CAPACITY, checkEntries } from '../signal/capacity.ts';
import { InputError } from '../signal/input-error.ts';
import { viewOf } from './chunks.ts';

/** Deflate packs no tighter than this, and LZ4 and FastLZ do less. */
export const MAX_PACKING_RATIO = 1032;

export function damagedAt(place: string, detail: string): InputError {
  return new InputError(`it is damaged at ${place}: ${detail}. Copy or save it again.`);
}

/** A little-endian 64-bit count. Past 2^53 it is inexact, and too large for any check to let it through. */
export function u64(view: DataView, at: number): number {
  return Number(view.getBigUint64(at, true));
}

/** Room for something that has to be in memory whole. */
export function allocate(size: number, what: string): Uint8Array<ArrayBuffer> {
  if (size <= CAPACITY.heldBytes) return new Uint8Array(size);
  throw new InputError(
    `${what} would take ${Math.ceil(size / 1e6)} MB of memory. The limit is ${CAPACITY.heldBytes / 1e6} MB. Save a shorter part.`,
  );
}

interface Extent {
  readonly start?: number;
  readonly end: number;
  /** Quoted, when the bytes are a member of an archive. */
  readonly member?: string;
}

/** Reads records from front to back. Each length is checked against what is left before it is acted on. */
export class ByteStream {
  private offset: number;
  /** Where the latest record began, for messages. */
  private recordOffset: number;
  private chunk: Uint8Array = new Uint8Array(0);
  /** Set by a parser that has seen enough, and leaves the rest unread and unchecked. */
  isAbandoned = false;

  private constructor(
    private readonly chunks: AsyncIterator<Uint8Array>,
    private readonly extent: Extent,
  ) {
    this.offset = this.recordOffset = extent.start ?? 0;
  }

  /** `parse` must account for every byte, or abandon the stream. */
  static async parse<T>(
    chunks: AsyncGenerator<Uint8Array>,
    extent: Extent,
    parse: (stream: ByteStream) => Promise<T>,
  ): Promise<T> {
    const stream = new ByteStream(chunks, extent);
    try {
      const result = await parse(stream);
      if (stream.isAbandoned) return result;
      stream.recordOffset = stream.offset;
      if (stream.remaining > 0) throw stream.damaged(`${stream.remaining} bytes follow the end of the data`);
      // An archive checks its checksum only after the last piece.
      while (!(await chunks.next()).done);
      return result;
    } finally {
      await chunks.return(undefined);
    }
  }

  get remaining(): number {
    return this.extent.end - this.offset;
  }

  /** `skip` is how far into the latest record the fault lies. */
  damaged(detail: string, skip = 0): InputError {
    const { member } = this.extent;
    return damagedAt(`byte ${this.recordOffset + skip}${member ? ` of ${member}` : ''}`, detail);
  }

  require(size: number, what: string): void {
    this.recordOffset = this.offset;
    if (size > this.remaining)
      throw this.damaged(`${size} bytes are needed for ${what}, but only ${this.remaining} are left`);
  }

  /** A short record. */
  async take(size: number, what: string): Promise<DataView> {
    this.require(size, what);
    if (size <= this.chunk.length) return viewOf(this.advance(size));
    const bytes = new Uint8Array(size);
    for (let filled = 0; filled < size;) {
      await this.refill();
      const piece = this.advance(Math.min(size - filled, this.chunk.length));
      bytes.set(piece, filled);
      filled += piece.length;
    }
    return viewOf(bytes);
  }

  /** A table of `count` entries, in pieces that hold whole entries. */
  async *entries(count: number, entrySize: number, what: string): AsyncGenerator<DataView> {
    this.require(count * entrySize, what);
    for (let left = count; left > 0;) {
      await this.refill();
      const whole = Math.min(left, Math.max(1, Math.floor(this.chunk.length / entrySize)));
      yield await this.take(whole * entrySize, what);
      left -= whole;
    }
  }

  async skip(size: number, what: string): Promise<void> {
    this.require(size, what);
    for (let left = size; left > 0;) {
      await this.refill();
      left -= this.advance(Math.min(left, this.chunk.length)).length;
    }
  }

  /** `count` little-endian 32-bit floats. */
  async volts(count: number): Promise<Float32Array> {
    const what = `${count} voltages`;
    this.require(4 * count, what);
    checkEntries(count);
    const volts = new Float32Array(count);
    let filled = 0;
    for await (const view of this.entries(count, 4, what)) {
      for (let at = 0; at < view.byteLength; at += 4) {
        const value = view.getFloat32(at, true);
        if (!Number.isFinite(value)) throw this.damaged('a voltage is not a finite number', at);
        volts[filled++] = value;
      }
    }
    return volts;
  }

  private advance(size: number): Uint8Array {
    const bytes = this.chunk.subarray(0, size);
    this.chunk = this.chunk.subarray(size);
    this.offset += size;
    return bytes;
  }

  private async refill(): Promise<void> {
    while (this.chunk.length === 0) {
      const next = await this.chunks.next();
      if (next.done) throw this.damaged('the data ends early');
      this.chunk = next.value;
    }
  }
}
