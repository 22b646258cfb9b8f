import { type CaptureFile, fileFromBytes } from '../formats/capture-file.ts';
import { type Capture, readCapture, type ReadOptions } from '../formats/read-capture.ts';
import { transferablesOf } from './transfer.ts';

/** Each read of a Blob is a round trip to another process, and an archive takes two for every member. */
const MOST_READ_AT_ONCE = 16 << 20;
/** Keeping a capture doubles its memory. Past this size, reading it again is the smaller harm. */
const MOST_KEPT_BYTES = 512 << 20;

let kept: { readonly key: string; readonly capture: Capture } | undefined;

async function inMemory(file: CaptureFile): Promise<CaptureFile> {
  if (file.size > MOST_READ_AT_ONCE) return file;
  // A file that cannot be read fails again in its reader, which names it.
  return file.read(0, file.size).then(
    (bytes) => fileFromBytes(bytes, file.name),
    () => file,
  );
}

function copyOf<T>(value: T): T {
  if (typeof value !== 'object' || value === null) return value;
  if (ArrayBuffer.isView(value)) return (value as unknown as Uint8Array).slice() as T;
  if (Array.isArray(value)) return value.map(copyOf) as T;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, copyOf(field)])) as T;
}

/** The trace's buffers go to the page, so what stays here is a copy. */
function withOwnTrace(capture: Capture): Capture {
  return { ...capture, trace: copyOf(capture.trace) };
}

/** Reads a capture, unless it is the last one again and is to be read in the same way. */
export async function readOrRecall(
  filesId: number,
  files: readonly CaptureFile[],
  options: ReadOptions = {},
): Promise<Capture> {
  const key = JSON.stringify([filesId, options.pins, options.resolutionPs, options.thresholdVolts]);
  if (kept?.key === key) return withOwnTrace(kept.capture);
  kept = undefined;
  const capture = await readCapture(await Promise.all(files.map(inMemory)), options);
  const size = transferablesOf(capture.trace).reduce((sum, { byteLength }) => sum + byteLength, 0);
  if (size <= MOST_KEPT_BYTES) kept = { key, capture: withOwnTrace(capture) };
  return capture;
}
