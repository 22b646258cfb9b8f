import { unzlibSync } from 'fflate';
import { InputError } from '../../signal/input-error.ts';
import { allocate, MAX_PACKING_RATIO } from '../byte-stream.ts';
import { viewOf } from '../chunks.ts';
import type { Inflate } from '../inflate.ts';
import { Cursor } from './cursor.ts';

/** Unpacks what is left of `input`, which must come to exactly `size` bytes. */
export type Unpack = (input: Cursor, size: number) => Cursor;

const ADLER_MODULUS = 65521;
/** Bytes that can be summed before Adler-32's sums outgrow 31 bits. */
const ADLER_RUN = 3800;
const FASTLZ_FAR = 8191;

/** The result of unpacking, which can be neither overfilled nor left short. */
class Output {
  private length = 0;
  readonly bytes: Uint8Array;

  constructor(
    private readonly input: Cursor,
    size: number,
  ) {
    if (size > input.remaining * MAX_PACKING_RATIO)
      throw input.damaged(`${input.remaining} bytes cannot unpack to ${size}`);
    this.bytes = allocate(size, `unpacking ${input.place}`);
  }

  append(piece: Uint8Array): void {
    this.bytes.set(piece, this.claim(piece.length));
  }

  /** The copy may overlap its own result. */
  repeat(distance: number, size: number): void {
    if (distance === 0 || distance > this.length) throw this.mismatch();
    const { bytes } = this;
    for (let at = this.claim(size), end = at + size; at < end; at++) bytes[at] = bytes[at - distance];
  }

  finish(): Cursor {
    if (this.length !== this.bytes.length) throw this.mismatch();
    return new Cursor(this.bytes, this.input.place);
  }

  mismatch(): InputError {
    return this.input.damaged('its packed data does not unpack as it should');
  }

  private claim(size: number): number {
    if (size > this.bytes.length - this.length) throw this.mismatch();
    this.length += size;
    return this.length - size;
  }
}

/** A length that goes on for as long as its bytes are 255. */
function extension(input: Cursor): number {
  let sum = 0;
  for (let byte = 255; byte === 255; sum += byte) byte = input.byte();
  return sum;
}

/** A bare LZ4 block, with no frame around it. */
export const lz4: Unpack = (input, size) => {
  const output = new Output(input, size);
  const lengthOf = (nibble: number): number => (nibble === 15 ? nibble + extension(input) : nibble);
  while (input.remaining > 0) {
    const token = input.byte();
    output.append(input.take(lengthOf(token >> 4)));
    if (input.remaining === 0) break;
    const distance = input.byte() + 256 * input.byte();
    output.repeat(distance, lengthOf(token & 15) + 4);
  }
  return output.finish();
};

export const fastLz: Unpack = (input, size) => {
  const output = new Output(input, size);
  const first = input.byte();
  const level = (first >> 5) + 1;
  if (level > 2) throw output.mismatch();
  for (let control = first & 31; ; control = input.byte()) {
    if (control < 32) {
      output.append(input.take(control + 1));
    } else {
      let length = (control >> 5) + 2;
      if (control >> 5 === 7) length += level === 1 ? input.byte() : extension(input);
      let distance = 256 * (control & 31) + input.byte();
      if (level === 2 && distance === FASTLZ_FAR) distance += 256 * input.byte() + input.byte();
      output.repeat(distance + 1, length);
    }
    if (input.remaining === 0) return output.finish();
  }
};

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let at = 0; at < bytes.length; low %= ADLER_MODULUS, high %= ADLER_MODULUS) {
    for (const end = Math.min(at + ADLER_RUN, bytes.length); at < end; at++) high += low += bytes[at];
  }
  return high * 0x10000 + low;
}

export const zlib: Unpack = (input, size) => {
  const output = new Output(input, size);
  const packed = input.rest();
  try {
    const plain = unzlibSync(packed, { out: output.bytes });
    // fflate does not look at the checksum.
    if (plain.length === size && adler32(plain) === viewOf(packed).getUint32(packed.length - 4))
      return new Cursor(plain, input.place);
  } catch {
    // Whatever the inflater stumbled on, the user is told the same.
  }
  throw output.mismatch();
};

/** A table is stored as it is when packing would not shrink it. */
export const zlibOrPlain: Unpack = (input, size) =>
  input.remaining === size ? new Cursor(input.rest(), input.place) : zlib(input, size);

export async function gunzip(input: Cursor, size: number, inflate: Inflate): Promise<Cursor> {
  const output = new Output(input, size);
  async function* packed(): AsyncGenerator<Uint8Array> {
    yield input.rest();
  }
  try {
    for await (const piece of inflate(packed())) output.append(piece);
  } catch (error) {
    throw error instanceof InputError ? error : output.mismatch();
  }
  return output.finish();
}
