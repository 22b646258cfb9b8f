import { readPartFile } from '../parts/part-file.ts';
import type { Part } from '../parts/part.ts';
import { InputError } from '../signal/input-error.ts';

/** A stored part that can no longer be read gives undefined. A run for which it is chosen reports why. */
export function readStoredPart(text: string): Part | undefined {
  try {
    return readPartFile(text);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
