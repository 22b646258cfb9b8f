import { PARTS } from '../../src/parts/catalog.ts';
import { type ListedPart, listedPart } from './listed-part.ts';

export const PART_LIST: readonly ListedPart[] = PARTS.map(listedPart);
