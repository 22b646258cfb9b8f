import { DEFAULT_PART, findPart } from '../../parts/catalog.ts';
import type { Part } from '../../parts/part.ts';
import { splitLines } from '../syntax/tokens.ts';

/** The first word of each line in lower case. It is empty for a blank line or a comment. */
export function keywordsOf(text: string): string[] {
  return splitLines(text).map((line) => /^[\s,]*([^\s,#"]*)/.exec(line)?.[1].toLowerCase() ?? '');
}

/** The part whose commands a scenario may use, even while some of its lines are wrong. */
export function partOfText(text: string, chosenId?: string): Part {
  const written = [...text.matchAll(/^[ \t,]*part[ \t,]+([^\s,#]+)/gim)].at(-1)?.[1].toLowerCase();
  return findPart(chosenId ?? written ?? '') ?? DEFAULT_PART;
}
