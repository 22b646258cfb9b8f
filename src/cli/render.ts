import { Command, Option } from 'commander';
import type { Analysis } from '../analysis/analysis.ts';
import type { ViewOptions } from '../report/picture.ts';
import type { SvgStyle } from '../report/svg.ts';
import { InputError } from '../signal/input-error.ts';
import type { Picoseconds } from '../signal/time.ts';
import { analyzeInput } from './check-inputs.ts';
import { addInputOptions, type InputFlags } from './input-options.ts';
import { complain } from './output.ts';
import { refuseToOverwrite, writeOrPrint } from './output-files.ts';
import { timeOption, wholeNumberOption } from './values.ts';

const FORMATS = ['svg', 'json', 'vcd'] as const;
type Format = (typeof FORMATS)[number];

interface RenderFlags extends InputFlags, SvgStyle, Omit<ViewOptions, 'view'> {
  readonly output: string;
  readonly format?: Format;
  readonly from?: Picoseconds;
  readonly to?: Picoseconds;
  readonly all?: boolean;
}

/** A flag that would change nothing is refused, so that nobody takes the file for what it is not. */
const IDLE_FLAGS: Readonly<Record<Format, readonly [flags: readonly (keyof RenderFlags)[], reason: string]>> =
  {
    svg: [[], ''],
    json: [['width', 'height', 'theme'], 'WaveJSON, whose look is up to WaveDrom'],
    vcd: [
      ['from', 'to', 'finding', 'frame', 'width', 'height', 'theme'],
      'a VCD, which holds the whole trace',
    ],
  };

function formatOf(flags: RenderFlags): Format {
  const { output } = flags;
  const format =
    flags.format ??
    (output === '-' ? 'svg' : FORMATS.find((each) => output.toLowerCase().endsWith(`.${each}`)));
  if (!format) {
    const hint = /\.png$/i.test(output) ? 'only the page exports PNG' : 'the name does not tell the format';
    throw new InputError(`${output}: ${hint}. End it in .svg, .json or .vcd, or give --format.`);
  }
  const [idleFlags, reason] = IDLE_FLAGS[format];
  const idle = idleFlags.find((flag) => flags[flag] !== undefined);
  if (idle) throw new InputError(`--${idle} does not apply to ${reason}.`);
  return format;
}

function viewOf({ trace }: Analysis, { from, to, all, finding, frame }: RenderFlags): ViewOptions {
  if (from === undefined && to === undefined) return { finding, frame, view: all ? 'all' : undefined };
  return { finding, frame, view: { start: from ?? trace.start, end: to ?? trace.end } };
}

async function contentsOf(analysis: Analysis, format: Format, flags: RenderFlags): Promise<Iterable<string>> {
  const view = viewOf(analysis, flags);
  if (format === 'svg')
    return [(await import('../report/svg.ts')).renderSvg(analysis, { ...flags, ...view })];
  if (format === 'json') {
    const { waveJson, waveJsonText } = await import('../report/wavejson.ts');
    return [waveJsonText(waveJson(analysis, view))];
  }
  const { trace, notes } = (await import('../report/exported-trace.ts')).exportedTrace(analysis);
  for (const note of notes) complain(`note: ${note}`);
  return (await import('../formats/vcd/write.ts')).writeVcd(trace);
}

async function render(paths: string[], flags: RenderFlags): Promise<void> {
  const { output, from = -Infinity, to = Infinity } = flags;
  await refuseToOverwrite(output, paths, flags);
  if (from >= to) throw new InputError('--from must be earlier than --to.');
  const format = formatOf(flags);
  const contents = await contentsOf(await analyzeInput(paths, flags), format, flags);
  await writeOrPrint(output, contents);
}

export function renderCommand(): Command {
  const command = new Command('render')
    .description('draw a view as SVG or WaveJSON, or write the whole trace as VCD')
    .argument('<files...>', 'a scenario, or the files of one capture; - is standard input')
    .requiredOption('-o, --output <file>', 'the file to write: .svg, .json or .vcd; - is standard output')
    .addOption(new Option('--format <format>', 'the format, whatever the name').choices(FORMATS))
    .option('--finding <rule>', "show a finding's worst case, by its rule id or its index from 0", (text) =>
      /^\d+$/.test(text) ? Number(text) : text,
    )
    .addOption(
      new Option('--frame <index>', 'show a frame, counted from 0')
        .argParser(wholeNumberOption('--frame'))
        .conflicts('finding'),
    )
    .option('--from <time>', 'the start of the view, such as 1.5us', timeOption('--from', { signed: true }))
    .option('--to <time>', 'the end of the view', timeOption('--to', { signed: true }))
    .addOption(new Option('--all', 'show the whole trace').conflicts(['from', 'to']))
    .option('--width <pixels>', 'of the SVG (default: 1200)', wholeNumberOption('--width'))
    .option('--height <pixels>', 'of the SVG (default: what the lanes need)', wholeNumberOption('--height'))
    .addOption(new Option('--theme <theme>', 'of the SVG (default: light)').choices(['light', 'dark']));
  return addInputOptions(command)
    .addHelpText('after', '\nBy default the view is the first finding, or the whole trace if there is none.')
    .action(render);
}
