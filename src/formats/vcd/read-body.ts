import { SPACE } from '../ascii.ts';
import type { Progress, Source } from '../format.ts';
import { readPieces } from '../pieces.ts';
import type { BodyParser } from './body.ts';
import { WHOLE_LINES, WORDS } from './tokens.ts';

/** Feeds the parser everything from `bodyOffset` on, or until it has enough changes. */
export async function readBody(
  source: Source,
  bodyOffset: number,
  parser: BodyParser,
  onProgress: Progress,
  enoughChanges = Infinity,
): Promise<void> {
  const cutting = parser.plan.hasReadings ? WHOLE_LINES : WORDS;
  let lastWord = 0;
  for await (const piece of readPieces(source, cutting, onProgress)) {
    const { bytes, offset } = piece;
    parser.push(piece, Math.max(0, bodyOffset - offset));
    let at = bytes.findLastIndex((byte) => byte > SPACE);
    while (at > 0 && bytes[at - 1] > SPACE) at--;
    if (at >= 0) lastWord = offset + at;
    // An unreadable last word may yet turn out to be where the file was cut off.
    const isUnreadable = (parser.flaws.get('unreadable')?.offset ?? Infinity) < lastWord;
    if (isUnreadable || parser.taps.changes >= enoughChanges) break;
  }
  parser.finish(lastWord);
}
