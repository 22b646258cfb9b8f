import type { Signal } from '../signal/signal.ts';
import type { Picoseconds, TimeSpan } from '../signal/time.ts';
import type { Resolution } from '../signal/trace.ts';
import type { CaptureFile } from './capture-file.ts';
import type { Inflate } from './inflate.ts';
import type { ZipMember } from './zip/directory.ts';

/** A file, with the settings for reading it. */
export interface Source {
  readonly file: CaptureFile;
  readonly chunkSize: number;
  readonly inflate: Inflate;
  /** The length of one step, for a file that does not state it. */
  readonly samplePeriod?: Picoseconds;
}

/** What formats are told apart by. The file's name is no part of it. */
export interface Contents {
  /** The first few kilobytes as text, without a byte-order mark. */
  readonly text: string;
  /** Empty unless the file is a ZIP archive. */
  readonly members: ReadonlyMap<string, ZipMember>;
}

/** A probe, or a variable of a simulation. */
export interface Channel {
  /** Outermost first. */
  readonly scope: readonly string[];
  readonly name: string;
  /** Where the format keeps the levels. Channels with one key are aliases of one signal. */
  readonly key: string;
  /** A vector's leftmost and rightmost index. */
  readonly range?: readonly [left: number, right: number];
}

/** One bit of a channel. */
export interface Wire {
  readonly channel: Channel;
  /** Counted from the vector's right end. 0 for a single bit. */
  readonly bit: number;
}

export interface Recording extends TimeSpan {
  /** One for each wire that was asked for. */
  readonly signals: readonly Signal[];
  /** Left out when the file does not tell. */
  readonly resolution?: Resolution;
  /** The smallest step that the file's times can take. */
  readonly tick: Picoseconds;
  readonly warnings: readonly string[];
}

export type Progress = (fraction: number) => void;

/** A file whose header has been read. */
export interface OpenCapture {
  readonly channels: readonly Channel[];
  read(wires: readonly Wire[], onProgress: Progress): Promise<Recording>;
}

/** A format's InputErrors continue a sentence that starts with the file's name. */
export interface Format {
  readonly name: string;
  matches(contents: Contents): boolean;
  open(source: Source, contents: Contents): Promise<OpenCapture>;
}
