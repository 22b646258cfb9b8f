import { InputError } from '../signal/input-error.ts';
import { CR, LF, TAB } from './ascii.ts';
import type { CaptureFile } from './capture-file.ts';
import { readChunks } from './chunks.ts';
import type { Progress, Source } from './format.ts';
import { readStart, unpack } from './gzip.ts';

const SNIFF_SIZE = 256;
/** How far past a fault a gzip file is unpacked in search of its checksum, before the fault is reported as it is. */
const CHECKSUM_REACH = 1 << 28;
const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true });

/** UTF-8 where the bytes are that, and otherwise Latin-1, which has a character for every byte. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return new TextDecoder('latin1').decode(bytes);
  }
}

/** By the byte-order mark, or by the zero halves of the Latin characters that most of the text is in. */
function utf16Of(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const pairs = Math.min(head.length, SNIFF_SIZE) >> 1;
  let [little, big] = [0, 0];
  for (let at = 0; at < 2 * pairs; at += 2) {
    if (head[at] >= TAB && head[at + 1] === 0) little++;
    if (head[at] === 0 && head[at + 1] >= TAB) big++;
  }
  if (little > pairs / 2) return 'utf-16le';
  return big > pairs / 2 ? 'utf-16be' : undefined;
}

/** The start of a file as text, good enough to recognise it by. */
export function previewText(head: Uint8Array): string {
  return new TextDecoder(utf16Of(head)).decode(head);
}

function utf8MarkLength(head: Uint8Array): number {
  return head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? 3 : 0;
}

/** Whether `readTextChunks` gives the file's bytes unchanged. */
export async function isStoredAsRead(file: CaptureFile): Promise<boolean> {
  const { head, isPacked } = await readStart(file, SNIFF_SIZE);
  return !isPacked && !utf16Of(head) && utf8MarkLength(head) === 0;
}

/** A text file in pieces: unpacked, without its byte-order mark, and in UTF-8 if it was in UTF-16. */
export async function* readTextChunks(source: Source, onProgress?: Progress): AsyncGenerator<Uint8Array> {
  const { file } = source;
  const { head, isPacked } = await readStart(file, SNIFF_SIZE);
  const utf16 = utf16Of(head);
  const decoder = utf16 && new TextDecoder(utf16);
  const encoder = new TextEncoder();
  let mark = utf8MarkLength(head);
  let offset = 0;
  async function* stored(): AsyncGenerator<Uint8Array> {
    for await (const chunk of readChunks(source, 0, file.size)) {
      offset += chunk.length;
      yield chunk;
    }
  }
  for await (const chunk of isPacked ? unpack(stored(), source.inflate) : stored()) {
    yield decoder ? encoder.encode(decoder.decode(chunk, { stream: true })) : chunk.subarray(mark);
    mark = Math.max(0, mark - chunk.length);
    onProgress?.(offset / file.size);
  }
}

/** The line at an offset into `readTextChunks`. Reading again when a message needs it keeps parsers lean. */
export async function lineAt(source: Source, offset: number): Promise<number> {
  let line = 1;
  let previous = 0;
  let remaining = offset;
  for await (const chunk of readTextChunks(source)) {
    const length = Math.min(chunk.length, remaining);
    for (let i = 0; i < length; i++) {
      if (chunk[i] === CR || (chunk[i] === LF && previous !== CR)) line++;
      previous = chunk[i];
    }
    remaining -= length;
    if (remaining === 0) break;
  }
  return line;
}

export async function errorAt(source: Source, offset: number, message: string): Promise<InputError> {
  // Damage to a gzip file garbles its text long before the checksum tells, and is then the cause to name.
  if ((await readStart(source.file, SNIFF_SIZE)).isPacked) {
    let left = offset + CHECKSUM_REACH;
    for await (const { length } of readTextChunks(source)) if ((left -= length) < 0) break;
  }
  return new InputError(`line ${await lineAt(source, offset)}: ${message}`);
}
