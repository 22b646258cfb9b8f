import { CAPACITY, checkLimit } from '../../signal/capacity.ts';
import { InputError } from '../../signal/input-error.ts';
import { u64 } from '../byte-stream.ts';
import type { CaptureFile } from '../capture-file.ts';
import { viewOf } from '../chunks.ts';
import type { ZipMember } from '../format.ts';
import { decodeText } from '../text.ts';

const END = { signature: 0x06054b50, size: 22 };
const END_64 = { signature: 0x06064b50, size: 56 };
const LOCATOR_64 = { signature: 0x07064b50, size: 20 };
const ENTRY = { signature: 0x02014b50, size: 46 };
const MAX_COMMENT = 0xffff;
const ZIP64_FIELD = 1;
const IN_ZIP64_FIELD = 0xffffffff;
const MAX_DIRECTORY_SIZE = 1 << 28;

export function isZip([p, k, kind]: Uint8Array): boolean {
  return p === 0x50 && k === 0x4b && (kind === undefined || kind === 3 || kind === 5);
}

export function damaged(detail: string): InputError {
  return new InputError(`the archive is damaged: ${detail}. Copy or save it again.`);
}

function isAt(view: DataView, at: number, record: typeof END): boolean {
  return at >= 0 && at + record.size <= view.byteLength && view.getUint32(at, true) === record.signature;
}

async function locateDirectory(file: CaptureFile): Promise<{ count: number; size: number; offset: number }> {
  const tailSize = Math.min(file.size, LOCATOR_64.size + END.size + MAX_COMMENT);
  const tail = viewOf(await file.read(file.size - tailSize, tailSize));
  let at = tail.byteLength - END.size;
  while (at >= 0 && !isAt(tail, at, END)) at--;
  if (at < 0) {
    throw new InputError(`the archive ends early, after ${file.size} bytes. Copy or save it again.`);
  }
  if (!isAt(tail, at - LOCATOR_64.size, LOCATOR_64)) {
    return {
      count: tail.getUint16(at + 10, true),
      size: tail.getUint32(at + 12, true),
      offset: tail.getUint32(at + 16, true),
    };
  }
  const end = viewOf(await file.read(Math.min(u64(tail, at - 12), file.size), END_64.size));
  if (!isAt(end, 0, END_64)) throw damaged('its ZIP64 record is missing');
  return { count: u64(end, 32), size: u64(end, 40), offset: u64(end, 48) };
}

/** The numbers that did not fit in 32 bits, in the order size, packed size, offset. */
function zip64Values(extra: DataView): number[] {
  for (let at = 0; at + 4 <= extra.byteLength; at += 4 + extra.getUint16(at + 2, true)) {
    if (extra.getUint16(at, true) !== ZIP64_FIELD) continue;
    const length = Math.min(extra.getUint16(at + 2, true), extra.byteLength - at - 4);
    return Array.from({ length: length >> 3 }, (_, i) => u64(extra, at + 4 + 8 * i));
  }
  return [];
}

export async function readZipDirectory(file: CaptureFile): Promise<Map<string, ZipMember>> {
  const { count, size, offset } = await locateDirectory(file);
  if (offset + size > file.size || size > MAX_DIRECTORY_SIZE) throw damaged('its directory is out of place');
  if (size === 0) throw new InputError('the archive holds no files.');
  const bytes = await file.read(offset, size);
  const view = viewOf(bytes);
  const members = new Map<string, ZipMember>();
  for (let at = 0; at < size;) {
    if (!isAt(view, at, ENTRY)) throw damaged('its directory cannot be read');
    const nameEnd = at + ENTRY.size + view.getUint16(at + 28, true);
    const extraEnd = nameEnd + view.getUint16(at + 30, true);
    const large = zip64Values(viewOf(bytes.subarray(nameEnd, extraEnd)));
    const field = (position: number): number => {
      const value = view.getUint32(at + position, true);
      return value === IN_ZIP64_FIELD ? (large.shift() ?? value) : value;
    };
    const name = decodeText(bytes.subarray(at + ENTRY.size, nameEnd));
    members.set(name, {
      name,
      encrypted: (view.getUint16(at + 8, true) & 1) !== 0,
      method: view.getUint16(at + 10, true),
      crc: view.getUint32(at + 16, true),
      size: field(24),
      packedSize: field(20),
      offset: field(42),
    });
    checkLimit(members.size, CAPACITY.parts, 'members', 'Save a shorter part.');
    at = extraEnd + view.getUint16(at + 32, true);
  }
  // Writers without ZIP64 let the count wrap around.
  if ((members.size - count) % 0x10000 !== 0) throw damaged('its directory is incomplete');
  return members;
}
