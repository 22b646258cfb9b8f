import { CAPACITY, checkInflatedSize, checkLimit } from '../../signal/capacity.ts';
import { InputError } from '../../signal/input-error.ts';
import { quote } from '../../signal/quote.ts';
import { allocate, MAX_PACKING_RATIO } from '../byte-stream.ts';
import { ahead, readChunks, viewOf } from '../chunks.ts';
import type { Source, ZipMember } from '../format.ts';
import { decodeText } from '../text.ts';
import { damaged } from './directory.ts';

const STORED = 0;
const DEFLATED = 8;
const LOCAL_HEADER = { signature: 0x04034b50, size: 30 };
const CRC_FOLLOWS_DATA = 8;
const GZIP_HEADER = Uint8Array.of(0x1f, 0x8b, DEFLATED, 0, 0, 0, 0, 0, 0, 0xff);
const MAX_STORED_BLOCK = 0xffff;

/** Where the member's data starts. The directory has no checksum, so the name and CRC are compared with their copies. */
async function locateData({ file }: Source, member: ZipMember): Promise<number> {
  const room = LOCAL_HEADER.size + 4 * member.name.length;
  const bytes = await file.read(Math.min(member.offset, file.size), room);
  const header = viewOf(bytes);
  if (bytes.length >= LOCAL_HEADER.size && header.getUint32(0, true) === LOCAL_HEADER.signature) {
    const nameEnd = LOCAL_HEADER.size + header.getUint16(26, true);
    const start = member.offset + nameEnd + header.getUint16(28, true);
    const name = decodeText(bytes.subarray(LOCAL_HEADER.size, nameEnd));
    const hasCrc = (header.getUint16(6, true) & CRC_FOLLOWS_DATA) === 0;
    const isSameName = nameEnd <= bytes.length && name === member.name;
    if (isSameName && hasCrc && header.getUint32(14, true) !== member.crc)
      throw damaged(`${quote(member.name)} has two different checksums`);
    if (isSameName && start + member.packedSize <= file.size) return start;
  }
  throw damaged(`${quote(member.name)} is not where the directory says`);
}

function storedBlockHeader(length: number, isLast: boolean): Uint8Array {
  return Uint8Array.of(Number(isLast), length, length >> 8, ~length, ~length >> 8);
}

/** The member as a gzip stream that ends in the directory's CRC and size, for the inflater to check. */
async function* asGzip(source: Source, member: ZipMember, start: number): AsyncGenerator<Uint8Array> {
  const end = start + member.packedSize;
  yield GZIP_HEADER;
  if (member.method === DEFLATED) {
    yield* readChunks(source, start, end);
  } else {
    const chunkSize = Math.min(source.chunkSize, MAX_STORED_BLOCK);
    for await (const block of readChunks({ ...source, chunkSize }, start, end)) {
      yield storedBlockHeader(block.length, false);
      yield block;
    }
    yield storedBlockHeader(0, true);
  }
  const trailer = new Uint8Array(8);
  viewOf(trailer).setUint32(0, member.crc, true);
  viewOf(trailer).setUint32(4, member.size, true);
  yield trailer;
}

async function* readMember(source: Source, member: ZipMember): AsyncGenerator<Uint8Array> {
  const name = quote(member.name);
  if (member.encrypted) throw new InputError(`${name} in the archive is locked with a password.`);
  if (member.method !== STORED && member.method !== DEFLATED) {
    throw new InputError(
      `${name} in the archive is packed with method ${member.method}. Only Deflate is read.`,
    );
  }
  const start = await locateData(source, member);
  let size = 0;
  try {
    for await (const chunk of source.inflate(asGzip(source, member, start))) {
      size += chunk.length;
      if (size > member.size) break;
      yield chunk;
    }
  } catch (error) {
    throw error instanceof InputError ? error : damaged(`${name} does not unpack to match its checksum`);
  }
  if (size !== member.size) throw damaged(`${name} is not of the size that the directory says`);
}

/** The contents of members, joined. The next one starts to inflate while the caller works on this one. */
export async function* readMembers(
  source: Source,
  members: readonly ZipMember[],
): AsyncGenerator<Uint8Array> {
  const begin = (
    member?: ZipMember,
  ): { rest: AsyncGenerator<Uint8Array>; first: Promise<IteratorResult<Uint8Array>> } | undefined => {
    const rest = member && readMember(source, member);
    return rest && { rest, first: ahead(rest.next()) };
  };
  let current = begin(members[0]);
  let next: typeof current;
  try {
    for (let i = 1; current; current = next, i++) {
      next = begin(members[i]);
      const first = await current.first;
      if (!first.done) yield first.value;
      yield* current.rest;
    }
  } finally {
    await Promise.allSettled([current?.rest.return(undefined), next?.rest.return(undefined)]);
  }
}

export async function readMemberBytes(source: Source, member: ZipMember): Promise<Uint8Array> {
  await locateData(source, member);
  const bytes = allocate(totalSize([member]), quote(member.name));
  let length = 0;
  for await (const chunk of readMember(source, member)) {
    bytes.set(chunk, length);
    length += chunk.length;
  }
  return bytes;
}

/** A small member that holds settings. */
export async function readMemberText(source: Source, member: ZipMember): Promise<string> {
  const things = `bytes of settings in ${quote(member.name)}`;
  checkLimit(totalSize([member]), CAPACITY.settingsBytes, things, 'Save it again.');
  return decodeText(await readMemberBytes(source, member));
}

export function memberNamed(members: ReadonlyMap<string, ZipMember>, name: string): ZipMember {
  const member = members.get(name);
  if (!member) throw damaged(`it has no ${quote(name)}`);
  return member;
}

/** A damaged name in the directory must not pass for a member that was never saved. */
export async function checkNames(source: Source, members: Iterable<ZipMember>): Promise<void> {
  for (const member of members) await locateData(source, member);
}

/** The members' size when unpacked, if their packed size can bear it out. */
export function totalSize(members: readonly ZipMember[]): number {
  const inflated = members.find(
    ({ method, size, packedSize }) => method <= DEFLATED && size > packedSize * MAX_PACKING_RATIO,
  );
  if (inflated) throw damaged(`${quote(inflated.name)} is not of the size that the directory says`);
  const total = members.reduce((sum, { size }) => sum + size, 0);
  checkInflatedSize(total);
  return total;
}
