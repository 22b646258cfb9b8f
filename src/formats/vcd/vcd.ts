import { InputError } from '../../signal/input-error.ts';
import { sliceSignal } from '../../signal/search.ts';
import type { Format, OpenCapture, Progress, Source } from '../format.ts';
import { errorAt, lineAt } from '../text.ts';
import { BodyParser, type Flaw } from './body.ts';
import { readHeader } from './header.ts';
import type { BodyPlan } from './plan.ts';
import { readBody } from './read-body.ts';
import { readInSections } from './sections.ts';
import { timescaleOf, withResolution } from './writers.ts';

const WARNINGS: Record<Exclude<Flaw, 'unreadable'>, (line: number, word: string) => string> = {
  'cut-off': (line, word) => `The file looks cut off at line ${line}, in ${word}. It is read up to there.`,
  backwards: (line, word) =>
    `Time goes backwards at line ${line}, to ${word}. A pin that changes under such a stamp is unknown until it next changes.`,
  undeclared: (line, word) =>
    `Line ${line} changes a variable that the header does not declare, in ${word}. Such changes are left out.`,
  zeros: (line) => `The file has zero bytes at line ${line}, so a part of it may have been lost.`,
};

async function parse(
  source: Source,
  bodyOffset: number,
  plan: BodyPlan,
  onProgress: Progress,
  enoughChanges: number,
): Promise<BodyParser> {
  const isWhole = enoughChanges === Infinity;
  const inSections = isWhole && (await readInSections(source, bodyOffset, plan, onProgress));
  if (inSections) return inSections;
  const parser = new BodyParser(plan);
  const onShare = (share: number): void => {
    if (isWhole) parser.taps.prepareForRest(share);
    onProgress(share);
  };
  await readBody(source, bodyOffset, parser, onShare, enoughChanges);
  return parser;
}

async function open(source: Source): Promise<OpenCapture> {
  const header = await readHeader(source);
  const { femtoseconds, warning } = timescaleOf(header, source.samplePeriod);
  return {
    channels: header.channels,
    async read(wires, onProgress, enoughChanges = Infinity) {
      const plan: BodyPlan = {
        wires: wires.map(({ channel, bit }) => ({ id: channel.key, bit })),
        declaredIds: header.ids,
        femtoseconds,
        hasReadings: header.version.startsWith('libsigrok'),
      };
      const parser = await parse(source, header.bodyOffset, plan, onProgress, enoughChanges);
      const signals = parser.taps.signals().map((signal) => sliceSignal(signal, parser.start, parser.time));
      const isPartial = parser.taps.changes >= enoughChanges;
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
