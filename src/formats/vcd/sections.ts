// Reads a large dump on several threads, each from a time stamp to the next thread's first.
import type { Level } from '../../signal/signal.ts';
import { type CaptureFile, sliceFile } from '../capture-file.ts';
import type { Progress, Source } from '../format.ts';
import { webInflate } from '../inflate.ts';
import { isStoredAsRead } from '../text.ts';
import { BodyParser } from './body.ts';
import type { BodyPlan, Section, SectionJob, Threads } from './plan.ts';
import { readBody } from './read-body.ts';
import { NO_LEVEL } from './values.ts';

const STAMP_SEARCH_BYTES = 1 << 16;

/** Undefined for a section with a flaw, whose meaning and line number depend on what came before. */
export async function readSection(file: CaptureFile, job: SectionJob): Promise<Section | undefined> {
  const source = { file: sliceFile(file, job.from, job.to), chunkSize: job.chunkSize, inflate: webInflate };
  // Whatever a wire is first set to must count as a change.
  const parser = new BodyParser(job.plan, NO_LEVEL as Level);
  if (!(await isStoredAsRead(source.file))) return undefined;
  await readBody(source, 0, parser, (share) => parser.taps.prepareForRest(share));
  if (parser.flaws.size > 0) return undefined;
  return { start: parser.start, end: parser.time, changes: parser.taps.signals() };
}

/** The offset of the first line soon after `offset` that starts like a time stamp. */
async function stampAfter(file: CaptureFile, offset: number): Promise<number | undefined> {
  const text = new TextDecoder('latin1').decode(await file.read(offset, STAMP_SEARCH_BYTES));
  const found = text.search(/[\r\n]#\d+\s/);
  return found < 0 ? undefined : offset + found + 1;
}

async function sectionStarts(file: CaptureFile, bodyOffset: number, threads: Threads): Promise<number[]> {
  const shared = file.size - bodyOffset - threads.headStartBytes;
  const count = Math.min(threads.count, Math.floor(shared / threads.headStartBytes) - 1);
  if (count <= 0 || !(await isStoredAsRead(file))) return [];
  const size = Math.floor(shared / (count + 1));
  const starts = await Promise.all(
    Array.from({ length: count }, (_, index) => stampAfter(file, file.size - (count - index) * size)),
  );
  return [...new Set(starts)].filter((start) => start !== undefined);
}

/**
 * The parser after the whole body. Undefined where the file is small, or where anything is out of the ordinary, such
 * as a cut that fell into a comment: the caller then reads it from start to end.
 */
export async function readInSections(
  source: Source,
  bodyOffset: number,
  plan: BodyPlan,
  onProgress: Progress,
): Promise<BodyParser | undefined> {
  const { file, chunkSize } = source;
  const { threads } = file;
  const starts = threads ? await sectionStarts(file, bodyOffset, threads) : [];
  if (!threads || starts.length === 0) return undefined;
  const parser = new BodyParser(plan);
  const onShare = (share: number): void => {
    parser.taps.prepareForRest((share * starts[0]) / file.size);
    onProgress(share);
  };
  const [sections] = await Promise.all([
    Promise.all(
      starts.map((from, index) =>
        threads.readSection({ plan, from, to: starts[index + 1] ?? file.size, chunkSize }),
      ),
    ),
    readBody({ ...source, file: sliceFile(file, 0, starts[0]) }, bodyOffset, parser, onShare),
  ]);
  if (parser.flaws.size > 0 || Number.isNaN(parser.start)) return undefined;
  for (const section of sections) {
    if (!section || !(section.start > parser.time)) return undefined;
    parser.taps.append(section.changes);
    parser.time = section.end;
  }
  return parser;
}
