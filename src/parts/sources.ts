import type { Part } from './part.ts';

/** The document that a part's own limits are from. Undefined if it has none, or only borrowed ones. */
export function documentOf({ limits }: Part): string | undefined {
  return Object.values(limits).find(({ source, reference }) => source !== 'related part' && reference)
    ?.reference;
}

/** That document, and the lenders of the other limits. Empty for a part without limits. */
export function describeSources(part: Part): string {
  const borrowed = Object.values(part.limits).filter(({ source }) => source === 'related part');
  const lenders = [...new Set(borrowed.map(({ reference }) => reference))];
  return [documentOf(part) ?? [], lenders.length > 0 ? `borrowed from the ${lenders.join(', ')}` : []]
    .flat()
    .join('; ');
}
