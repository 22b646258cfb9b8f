import { InputError } from '../signal/input-error.ts';
import { quote } from '../signal/quote.ts';
import { binaryFormats } from './binary-formats.ts';
import type { CaptureFile } from './capture-file.ts';
import { exportAdvice } from './export-advice.ts';
import type { Contents, Detected, Format } from './format.ts';
import { readStart } from './gzip.ts';
import { sigrok } from './sigrok/sigrok.ts';
import { previewText } from './text.ts';
import { vcd } from './vcd/vcd.ts';
import { isZip, readZipDirectory } from './zip/directory.ts';

const FORMATS: readonly Format[] = [...binaryFormats(detectFormat), sigrok, vcd];

const HEAD_SIZE = 16_384;
const ADVICE = 'Save or export the capture as VCD, as sigrok .sr, or as CSV with a column of times.';
const DECODED =
  'it is a table of decoded bytes, which holds no edges. Export the raw samples instead, as CSV or VCD ' +
  '(in Logic 2: File, Export Raw Data).';

/** Files that people mistake for a capture that can be read, by how they start. */
const OTHER_KINDS: readonly (readonly [start: RegExp, kind: string])[] = [
  [/^(\uFFFDPNG|GIF8|\uFFFD+\0.JFIF)/s, 'a picture'],
  [/^%PDF/, 'a PDF document'],
  [/^\s*<(!doctype html|html)/i, 'a web page, perhaps from a download that failed'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, which "git lfs pull" replaces with the real file'],
  [/\0/, 'binary data of an unknown kind'],
];

function describe({ text, members }: Contents): string {
  if (members.size > 0) {
    const names = [...members.keys()].slice(0, 3).map(quote).join(', ');
    return `a ZIP archive of other files (${names}${members.size > 3 ? ', …' : ''})`;
  }
  const known = OTHER_KINDS.find(([start]) => start.test(text));
  return known?.[1] ?? `text that starts with ${quote(text.trim().split(/[\r\n]/)[0])}`;
}

/** The name plays no part in the choice of format, but tells what the user expected. */
function expectation(name: string, contents: Contents): string {
  if (/\.vcd$/i.test(name)) return 'not a VCD file';
  if (!/\.sr$/i.test(name)) return 'not a capture in a known format';
  return contents.members.size > 0 ? 'not a sigrok session' : 'not a ZIP archive, as a sigrok .sr file is';
}

export async function detectFormat(file: CaptureFile): Promise<Detected> {
  const { head, isPacked } = await readStart(file, HEAD_SIZE);
  const text = previewText(head);
  if (file.size <= HEAD_SIZE && text.trim() === '') {
    throw new InputError(
      isPacked ? 'the gzip file is empty, or cut off at its start.' : 'the file is empty.',
    );
  }
  // Only text is read from start to end, as a gzip stream must be.
  if (isPacked && /\0[^\0]|^<(SALEAE|\?xml)/.test(text)) {
    throw new InputError('it is a gzip file that holds no VCD or table. Unpack it first.');
  }
  const contents: Contents = isZip(head)
    ? { text: '', members: await readZipDirectory(file) }
    : { text, members: new Map() };
  const format = FORMATS.find((candidate) => candidate.matches(contents));
  if (format) return { format, contents };
  const { isDecodedTable, tableFormat } = await import('./table/table.ts');
  const table = tableFormat(contents.text);
  if (table) return { format: table, contents };
  if (isDecodedTable(contents.text)) throw new InputError(DECODED);
  const advice = exportAdvice(file.name, contents);
  if (advice) throw new InputError(advice);
  throw new InputError(`${expectation(file.name, contents)}. It is ${describe(contents)}. ${ADVICE}`);
}
