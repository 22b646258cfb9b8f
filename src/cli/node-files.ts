import { type FileHandle, mkdtemp, open, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { CaptureFile } from '../formats/capture-file.ts';
import { type Inflate, recallingRepeats } from '../formats/inflate.ts';
import { InputError } from '../signal/input-error.ts';
import { threadsFor } from './threads.ts';

export type OpenFile = CaptureFile & { close(): Promise<void> };

/** Each piece is a round trip to a zlib thread, so the default of 16 kB is several times as slow. */
const INFLATED_CHUNK_SIZE = 1 << 20;

/** Such a file is read at once, since an archive may hold hundreds of small members. */
const SMALL_FILE_SIZE = 1 << 22;

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'there is no permission to read it',
  EPERM: 'there is no permission to read it',
};

function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? `it cannot be read (${message})`;
}

async function readRange(handle: FileHandle, offset: number, length: number): Promise<Uint8Array> {
  // A plain array and not a Buffer, so that the readers' loops see one kind of array.
  const bytes = new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
  let filled = 0;
  try {
    while (filled < bytes.length) {
      const { bytesRead } = await handle.read(bytes, filled, bytes.length - filled, offset + filled);
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
  } catch (error) {
    throw new InputError(`${causeOf(error)}.`);
  }
  return bytes.subarray(0, filled);
}

async function fileFromHandle(handle: FileHandle, name: string): Promise<OpenFile> {
  const { size } = await handle.stat();
  let whole: Promise<Uint8Array> | undefined;
  return {
    name,
    size,
    async read(offset, length) {
      if (size > SMALL_FILE_SIZE)
        return readRange(handle, offset, Math.max(0, Math.min(length, size - offset)));
      return (await (whole ??= readRange(handle, 0, size))).slice(offset, offset + length);
    },
    threads: threadsFor(handle.fd),
    close: () => handle.close(),
  };
}

/** A pipe can be read only once and in order, so it is copied to a file that has no name left behind. */
async function spool(stream: AsyncIterable<Uint8Array>, name: string): Promise<OpenFile> {
  const folder = await mkdtemp(join(tmpdir(), 'spiscope-'));
  const handle = await open(join(folder, 'input'), 'w+').finally(() => rm(folder, { recursive: true }));
  try {
    await writeFile(handle, stream);
    return await fileFromHandle(handle, name);
  } catch (error) {
    await handle.close();
    throw error;
  }
}

/** Opens a file or a pipe. "-" is standard input. */
export async function openFile(path: string): Promise<OpenFile> {
  try {
    // Standard input may be a socket, which cannot be opened by its path.
    if (path === '-' || path === '/dev/stdin') return await spool(process.stdin, path);
    const handle = await open(path);
    if ((await handle.stat()).isFile()) return await fileFromHandle(handle, path);
    return await spool(handle.createReadStream(), path);
  } catch (error) {
    throw new InputError(`${path}: ${causeOf(error)}.`);
  }
}

/** Inflates on another thread while the reader scans. */
export const nodeInflate: Inflate = recallingRepeats((gzip) =>
  // A failure anywhere in the pipeline is thrown to whoever reads its end.
  pipeline(gzip, createGunzip({ chunkSize: INFLATED_CHUNK_SIZE }), () => undefined),
);
