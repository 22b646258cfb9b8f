import type { CaptureFile } from '../formats/capture-file.ts';
import { InputError, withPlace } from '../signal/input-error.ts';

const MAX_TEXT_BYTES = 16 * 2 ** 20;

/** UTF-8, or UTF-16 with its byte-order mark. */
export function decodeUnicode(bytes: Uint8Array): string {
  const mark = (bytes[0] << 8) | bytes[1];
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

/** Reads a file that a person wrote, such as a scenario or a limit file. An InputError's message starts with its name. */
export async function readTextFile<T>(file: CaptureFile, parse: (text: string) => T): Promise<T> {
  try {
    if (file.size > MAX_TEXT_BYTES)
      throw new InputError(`the file is larger than the limit of ${MAX_TEXT_BYTES / 2 ** 20} MiB.`);
    const text = decodeUnicode(await file.read(0, file.size));
    if (text.trim() === '') throw new InputError('the file is empty.');
    if (text.includes('\0')) throw new InputError('the file is binary, where text was expected.');
    return parse(text);
  } catch (error) {
    throw withPlace(file.name, error);
  }
}
