import { InputError } from '../signal/input-error.ts';
import type { Picoseconds } from '../signal/time.ts';
import type { PinAssignment, PinName, Pins, Resolution, Trace } from '../signal/trace.ts';
import type { CaptureFile } from './capture-file.ts';
import { detectFormat } from './detect.ts';
import type { Recording } from './format.ts';
import { gridOf } from './grid.ts';
import { type Inflate, webInflate } from './inflate.ts';
import { choosePins } from './pins/choose-pins.ts';
import { checkDuration } from './timebase.ts';

export { NoTimeBaseError } from './format.ts';
export { PinChoiceError } from './pins/choose-pins.ts';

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
  readonly pins: PinAssignment;
  /** How each pin was found, as words that follow its name: "by name". */
  readonly pinReasons: Partial<Record<PinName, string>>;
  /** Further chip selects on the same bus. */
  readonly otherSelects: readonly string[];
  readonly warnings: readonly string[];
}

const CHUNK_SIZE = 1 << 20;

function resolutionOf(recording: Recording, userPs: Picoseconds | undefined): Resolution {
  if (userPs !== undefined) return { ps: userPs, source: 'user' };
  return (
    recording.resolution ?? {
      ps: gridOf(
        recording.signals.filter((signal) => 'levels' in signal),
        recording.start,
        recording.tick,
      ),
      source: 'grid',
    }
  );
}

async function readFile(file: CaptureFile, options: ReadOptions): Promise<Capture> {
  const {
    chunkSize = CHUNK_SIZE,
    inflate = webInflate,
    onProgress = () => undefined,
    resolutionPs,
  } = options;
  const { format, contents } = await detectFormat(file);
  const opened = await format.open({ file, chunkSize, inflate, samplePeriod: resolutionPs }, contents);
  const choice = choosePins(opened.channels, options.pins ?? {});
  const recording = await opened.read([...choice.wires.values()], onProgress);
  const { start, end, signals } = recording;
  checkDuration(start, end);
  const pins = Object.fromEntries([...choice.wires.keys()].map((pin, i) => [pin, signals[i]])) as Pins;
  return {
    format: format.name,
    trace: { start, end, pins, resolution: resolutionOf(recording, resolutionPs) },
    channels: choice.channels,
    pins: choice.pins,
    pinReasons: Object.fromEntries(
      [...choice.wires.keys()].map((pin) => [pin, options.pins?.[pin] ? 'by the user' : 'by name']),
    ),
    otherSelects: [],
    warnings: [...recording.warnings, ...choice.warnings],
  };
}

/** Reads the flash's pins from a capture. The message of an InputError starts with the file's name. */
export async function readCapture(
  files: readonly CaptureFile[],
  options: ReadOptions = {},
): Promise<Capture> {
  if (files.length === 0) throw new InputError('No capture file was given.');
  if (files.length > 1) {
    throw new InputError(`${files.length} files were given, but a capture is one file. Open one at a time.`);
  }
  try {
    return await readFile(files[0], options);
  } catch (error) {
    if (error instanceof InputError) error.message = `${files[0].name}: ${error.message}`;
    throw error;
  }
}
