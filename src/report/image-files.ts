import { ASSUMED, type FlashImage, UNSEEN } from '../analysis/query/memory-image.ts';
import { bytesToHex } from '../signal/byte.ts';
import { InputError } from '../signal/input-error.ts';

export const IMAGE_FORMATS = ['bin', 'hex'] as const;
export type ImageFormat = (typeof IMAGE_FORMATS)[number];

export interface ImageOptions {
  /** Include the bytes that were programmed over unknown contents, as they were sent. */
  readonly assumeErased: boolean;
  /** What a binary holds where nothing was seen. */
  readonly fill: number;
}

const RECORD_BYTES = 16;
const RECORD = { data: 0, end: 1, upperAddress: 4 } as const;

export function parseFill(text: string): number {
  const digits = /^(?:0x)?([\da-f]{1,2})h?$/i.exec(text.trim())?.[1];
  if (digits) return parseInt(digits, 16);
  throw new InputError(`The fill must be one byte in hex, such as FF or 00, not "${text}".`);
}

/** The runs of bytes that an export holds. `end` is one past the last. */
export function* exportedRanges(
  { coverage }: FlashImage,
  assumeErased: boolean,
): Generator<{ start: number; end: number }> {
  const omitted = assumeErased ? UNSEEN : ASSUMED;
  let open: { start: number; end: number } | undefined;
  for (const { start, end, value } of coverage.runs()) {
    if (value !== UNSEEN && value !== omitted) {
      open = { start: open?.start ?? start, end };
    } else if (open) {
      yield open;
      open = undefined;
    }
  }
  if (open) yield open;
}

/** How many bytes an export takes from the image, and how long the binary is. */
export function exportSize(image: FlashImage, assumeErased: boolean): { seen: number; length: number } {
  const { coverage, totals, isSizeKnown } = image;
  const seen = coverage.length - totals.unseen - (assumeErased ? 0 : totals.assumed);
  const isTrimmed = !isSizeKnown && !assumeErased;
  const length = isTrimmed ? coverage.reach((kind) => kind !== UNSEEN && kind !== ASSUMED) : coverage.length;
  return { seen, length };
}

/** The file's offsets are the flash's addresses. */
export function binaryImage(
  image: FlashImage,
  { assumeErased, fill }: ImageOptions,
): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(exportSize(image, assumeErased).length).fill(fill);
  for (const { start, end } of exportedRanges(image, assumeErased))
    image.values.copyTo(bytes.subarray(start), start, end);
  return bytes;
}

function record(type: number, address: number, data: Iterable<number> & ArrayLike<number>): string {
  const bytes = [data.length, address >> 8, address, type, ...data].map((value) => value & 0xff);
  bytes.push(-bytes.reduce((sum, value) => sum + value) & 0xff);
  return `:${bytesToHex(bytes).toUpperCase()}\n`;
}

/** Records end at multiples of 16, so none crosses into another 64 KiB. */
export function* intelHex(image: FlashImage, assumeErased: boolean): Generator<string> {
  let upper = 0;
  for (const { start, end } of exportedRanges(image, assumeErased)) {
    for (let at = start; at < end;) {
      if (at >> 16 !== upper) {
        upper = at >> 16;
        yield record(RECORD.upperAddress, 0, [upper >> 8, upper]);
      }
      const next = Math.min(end, (at | (RECORD_BYTES - 1)) + 1);
      yield record(RECORD.data, at, image.values.copyTo(new Uint8Array(next - at), at, next));
      at = next;
    }
  }
  yield record(RECORD.end, 0, []);
}
