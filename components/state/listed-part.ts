import type { Part } from '../../src/parts/part.ts';

/** As much of a part as it takes to find and choose it. */
export interface ListedPart extends Pick<Part, 'id' | 'name' | 'maker' | 'jedecIds'> {
  /** A profile for any chip has none. */
  readonly size?: number;
  /** Of the chips that share its ID. */
  readonly otherNames?: readonly string[];
}

export function listedPart({ id, name, maker, jedecIds, size, sameId }: Part): ListedPart {
  return {
    id,
    name,
    maker,
    jedecIds,
    size: jedecIds.length > 0 ? size : undefined,
    // Picked out of a phrase such as "the W25Q80DL and the W25Q80RV".
    otherNames: sameId?.names.match(/\b[A-Z]+\d[\w-]*/g) ?? undefined,
  };
}
