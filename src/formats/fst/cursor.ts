import { CAPACITY } from '../../signal/capacity.ts';
import { InputError } from '../../signal/input-error.ts';
import { damagedAt } from '../byte-stream.ts';
import { viewOf } from '../chunks.ts';
import { decodeText } from '../text.ts';
import { NAME_TOO_LONG } from '../vcd/variable-count.ts';

/** Seven bits to a byte, this many hold a 64-bit number. */
export const MAX_VARINT_SIZE = 10;

/** Reads FST's numbers and strings from bytes in memory, and never past their end. */
export class Cursor {
  at = 0;

  /** `place` says where in the file the bytes came from. */
  constructor(
    readonly bytes: Uint8Array,
    readonly place: string,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.at;
  }

  damaged(detail: string): InputError {
    return damagedAt(this.place, detail);
  }

  /** Steps over `size` bytes, and returns where they start. */
  skip(size: number): number {
    if (size > this.remaining) throw this.damaged('a record runs past the end of its data');
    this.at += size;
    return this.at - size;
  }

  take(size: number): Uint8Array {
    return this.bytes.subarray(this.skip(size), this.at);
  }

  rest(): Uint8Array {
    return this.take(this.remaining);
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  u64(): number {
    return Number(viewOf(this.take(8)).getBigUint64(0));
  }

  /** Unsigned LEB128. */
  varint(): number {
    let value = 0;
    for (let size = 0, weight = 1; size < MAX_VARINT_SIZE; size++, weight *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * weight;
      if (byte < 0x80) return value;
    }
    throw this.damaged('a number does not end');
  }

  /** Signed LEB128. */
  signedVarint(): number {
    const start = this.at;
    const value = this.varint();
    if ((this.bytes[this.at - 1] & 0x40) === 0) return value;
    // Summing the complement keeps a small negative number exact, however many bytes spell it.
    return -1 - this.bytes.subarray(start, this.at).reduceRight((sum, byte) => sum * 128 + (~byte & 0x7f), 0);
  }

  /** Up to a zero byte. */
  text(): string {
    const end = this.bytes.indexOf(0, this.at);
    if (end < 0) throw this.damaged('a name does not end');
    if (end - this.at > CAPACITY.wordBytes) throw new InputError(NAME_TOO_LONG);
    return decodeText(this.take(end + 1 - this.at).subarray(0, -1));
  }
}
