import { type Command, Option } from 'commander';
import type { AnalysisOptions, Durations } from '../analysis/options.ts';
import { parseStartState, START_WORDS } from '../analysis/start-state.ts';
import type { ReadOptions } from '../formats/read-capture.ts';
import { DEFAULT_PART } from '../parts/catalog.ts';
import {
  parseDummyClocks,
  parseNamed,
  parsePins,
  parseResolution,
  parseThreshold,
} from '../session/read-settings.ts';
import { InputError } from '../signal/input-error.ts';
import type { Picoseconds } from '../signal/time.ts';
import type { PinAssignment } from '../signal/trace.ts';
import { nodeInflate, openFile } from './node-files.ts';
import { addPartOptions, type PartFlags, partOptionsFrom } from './part-options.ts';
import { progressBar } from './progress.ts';

const MAX_IMAGE_BYTES = 2 ** 28;

export interface InputFlags extends PartFlags {
  readonly pins?: PinAssignment;
  readonly resolution?: Picoseconds;
  readonly threshold?: number;
  readonly state?: Pick<AnalysisOptions, 'state' | 'modes'>;
  readonly dummyClocks?: AnalysisOptions['dummyClocks'];
  readonly image?: string;
  readonly filterGlitches?: boolean;
  readonly durations?: Durations;
}

/** The options that say how a file is read and what it is judged against. */
export function addInputOptions(command: Command): Command {
  return addPartOptions(command, `by the ID in the capture, else ${DEFAULT_PART.id}`)
    .option(
      '--pins <list>',
      'channels for the pins, as cs=NAME,sck=NAME,si=NAME,so=NAME,hold=NAME,wp=NAME; !NAME inverts',
      (text, earlier?: PinAssignment) => ({ ...earlier, ...parseNamed('--pins', text, parsePins) }),
    )
    .option('--resolution <time>', 'how far a measured interval may be off, such as 2ns or 500MS/s', (text) =>
      parseNamed('--resolution', text, parseResolution),
    )
    .option(
      '--threshold <volts>',
      'between low and high on analog channels, such as 0.9V (default: midway)',
      (text) => parseNamed('--threshold', text, parseThreshold),
    )
    .option(
      '--state <list>',
      `the chip at the start: ${START_WORDS.join(', ')}; commas combine them (default: unknown; power-up for a scenario)`,
      (text) => parseNamed('--state', text, parseStartState),
    )
    .option(
      '--dummy-clocks <list>',
      "the chip's dummy clocks after any mode byte, by opcode, as EB=8,0B=6 (default: inferred, else the part's)",
      (text, earlier?: InputFlags['dummyClocks']) => ({
        ...earlier,
        ...parseNamed('--dummy-clocks', text, parseDummyClocks),
      }),
    )
    .option(
      '--filter-glitches',
      'analyse without one-sample spikes on CS, SCK and HOLD (default: if the replies show that the chip saw none)',
    )
    .option('--no-filter-glitches', 'keep those spikes, whatever the replies show')
    .option('--image <file>', 'a binary file that the memory holds at the start')
    .addOption(
      new Option(
        '--durations <which>',
        "how long the model's program and erase take (default: typical)",
      ).choices(['typical', 'maximum']),
    );
}

async function readImage(path: string): Promise<Uint8Array> {
  const file = await openFile(path);
  try {
    if (file.size === 0) throw new InputError(`${path}: the image is empty.`);
    if (file.size > MAX_IMAGE_BYTES)
      throw new InputError(`${path}: the image is larger than 256 MiB, the most that a part can hold.`);
    return await file.read(0, file.size);
  } finally {
    await file.close();
  }
}

export async function optionsFrom(flags: InputFlags): Promise<ReadOptions & AnalysisOptions> {
  return {
    ...(await partOptionsFrom(flags)),
    inflate: nodeInflate,
    onProgress: progressBar.update,
    pins: flags.pins,
    resolutionPs: flags.resolution,
    thresholdVolts: flags.threshold,
    ...flags.state,
    dummyClocks: flags.dummyClocks,
    filterGlitches: flags.filterGlitches,
    durations: flags.durations,
    image: flags.image === undefined ? undefined : await readImage(flags.image),
  };
}
