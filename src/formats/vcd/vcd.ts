import { InputError } from '../../signal/input-error.ts';
import type { Format, OpenCapture, Progress, Source } from '../format.ts';
import { readPieces } from '../pieces.ts';
import { errorAt, lineAt, SPACE } from '../text.ts';
import { BodyParser, type Flaw } from './body.ts';
import { readHeader } from './header.ts';
import { WORDS } from './tokens.ts';
import { timescaleOf, withResolution } from './writers.ts';

const WARNINGS: Record<Exclude<Flaw, 'unreadable'>, (line: number, word: string) => string> = {
  'cut-off': (line, word) => `The file looks cut off at line ${line}, in ${word}. It is read up to there.`,
  backwards: (line, word) =>
    `Time goes backwards at line ${line}, to ${word}. A pin that changes under such a stamp is unknown until it next changes.`,
  undeclared: (line, word) =>
    `Line ${line} changes a variable that the header does not declare, in ${word}. Such changes are left out.`,
  zeros: (line) => `The file has zero bytes at line ${line}, so a part of it may have been lost.`,
};

/** Feeds the parser everything from `bodyOffset` on, or until it has enough changes, and returns the offset of the last word. */
async function readBody(
  source: Source,
  bodyOffset: number,
  parser: BodyParser,
  onProgress: Progress,
  enoughChanges: number,
): Promise<number> {
  let lastWord = 0;
  for await (const piece of readPieces(source, WORDS, onProgress)) {
    const { bytes, offset } = piece;
    parser.push(piece, Math.max(0, bodyOffset - offset));
    let at = bytes.findLastIndex((byte) => byte > SPACE);
    while (at > 0 && bytes[at - 1] > SPACE) at--;
    if (at >= 0) lastWord = offset + at;
    if ((parser.flaws.get('unreadable')?.offset ?? Infinity) < lastWord || parser.changes >= enoughChanges)
      break;
  }
  return lastWord;
}

async function open(source: Source): Promise<OpenCapture> {
  const header = await readHeader(source);
  const { femtoseconds, warning } = timescaleOf(header, source.samplePeriod);
  return {
    channels: header.channels,
    async read(wires, onProgress, enoughChanges = Infinity) {
      const parser = new BodyParser(wires, header, femtoseconds);
      const signals = parser.finish(
        await readBody(source, header.bodyOffset, parser, onProgress, enoughChanges),
      );
      const isPartial = parser.changes >= enoughChanges;
      const warnings = warning ? [warning] : [];
      for (const [flaw, { offset, word }] of parser.flaws) {
        if (flaw === 'unreadable')
          throw await errorAt(source, offset, `${word} is no time stamp or value change.`);
        warnings.push(WARNINGS[flaw](await lineAt(source, offset), word));
      }
      if (Number.isNaN(parser.start)) {
        throw new InputError('it ends after its header and holds no values. It may be cut off.');
      }
      const tick = Math.ceil(femtoseconds / 1000);
      return withResolution(
        { start: parser.start, end: parser.time, signals, tick, warnings, isPartial },
        header,
      );
    },
  };
}

export const vcd: Format = {
  name: 'VCD',
  // sigrok-cli may print a line of its own before the dump.
  matches: ({ text }) =>
    /^\s*\$[a-z]/.test(text) || /^[ \t]*\$(date|version|timescale)\s[^]*\$end\s/m.test(text),
  open,
};
