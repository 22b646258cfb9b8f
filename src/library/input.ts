import { type CaptureFile, fileFromBlob, fileFromBytes } from '../formats/capture-file.ts';
import { InputError } from '../signal/input-error.ts';

/** A Blob or a File, of a browser or of Node. It is read in pieces. */
export interface BlobLike {
  readonly size: number;
  readonly name?: string;
  slice(start?: number, end?: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

/** A file's contents, alone or with the name that reports and errors are to use. */
export type FileInput =
  | Uint8Array
  | ArrayBuffer
  | BlobLike
  | { readonly name: string; readonly contents: Uint8Array | ArrayBuffer | BlobLike };

export function fileOf(input: FileInput, defaultName: string): CaptureFile {
  if (input instanceof ArrayBuffer) return fileOf(new Uint8Array(input), defaultName);
  // Not the caller's own view: slicing a Node Buffer shares its bytes, where the readers expect a copy.
  if (ArrayBuffer.isView(input))
    return fileFromBytes(new Uint8Array(input.buffer, input.byteOffset, input.byteLength), defaultName);
  if (typeof input === 'object' && input !== null) {
    if ('contents' in input) return { ...fileOf(input.contents, defaultName), name: input.name };
    if (typeof input.size === 'number' && typeof input.slice === 'function')
      return fileFromBlob(input as Blob, input.name || defaultName);
  }
  throw new InputError('A capture must be given as bytes or as a Blob, and not as a path or as text.');
}
