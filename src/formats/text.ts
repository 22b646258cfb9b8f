import { readChunks } from './chunks.ts';
import type { Progress, Source } from './format.ts';

const LF = 10;
const CR = 13;
const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true });

/** UTF-8 where the bytes are that, and otherwise Latin-1, which has a character for every byte. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return new TextDecoder('latin1').decode(bytes);
  }
}

/** By the byte-order mark, or by the zero halves of the first two characters. */
function utf16Of([a, b, c, d]: Uint8Array): string | undefined {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be';
  return undefined;
}

/** The start of a file as text, good enough to recognise it by. */
export function previewText(head: Uint8Array): string {
  return new TextDecoder(utf16Of(head)).decode(head);
}

/** A text file in pieces, without its byte-order mark, and in UTF-8 if it was in UTF-16. */
export async function* readTextChunks(source: Source, onProgress?: Progress): AsyncGenerator<Uint8Array> {
  const { file } = source;
  const head = await file.read(0, 4);
  const utf16 = utf16Of(head);
  const decoder = utf16 && new TextDecoder(utf16);
  const encoder = new TextEncoder();
  let offset = head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? 3 : 0;
  for await (const chunk of readChunks(source, offset, file.size)) {
    yield decoder ? encoder.encode(decoder.decode(chunk, { stream: true })) : chunk;
    offset += chunk.length;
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

/** A piece of the user's text for a message: quoted, short, and free of control characters. */
export function quote(text: string): string {
  return `"${text.slice(0, 60).replace(/\p{Cc}/gu, '?')}${text.length > 60 ? '…' : ''}"`;
}
