import { partById } from '../parts/catalog.ts';
import type { Part } from '../parts/part.ts';
import type { PartChoice } from './messages.ts';

/** The reader of part files is fetched only for a job that has one. */
export async function partOf({ partId, partFile }: PartChoice): Promise<Part | undefined> {
  if (partFile !== undefined) return (await import('../parts/part-file.ts')).readPartFile(partFile);
  return partId === undefined ? undefined : partById(partId);
}

/** One that cannot be read keeps no capture from opening. */
export async function ownPartsOf(texts: readonly string[] = []): Promise<Part[]> {
  if (texts.length === 0) return [];
  const { readStoredPart } = await import('./stored-part.ts');
  return texts.flatMap((text) => readStoredPart(text) ?? []);
}
