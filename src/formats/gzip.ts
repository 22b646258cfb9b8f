import { checkInflatedSize } from '../signal/capacity.ts';
import { InputError } from '../signal/input-error.ts';
import type { CaptureFile } from './capture-file.ts';
import type { Inflate } from './inflate.ts';

/** Room for a gzip header with a file name, and for the first block's code tables. */
const PACKED_MARGIN = 4096;
/** Text that repeats grows a thousandfold, so the start is inflated in small steps. */
const STEP = 256;

function cutOff(): InputError {
  return new InputError('the gzip file ends early. It was cut off, so copy or pack it again.');
}

function damaged(): InputError {
  return new InputError(
    'the gzip file is damaged: it does not unpack to match its checksum. Copy or pack it again.',
  );
}

async function unpackStart(packed: Uint8Array, length: number): Promise<Uint8Array> {
  const { Gunzip } = await import('./gunzip.ts');
  const head = new Uint8Array(length);
  let filled = 0;
  const gunzip = new Gunzip((chunk) => {
    const part = chunk.subarray(0, length - filled);
    head.set(part, filled);
    filled += part.length;
  });
  try {
    for (let at = 0; at < packed.length && filled < length; at += STEP) {
      gunzip.push(packed.subarray(at, at + STEP));
    }
  } catch {
    throw damaged();
  }
  return head.subarray(0, filled);
}

/** The first bytes of a file, or of what it holds if it is a gzip file. */
export async function readStart(
  file: CaptureFile,
  length: number,
): Promise<{ head: Uint8Array; isPacked: boolean }> {
  const bytes = await file.read(0, length + PACKED_MARGIN);
  const isPacked = bytes[0] === 0x1f && bytes[1] === 0x8b;
  return { head: isPacked ? await unpackStart(bytes, length) : bytes.subarray(0, length), isPacked };
}

/** Inflates a gzip file, and says in plain words when it is cut off or damaged. */
export async function* unpack(
  packed: AsyncIterable<Uint8Array>,
  inflate: Inflate,
): AsyncGenerator<Uint8Array> {
  let size = 0;
  try {
    for await (const chunk of inflate(packed)) {
      checkInflatedSize((size += chunk.length));
      // A plain array and not Node's Buffer, so that the readers' loops see one kind of array.
      yield new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    // Inflaters tell the two apart only in their wording.
    const { message, cause } = error as Error;
    throw /truncated|unexpected end|incomplete|ends? early/i.test(`${message} ${cause}`)
      ? cutOff()
      : damaged();
  }
}
