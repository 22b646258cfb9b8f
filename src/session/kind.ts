import type { CaptureFile } from '../formats/capture-file.ts';
import { InputError } from '../signal/input-error.ts';

const MAX_SCENARIO_BYTES = 16 * 2 ** 20;

function decode(bytes: Uint8Array): string {
  const mark = (bytes[0] << 8) | bytes[1];
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

/** A scenario is known by its extension or, under any other name, by its version line. */
export async function isScenarioFile(file: CaptureFile): Promise<boolean> {
  if (/\.spi$/i.test(file.name)) return true;
  const head = decode(await file.read(0, Math.min(file.size, 4096)));
  return /^spiscope\s+\d/.test(head.replace(/#.*/g, '').trimStart());
}

export async function readScenarioText(file: CaptureFile): Promise<string> {
  if (file.size > MAX_SCENARIO_BYTES) {
    throw new InputError(
      `The file is too large for a scenario: the limit is ${MAX_SCENARIO_BYTES / 2 ** 20} MiB.`,
    );
  }
  const text = decode(await file.read(0, file.size));
  if (text.trim() === '') throw new InputError('The file is empty.');
  if (text.includes('\0'))
    throw new InputError('The file is named like a scenario, but it is binary and not text.');
  return text;
}
