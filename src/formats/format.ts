import type { AnalogSignal } from '../signal/analog.ts';
import { InputError } from '../signal/input-error.ts';
import type { Signal } from '../signal/signal.ts';
import type { Picoseconds, TimeSpan } from '../signal/time.ts';
import type { PinName, Resolution } from '../signal/trace.ts';
import type { CaptureFile } from './capture-file.ts';
import type { Inflate } from './inflate.ts';

/** A file, with the settings for reading it. */
export interface Source {
  readonly file: CaptureFile;
  readonly chunkSize: number;
  readonly inflate: Inflate;
  /** The length of one step, for a file that does not state it. */
  readonly samplePeriod?: Picoseconds;
}

export interface ZipMember {
  readonly name: string;
  readonly encrypted: boolean;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packedSize: number;
  /** Of the member's local header. */
  readonly offset: number;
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
  /** It holds voltages, and not logic levels. */
  readonly analog?: true;
}

/** One bit of a channel. */
export interface Wire {
  readonly channel: Channel;
  /** Counted from the vector's right end. 0 for a single bit. */
  readonly bit: number;
}

/** An analog channel's samples. A reader leaves it to others to turn them into logic levels. */
export type Voltages = Pick<AnalogSignal, 'volts' | 'start' | 'period' | 'times'>;

export interface Recording extends TimeSpan {
  /** One for each wire that was asked for. */
  readonly signals: readonly (Signal | Voltages)[];
  /** Left out when the file does not tell. */
  readonly resolution?: Resolution;
  /** The smallest step that the file's times can take. */
  readonly tick: Picoseconds;
  readonly warnings: readonly string[];
  /** Reading stopped at `enoughChanges`, so the file may hold more. */
  readonly isPartial?: boolean;
}

/** The file has no time base, and `Source.samplePeriod` was not given. */
export class NoTimeBaseError extends InputError {
  override name = 'NoTimeBaseError';
}

export type Progress = (fraction: number) => void;

/** A file whose header has been read. */
export interface OpenCapture {
  readonly channels: readonly Channel[];
  /** The pins as the file's own decoder settings have them. */
  readonly suggestedPins?: Partial<Record<PinName, Channel>>;
  readonly selectActiveHigh?: boolean;
  /**
   * May be called more than once, with any wires, up to eight at a time. With `enoughChanges` it is only a look
   * for the pins: the reader should end the recording early, once the wires have changed that often in all.
   */
  read(wires: readonly Wire[], onProgress: Progress, enoughChanges?: number): Promise<Recording>;
}

/** A format's InputErrors continue a sentence that starts with the file's name. */
export interface Format {
  readonly name: string;
  matches(contents: Contents): boolean;
  open(source: Source, contents: Contents): Promise<OpenCapture>;
}

export interface Detected {
  readonly format: Omit<Format, 'matches'>;
  readonly contents: Contents;
}

export type DetectFormat = (file: CaptureFile) => Promise<Detected>;
