import { partById, PARTS } from '../parts/catalog.ts';
import * as limitFile from '../parts/limit-file.ts';
import { limitsFromText, limitsToText } from '../parts/limits.ts';
import * as partFile from '../parts/part-file.ts';
import type { Part } from '../parts/part.ts';
import { InputError } from '../signal/input-error.ts';

/** A flash to judge against: one of `parts`, or what `readPartFile` returns. */
export interface FlashPart {
  readonly id: string;
  readonly name: string;
  /** In bytes. */
  readonly size: number;
}

/** Overrides of a part's limits by symbol, each with its unit: `{ tCSH: '30ns', fRDDO: '66MHz' }`. */
export type LimitOverrides = Readonly<Record<string, string>>;

/** A profile's fields are free to change, so callers get only a handle to it. */
const profiles = new WeakMap<FlashPart, Part>();

function handleOf(profile: Part): FlashPart {
  const handle = Object.freeze({ id: profile.id, name: profile.name, size: profile.size });
  profiles.set(handle, profile);
  return handle;
}

export function profileOf(part: string | FlashPart): Part {
  const profile = typeof part === 'string' ? partById(part) : profiles.get(part);
  if (profile) return profile;
  throw new InputError('The part must be an id, one of `parts`, or what readPartFile returned; not a copy.');
}

/** The built-in parts. */
export const parts: readonly FlashPart[] = Object.freeze(PARTS.map(handleOf));

/** Reads the text of a part file. */
export function readPartFile(text: string): FlashPart {
  return handleOf(partFile.readPartFile(text));
}

/** Reads the text of a limit file. */
export function readLimitFile(text: string): LimitOverrides {
  return limitsToText(limitFile.readLimitFile(text));
}

/** The text of a limit file, for the page or for `--limits`. */
export function writeLimitFile(limits: LimitOverrides): string {
  return limitFile.writeLimitFile(limitsFromText(limits));
}
