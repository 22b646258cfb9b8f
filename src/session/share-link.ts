// A link's fragment is `#share=VERSION.DATA`, where DATA is JSON, compressed as zlib, in URL-safe base64.
import * as v from 'valibot';
import { partById } from '../parts/catalog.ts';
import { type Limits, limitsFromText, limitsToText } from '../parts/limits.ts';
import { readPartFile } from '../parts/part-file.ts';
import { formatCount } from '../signal/count.ts';
import { InputError } from '../signal/input-error.ts';
import type { TimeSpan } from '../signal/time.ts';
import { parseNamed } from './read-settings.ts';

/** What a link carries. It has a built-in part, the text of a part file, or neither. */
export interface Shared {
  readonly title: string;
  readonly scenario: string;
  readonly limits: Limits;
  readonly partId?: string;
  readonly partFile?: string;
  readonly view?: TimeSpan;
}

const VERSION = 1;
const MOST_CHARACTERS = 100_000;
const MOST_BYTES = 2 ** 20;
const MOST_TITLE_LENGTH = 200;
/** Deflate grows at most about a thousandfold, so a piece of this size cannot go far past the limit. */
const PIECE_BYTES = 256;
const DAMAGED = 'It is damaged or cut off. Ask for it again, and copy the whole of it.';

const TIME = v.pipe(v.number(), v.safeInteger());
const SCHEMA = v.strictObject({
  title: v.pipe(v.string(), v.maxLength(MOST_TITLE_LENGTH)),
  scenario: v.string(),
  limits: v.record(v.string(), v.string()),
  part: v.optional(v.union([v.string(), v.strictObject({ file: v.string() })])),
  view: v.optional(
    v.pipe(
      v.strictObject({ startPs: TIME, endPs: TIME }),
      v.check(({ startPs, endPs }) => startPs < endPs),
    ),
  ),
});

/** The bytes that come out of a compressor or a decompressor, or undefined as soon as they pass the limit. */
async function through(
  codec: CompressionStream | DecompressionStream,
  input: Uint8Array<ArrayBuffer>,
): Promise<Uint8Array | undefined> {
  let fed = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull: (stream) =>
      fed < input.length ? stream.enqueue(input.slice(fed, (fed += PIECE_BYTES))) : stream.close(),
  });
  const reader = pieces.pipeThrough<Uint8Array>(codec).getReader();
  const output = new Uint8Array(MOST_BYTES);
  for (let length = 0; ;) {
    const { value } = await reader.read();
    if (!value) return output.subarray(0, length);
    if (length + value.length > MOST_BYTES) return reader.cancel().then(() => undefined);
    output.set(value, length);
    length += value.length;
  }
}

/** The fragment, with its `#`. */
export async function writeShareLink({
  title,
  scenario,
  limits,
  partId,
  partFile,
  view,
}: Shared): Promise<string> {
  const content: v.InferInput<typeof SCHEMA> = {
    title: title.slice(0, MOST_TITLE_LENGTH),
    scenario,
    limits: limitsToText(limits),
    part: partFile === undefined ? partId : { file: partFile },
    view: view && { startPs: Math.floor(view.start), endPs: Math.ceil(view.end) },
  };
  const bytes = new TextEncoder().encode(JSON.stringify(content));
  const packed = bytes.length <= MOST_BYTES && (await through(new CompressionStream('deflate'), bytes));
  const data = packed && btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(''));
  if (!data || data.length > MOST_CHARACTERS)
    throw new InputError('This scenario is too long for a link. Save it as a file, and send that.');
  return `#share=${VERSION}.${data.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

async function unpack(data: string): Promise<unknown> {
  if (data.length > MOST_CHARACTERS)
    throw new InputError(`It is longer than the limit of ${formatCount(MOST_CHARACTERS)} characters.`);
  try {
    const binary = atob(data.replaceAll('-', '+').replaceAll('_', '/'));
    const packed = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const bytes = await through(new DecompressionStream('deflate'), packed);
    if (bytes) return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch {
    throw new InputError(DAMAGED);
  }
  throw new InputError('It unpacks to more than the limit of 1 MiB.');
}

function checked<Text, T>(what: string, text: Text, read: (text: Text) => T): T {
  return parseNamed(`Its ${what} cannot be used`, text, read);
}

/** Reads a fragment. A mistake in the scenario is no fault of the link, which may well be a plea for help. */
export async function readShareLink(fragment: string): Promise<Shared> {
  // Punctuation from the sentence around a link is often taken along with it.
  const [, version, data] = /^#share=([1-9]\d{0,5})\.(.*?)[.,;:!?)\]>]{0,3}$/s.exec(fragment) ?? [];
  if (!version) throw new InputError(DAMAGED);
  if (Number(version) > VERSION)
    throw new InputError(
      `It has version ${version}, and this spiscope reads up to ${VERSION}. Update spiscope.`,
    );
  const result = v.safeParse(SCHEMA, await unpack(data), { abortEarly: true });
  if (!result.success)
    throw new InputError(`Its ${v.getDotPath(result.issues[0])?.slice(0, 60) ?? 'content'} is not valid.`);
  const { title, scenario, limits, part, view } = result.output;
  if (typeof part === 'object') checked('part', part.file, readPartFile);
  return {
    title,
    scenario,
    limits: checked('limits', limits, limitsFromText),
    ...(typeof part === 'string' && { partId: checked('part', part, partById).id }),
    ...(typeof part === 'object' && { partFile: part.file }),
    ...(view && { view: { start: view.startPs, end: view.endPs } }),
  };
}
