import { CAPACITY } from '../signal/capacity.ts';
import { InputError } from '../signal/input-error.ts';
import { inverse } from '../signal/signal.ts';
import type { Picoseconds } from '../signal/time.ts';
import type { PinAssignment, PinName, Pins, Trace } from '../signal/trace.ts';
import type { CaptureFile } from './capture-file.ts';
import { detectFormat } from './detect.ts';
import type { OpenCapture } from './format.ts';
import { type Inflate, webInflate } from './inflate.ts';
import { inFile, joinCaptures, type NamedCapture } from './join.ts';
import { LogicReader } from './logic-reader.ts';
import { choosePins } from './pins/choose-pins.ts';
import { checkDuration } from './timebase.ts';

export { NoTimeBaseError } from './format.ts';
export { PinChoiceError } from './pins/assignment.ts';

export interface ReadOptions {
  /** Channel names, short or in full, after `!` if inverted. An empty string leaves that pin unassigned. */
  readonly pins?: PinAssignment;
  /** Overrides the file's resolution. In a file with no time base, it is also the length of one step. */
  readonly resolutionPs?: Picoseconds;
  /** The voltage between low and high on analog channels. Default: midway between each one's resting levels. */
  readonly thresholdVolts?: number;
  /** Called now and then with the share of the file that is read, from 0 to 1. */
  readonly onProgress?: (fraction: number) => void;
  /** Default: the platform's DecompressionStream. */
  readonly inflate?: Inflate;
  /** How many bytes are read at a time. */
  readonly chunkSize?: number;
}

export interface Capture {
  /** The format's name, for people. */
  readonly format: string;
  readonly trace: Trace;
  /** The names that pins can be assigned. */
  readonly channels: readonly string[];
  /** As `ReadOptions.pins` takes them. */
  readonly pins: PinAssignment;
  /** How each pin was found, as words that follow its name: "by name". */
  readonly pinReasons: Partial<Record<PinName, string>>;
  /** The names of `Trace.otherSelects`. */
  readonly otherSelects: readonly string[];
  readonly warnings: readonly string[];
}

const CHUNK_SIZE = 1 << 20;

async function openOne(file: CaptureFile, options: ReadOptions): Promise<NamedCapture & { format: string }> {
  const { chunkSize = CHUNK_SIZE, inflate = webInflate, resolutionPs } = options;
  const { format, contents } = await detectFormat(file);
  const opened = await format.open({ file, chunkSize, inflate, samplePeriod: resolutionPs }, contents);
  return { name: file.name, format: format.name, opened };
}

async function readPins(
  opened: OpenCapture,
  isJoined: boolean,
  { pins: requested = {}, resolutionPs, thresholdVolts, onProgress = () => undefined }: ReadOptions,
): Promise<Omit<Capture, 'format'>> {
  const reader = new LogicReader(opened, isJoined, thresholdVolts, onProgress);
  const { picks, otherSelects, warnings, ...choice } = await choosePins(opened, requested, reader);
  const recording = await reader.read(picks.map(({ wire }) => wire));
  const { start, end, signals } = recording;
  const pins = Object.fromEntries(
    picks.map(({ pin, inverted }, i) => [pin, inverted ? inverse(signals[i]) : signals[i]]),
  ) as Pins;
  const analog = picks.flatMap(({ pin, inverted }, i) =>
    // The slew checks pair SCK's edges with its voltage, which runs the other way behind an inverter.
    recording.analog[i] && !(inverted && pin === 'sck') ? [[pin, recording.analog[i]] as const] : [],
  );
  const trace: Trace = {
    start,
    end,
    pins,
    resolution: resolutionPs === undefined ? recording.resolution() : { ps: resolutionPs, source: 'user' },
    ...(analog.length > 0 && { analog: Object.fromEntries(analog) }),
    ...(otherSelects.length > 0 && { otherSelects }),
  };
  checkDuration(0, trace.resolution.ps);
  return {
    ...choice,
    trace,
    otherSelects: otherSelects.map(({ name }) => name),
    warnings: [...recording.warnings, ...warnings],
  };
}

/** Reads the flash's pins from the files of one capture. The message of an InputError starts with their names. */
export async function readCapture(
  files: readonly CaptureFile[],
  options: ReadOptions = {},
): Promise<Capture> {
  if (files.length === 0) throw new InputError('No capture file was given.');
  if (files.length > CAPACITY.joinedFiles) {
    throw new InputError(
      `${files.length} files were given as one capture. The limit is ${CAPACITY.joinedFiles}.`,
    );
  }
  const parts = [];
  for (const file of files) parts.push(await inFile(file.name, () => openOne(file, options)));
  const isJoined = parts.length > 1;
  const opened = isJoined ? joinCaptures(parts) : parts[0].opened;
  return {
    format: [...new Set(parts.map(({ format }) => format))].join(' + '),
    ...(await inFile(captureName(files), () => readPins(opened, isJoined, options))),
  };
}

export function captureName(files: readonly CaptureFile[]): string {
  return files.map(({ name }) => name).join(' + ');
}
