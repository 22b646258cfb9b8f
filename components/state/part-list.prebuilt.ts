import { PARTS } from '../../src/parts/catalog.ts';
import type { Part } from '../../src/parts/part.ts';

/** As much of each built-in part as it takes to choose one. */
export const PART_LIST: readonly Pick<Part, 'id' | 'name'>[] = PARTS.map(({ id, name }) => ({ id, name }));
