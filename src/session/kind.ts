import type { CaptureFile } from '../formats/capture-file.ts';
import { decodeText, readTextFile } from './text-file.ts';

/** A scenario is known by its extension or, under any other name, by its version line. */
export async function isScenarioFile(file: CaptureFile): Promise<boolean> {
  if (/\.spi$/i.test(file.name)) return true;
  const head = decodeText(await file.read(0, Math.min(file.size, 4096)));
  return /^spiscope\s+\d/.test(head.replace(/#.*/g, '').trimStart());
}

export function readScenarioText(file: CaptureFile): Promise<string> {
  return readTextFile(file, (text) => text);
}
