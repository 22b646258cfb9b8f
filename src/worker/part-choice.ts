import { partById } from '../parts/catalog.ts';
import type { Part } from '../parts/part.ts';
import type { PartChoice } from './messages.ts';

/** The reader of part files is fetched only for a job that has one. */
export async function partOf({ partId, partFile }: PartChoice): Promise<Part | undefined> {
  if (partFile !== undefined) return (await import('../parts/part-file.ts')).readPartFile(partFile);
  return partId === undefined ? undefined : partById(partId);
}
