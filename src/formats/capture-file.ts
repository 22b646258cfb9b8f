import { InputError } from '../signal/input-error.ts';
import type { Threads } from './vcd/plan.ts';

/** A file that can be read in pieces, from anywhere in it. */
export interface CaptureFile {
  readonly name: string;
  readonly size: number;
  /** Gives fewer than `length` bytes only at the end of the file. */
  read(offset: number, length: number): Promise<Uint8Array>;
  /** Other threads that can read it too. */
  readonly threads?: Threads;
}

export function sliceFile(file: CaptureFile, from: number, to: number): CaptureFile {
  const size = to - from;
  return {
    name: file.name,
    size,
    read: (offset, length) => file.read(from + offset, Math.min(length, size - offset)),
  };
}

export function fileFromBlob(blob: Blob, name: string): CaptureFile {
  return {
    name,
    size: blob.size,
    async read(offset, length) {
      try {
        return new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer());
      } catch (cause) {
        throw new InputError('it cannot be read. It is a folder, or it was moved or changed.', { cause });
      }
    },
  };
}

export function fileFromBytes(bytes: Uint8Array, name: string): CaptureFile {
  return {
    name,
    size: bytes.length,
    read: async (offset, length) => bytes.subarray(offset, offset + length),
  };
}
