import { Command, Option } from 'commander';
import { type FlashImage, flashImageOf } from '../analysis/query/memory-image.ts';
import {
  binaryImage,
  exportedRanges,
  exportSize,
  IMAGE_FORMATS,
  type ImageFormat,
  intelHex,
  parseFill,
} from '../report/image-files.ts';
import { COVERAGE_TITLES, describeExport, imageWarnings } from '../report/image-wording.ts';
import { alignColumns, printable } from '../report/plain-text.ts';
import { formatHex } from '../signal/byte.ts';
import { formatCount, plural } from '../signal/count.ts';
import { InputError } from '../signal/input-error.ts';
import { analyzeInput } from './check-inputs.ts';
import { addInputOptions, type InputFlags } from './input-options.ts';
import { complain, print } from './output.ts';
import { refuseToOverwrite, writeOutput } from './output-files.ts';

const LISTED_RANGES = 8;

interface ImageFlags extends InputFlags {
  readonly output: string;
  readonly format?: ImageFormat;
  readonly fill?: number;
  readonly assumeErased?: boolean;
}

function formatOf({ output, format }: ImageFlags): ImageFormat {
  if (output === '-') throw new InputError('-o needs a file: standard output carries the coverage report.');
  if (format) return format;
  if (/\.(bin|img|rom)$/i.test(output)) return 'bin';
  if (/\.i?hex$/i.test(output)) return 'hex';
  throw new InputError(
    `${output}: the name does not tell the format. End it in .bin or .hex, or give --format.`,
  );
}

function listRanges(image: FlashImage, assumeErased: boolean): string {
  const listed: string[] = [];
  let rest = 0;
  for (const { start, end } of exportedRanges(image, assumeErased)) {
    if (listed.length < LISTED_RANGES) listed.push(`${formatHex(start, 6)}-${formatHex(end - 1, 6)}`);
    else rest++;
  }
  return `Ranges: ${listed.join(', ')}${rest > 0 ? ` and ${rest} more` : ''}`;
}

async function exportImage(paths: string[], flags: ImageFlags): Promise<void> {
  const { output, fill = 0xff, assumeErased = false } = flags;
  await refuseToOverwrite(output, paths, flags);
  const format = formatOf(flags);
  const analysis = await analyzeInput(paths, flags);
  const image = flashImageOf(analysis);
  for (const warning of imageWarnings(analysis, image)) complain(`warning: ${warning}`);
  if (image.totals.assumed > 0 && !assumeErased)
    complain(
      `note: left out: ${plural(image.totals.assumed, 'byte')} programmed over unknown contents. --assume-erased includes such bytes.`,
    );
  if (exportSize(image, assumeErased).seen === 0)
    throw new InputError(`${paths.join(', ')}: no byte of the flash is known, so ${output} was not written.`);

  const options = { assumeErased, fill };
  await writeOutput(output, format === 'hex' ? intelHex(image, assumeErased) : binaryImage(image, options));
  const totals = COVERAGE_TITLES.map(([coverage, title]) => [title, formatCount(image.totals[coverage])]);
  const lines = [
    `${output}: ${describeExport(image, format, options)}`,
    `Part: ${analysis.part.name} (${analysis.partChoice})`,
    listRanges(image, assumeErased),
    '',
    ...alignColumns(totals, [1]),
  ];
  await print(lines.map((line) => `${printable(line)}\n`));
}

export function imageCommand(): Command {
  const command = new Command('image')
    .description('rebuild the flash contents from reads, programs and erases')
    .argument('<files...>', 'a scenario, or the files of one capture; - is standard input')
    .requiredOption('-o, --output <file>', 'the file to write: .bin for binary, .hex for Intel HEX')
    .addOption(new Option('--format <format>', 'the format, whatever the name').choices(IMAGE_FORMATS))
    .option('--fill <byte>', 'what a binary holds for unseen bytes, in hex (default: FF)', parseFill)
    .option('--assume-erased', 'include bytes that were programmed over unknown contents');
  return addInputOptions(command).action(exportImage);
}
