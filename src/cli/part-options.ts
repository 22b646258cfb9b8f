import type { Command } from 'commander';
import type { HostInput } from '../analysis/options.ts';
import { partById } from '../parts/catalog.ts';
import { type Limits, parseLimitOverrides } from '../parts/limits.ts';
import type { Part } from '../parts/part.ts';
import { readTextFile } from '../session/text-file.ts';
import type { Picoseconds } from '../signal/time.ts';
import { openFile } from './node-files.ts';
import { timeOption } from './values.ts';

export interface PartFlags {
  readonly part?: string;
  readonly parts?: string[];
  readonly limit?: string[];
  readonly limits?: string;
  readonly hostSetup?: Picoseconds;
  readonly hostHold?: Picoseconds;
  readonly boardDelay?: Picoseconds;
  readonly rapids?: boolean;
}

/** The options that describe the flash and the host's input, which every command takes. */
export function addPartOptions(command: Command, defaultPart: string): Command {
  return command
    .option(
      '--part <id>',
      `an id that "spiscope parts" lists, or a part file FILE.json (default: ${defaultPart})`,
    )
    .option(
      '--parts <file>',
      'a part file, used when the capture shows its ID; may be repeated',
      (path: string, earlier: string[] = []) => [...earlier, path],
    )
    .option(
      '--limit <symbol=value>',
      'override a limit, such as tCSH=30ns; may be repeated',
      (text: string, earlier: string[] = []) => [...earlier, text],
    )
    .option('--limits <file>', 'overrides from a limit file, as the page saves it')
    .option(
      '--host-setup <time>',
      "the setup that the host's input needs",
      timeOption('--host-setup', { signed: true }),
    )
    .option(
      '--host-hold <time>',
      "the hold that the host's input needs",
      timeOption('--host-hold', { signed: true }),
    )
    .option('--board-delay <time>', 'the delay between host and flash, one way', timeOption('--board-delay'))
    .option('--rapids', 'the host samples SO on the next SCK fall');
}

async function load<T>(path: string, parse: (text: string) => T): Promise<T> {
  const file = await openFile(path);
  return readTextFile(file, parse).finally(() => file.close());
}

async function loadPart(path: string): Promise<Part> {
  return load(path, (await import('../parts/part-file.ts')).readPartFile);
}

/** No id has a dot or a slash in it. */
export async function partNamed(name: string, ownParts: readonly Part[] = []): Promise<Part> {
  if (/[./\\]/.test(name)) return loadPart(name);
  return ownParts.find(({ id }) => id === name.toLowerCase()) ?? partById(name);
}

/** `host` is there only when some flag describes it. */
export async function partOptionsFrom(
  flags: PartFlags,
): Promise<{ part?: Part; ownParts: Part[]; limits: Limits; host?: HostInput }> {
  const { hostSetup, hostHold, boardDelay, rapids } = flags;
  const describesHost = [hostSetup, hostHold, boardDelay, rapids].some((value) => value !== undefined);
  const saved =
    flags.limits === undefined
      ? {}
      : await load(flags.limits, (await import('../parts/limit-file.ts')).readLimitFile);
  const ownParts: Part[] = [];
  for (const path of flags.parts ?? []) ownParts.push(await loadPart(path));
  return {
    part: flags.part === undefined ? undefined : await partNamed(flags.part, ownParts),
    ownParts,
    limits: { ...saved, ...parseLimitOverrides(flags.limit ?? []) },
    host: describesHost
      ? { setup: hostSetup ?? 0, hold: hostHold ?? 0, boardDelay: boardDelay ?? 0, rapidS: rapids ?? false }
      : undefined,
  };
}
