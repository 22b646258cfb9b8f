import * as v from 'valibot';
import { InputError } from '../signal/input-error.ts';
import { findPart } from './catalog.ts';
import { VERSION_2 } from './files/schema.ts';
import { PART_FILE_FORMAT } from './files/values.ts';
import { partOfVersion1, VERSION_1, VERSION_1_IDS } from './files/version-1.ts';
import { partOfVersion2 } from './files/version-2.ts';
import { readJsonFile } from './json-file.ts';
import type { Part } from './part.ts';

const SCHEMA = v.variant('version', [VERSION_1, VERSION_2]);

function idFor({ name, id: given, version }: v.InferOutput<typeof SCHEMA>): string {
  const id = given ?? (name.toLowerCase().match(/[a-z\d]+/g) ?? ['custom']).join('-');
  // A version 1 file keeps its id, though a profile has since been given the same.
  const isTaken = version === 1 ? VERSION_1_IDS.includes(id) : findPart(id) !== undefined;
  if (!isTaken) return id;
  if (given) throw new InputError(`id: "${id}" is a built-in part. Choose another.`);
  return `${id}-custom`;
}

/** A part of the user's own. Without `extends` it starts from the generic one. */
export function readPartFile(text: string): Part {
  const file = readJsonFile(text, PART_FILE_FORMAT, 2, SCHEMA);
  return file.version === 1 ? partOfVersion1(file, idFor(file)) : partOfVersion2(file, idFor(file));
}
