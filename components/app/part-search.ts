import type { ListedPart } from '../state/listed-part.ts';

/** Without case or punctuation, which people write in many ways. */
function plain(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
}

export function idBytes(id: readonly number[]): string[] {
  return id.map((byte) => byte.toString(16).padStart(2, '0'));
}

/** The words are a run of an ID's bytes, or a whole reply that begins with the three that identify a part. */
function spellsId({ jedecIds }: ListedPart, words: readonly string[]): boolean {
  const digits = words.map((word) => word.replace(/^0x|h$/g, '')).join('');
  return jedecIds.some((id) => {
    const bytes = idBytes(id.slice(0, 3));
    return (
      digits.startsWith(bytes.join('')) || bytes.some((_, i) => bytes.slice(i).join('').startsWith(digits))
    );
  });
}

/** Whether each word of the query is in the part's names or its maker's, or else among those that spell its ID. */
export function matchesPart(part: ListedPart, query: string): boolean {
  const words = query
    .split(/[\s,:]+/)
    .map(plain)
    .filter(Boolean);
  const names = [part.name, part.maker ?? '', ...(part.otherNames ?? [])].map(plain);
  // The marking on a package goes on after the name.
  const others = words.filter(
    (word) => !names.some((name) => name.includes(word)) && !word.startsWith(names[0] || ' '),
  );
  const isHex = (word: string): boolean => /^(0x)?[\da-f]+h?$/.test(word);
  return others.length === 0 || [words, others].some((some) => some.every(isHex) && spellsId(part, some));
}
