import type { CaptureFile } from '../formats/capture-file.ts';
import { decodeUnicode } from './text-file.ts';

/** The version line is looked for this far, past any comments. */
const HEAD_BYTES = 4096;

/** A scenario is known by its extension or, under any other name, by its version line. */
export async function isScenarioFile(file: CaptureFile): Promise<boolean> {
  if (/\.spi$/i.test(file.name)) return true;
  const head = decodeUnicode(await file.read(0, Math.min(file.size, HEAD_BYTES)));
  return /^spiscope\s+\d/.test(head.replace(/#.*/g, '').trimStart());
}
