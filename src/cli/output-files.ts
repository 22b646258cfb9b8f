import { fstatSync, type BigIntStats } from 'node:fs';
import { stat, writeFile } from 'node:fs/promises';
import { InputError } from '../signal/input-error.ts';
import type { InputFlags } from './input-options.ts';
import { inChunks, print } from './output.ts';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'it is a folder',
  EACCES: 'there is no permission to write it',
  EPERM: 'there is no permission to write it',
  ENOSPC: 'the disk is full',
};

async function identityOf(path: string): Promise<BigIntStats | undefined> {
  try {
    return path === '-' ? fstatSync(0, { bigint: true }) : await stat(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Files are compared by identity, so that no link or other spelling of a path gets past. */
export async function refuseToOverwrite(
  output: string,
  paths: readonly string[],
  flags: InputFlags,
): Promise<void> {
  const target = output === '-' ? undefined : await identityOf(output);
  if (!target?.isFile()) return;
  for (const path of [...paths, flags.image, flags.limits, flags.part]) {
    const input = path === undefined ? undefined : await identityOf(path);
    if (input?.dev === target.dev && input.ino === target.ino)
      throw new InputError(
        `${output}: it is an input of this run, and is not overwritten. Choose another name.`,
      );
  }
}

export async function writeOutput(path: string, contents: Uint8Array | Iterable<string>): Promise<void> {
  try {
    await writeFile(path, contents instanceof Uint8Array ? contents : inChunks(contents));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === undefined) throw error;
    throw new InputError(`${path}: ${CAUSES[code] ?? `it cannot be written (${message})`}.`);
  }
}

/** "-" is standard output. */
export function writeOrPrint(path: string, contents: Iterable<string>): Promise<void> {
  return path === '-' ? print(contents) : writeOutput(path, contents);
}
