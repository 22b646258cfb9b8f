import { fileFromBlob } from '../../src/formats/capture-file.ts';
import { LIMIT_FILE_FORMAT, readLimitFile } from '../../src/parts/limit-file.ts';
import type { Limits } from '../../src/parts/limits.ts';
import { readPartFile } from '../../src/parts/part-file.ts';
import { readTextFile } from '../../src/session/text-file.ts';
import { InputError } from '../../src/signal/input-error.ts';
import { OWN_PART, type OwnPart } from './state.ts';

/** What the user's JSON files hold. */
interface OwnFiles {
  readonly parts: readonly OwnPart[];
  readonly limits?: Limits;
}

const NAMES_LIMIT_FORMAT = new RegExp(String.raw`"format"\s*:\s*"${LIMIT_FILE_FORMAT}"`);

/** Reads part files and limit files. One fault refuses them all, so that nothing is half applied. */
export async function readOwnFiles(files: readonly File[]): Promise<OwnFiles | { error: string }> {
  const parts: OwnPart[] = [];
  let limits: Limits | undefined;
  const take = (text: string): void => {
    if (NAMES_LIMIT_FORMAT.test(text)) limits = { ...limits, ...readLimitFile(text) };
    else {
      const { id, name } = readPartFile(text);
      parts.push({ id: OWN_PART + id, name, text });
    }
  };
  try {
    for (const file of files) await readTextFile(fileFromBlob(file, file.name), take);
  } catch (error) {
    if (error instanceof InputError) return { error: error.message };
    throw error;
  }
  return { parts, limits };
}
