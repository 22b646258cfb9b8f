import { type Command, Option } from 'commander';
import type { AnalysisOptions, Durations, StartState } from '../engine/options.ts';
import type { ReadOptions } from '../formats/read-capture.ts';
import { partById, PARTS } from '../parts/catalog.ts';
import { parseLimitOverrides } from '../parts/limits.ts';
import { InputError } from '../signal/input-error.ts';
import type { Picoseconds } from '../signal/time.ts';
import type { PinAssignment } from '../signal/trace.ts';
import { nodeInflate, openFile } from './node-files.ts';
import { collect, parsePins, parseResolution, timeOption } from './values.ts';

const MAX_IMAGE_BYTES = 2 ** 24;

export interface InputFlags {
  readonly part?: string;
  readonly pins?: PinAssignment;
  readonly resolution?: Picoseconds;
  readonly state?: StartState;
  readonly limit?: string[];
  readonly image?: string;
  readonly durations?: Durations;
  readonly hostSetup?: Picoseconds;
  readonly hostHold?: Picoseconds;
  readonly boardDelay?: Picoseconds;
  readonly rapids?: boolean;
}

/** The options that say how a file is read and what it is judged against. */
export function addInputOptions(command: Command): Command {
  return command
    .option(
      '--part <id>',
      `${PARTS.map(({ id }) => id).join(', ')} (default: by the ID in the capture, else at25dl081)`,
    )
    .option(
      '--pins <list>',
      'channels for the pins, as cs=NAME,sck=NAME,si=NAME,so=NAME,hold=NAME,wp=NAME',
      parsePins,
    )
    .option(
      '--resolution <time>',
      'how far a measured interval may be off, such as 2ns or 500MS/s',
      parseResolution,
    )
    .addOption(
      new Option(
        '--state <state>',
        'the chip at the start (default: unknown; power-up for a scenario)',
      ).choices(['unknown', 'power-up']),
    )
    .option('--limit <symbol=value>', 'override a limit, such as tCSH=30ns; may be repeated', collect)
    .option('--image <file>', 'a binary file that the memory holds at the start')
    .addOption(
      new Option(
        '--durations <which>',
        "how long the model's program and erase take (default: typical)",
      ).choices(['typical', 'maximum']),
    )
    .option(
      '--host-setup <time>',
      "check the host's side of reads, with this input setup",
      timeOption('--host-setup', { signed: true }),
    )
    .option('--host-hold <time>', 'and this input hold', timeOption('--host-hold', { signed: true }))
    .option(
      '--board-delay <time>',
      'and this delay between host and flash, one way',
      timeOption('--board-delay'),
    )
    .option('--rapids', 'and a host that samples SO on the next SCK fall');
}

async function readImage(path: string): Promise<Uint8Array> {
  const file = await openFile(path);
  try {
    if (file.size === 0) throw new InputError(`${path}: the image is empty.`);
    if (file.size > MAX_IMAGE_BYTES)
      throw new InputError(`${path}: the image is larger than 16 MiB, the most that a part can hold.`);
    return await file.read(0, file.size);
  } finally {
    await file.close();
  }
}

export async function optionsFrom(flags: InputFlags): Promise<ReadOptions & AnalysisOptions> {
  const { hostSetup, hostHold, boardDelay, rapids } = flags;
  const describesHost = [hostSetup, hostHold, boardDelay, rapids].some((value) => value !== undefined);
  return {
    inflate: nodeInflate,
    pins: flags.pins,
    resolutionPs: flags.resolution,
    part: flags.part === undefined ? undefined : partById(flags.part),
    limits: parseLimitOverrides(flags.limit ?? []),
    state: flags.state,
    durations: flags.durations,
    image: flags.image === undefined ? undefined : await readImage(flags.image),
    host: describesHost
      ? { setup: hostSetup ?? 0, hold: hostHold ?? 0, boardDelay: boardDelay ?? 0, rapidS: rapids ?? false }
      : undefined,
  };
}
