import type { Analysis, Finding, Severity, TimingResult } from '../analysis/analysis.ts';
import type { CheckedFile } from '../session/checked-file.ts';
import { PIN_NAMES } from '../signal/trace.ts';
import { describeInput } from './check-report.ts';
import { alignColumns, printable, wrap } from './plain-text.ts';
import { answerLines } from './terminal-answers.ts';
import { frameLines } from './terminal-frames.ts';
import type { Terminal, Tone } from './terminal-style.ts';
import { describePlace, describeResolution, timingRow } from './wording.ts';

const TONES: Readonly<Record<Severity, Tone>> = { error: 'red', warning: 'yellow', note: 'dim' };

const PART_CHOICES: Readonly<Record<Analysis['partChoice'], string>> = {
  chosen: '',
  identified: ', by the ID in the capture',
  assumed: ', assumed',
};

const PART_FLAG = '--part takes an id that "spiscope parts" lists, or a part file.';

/** By rule. Advice is worded for the page too, so it does not say which flag follows it. */
const FLAG_HINTS: Readonly<Partial<Record<string, string>>> = {
  'part-assumed': PART_FLAG,
  'unknown-opcode': PART_FLAG,
  'no-limits': 'Use --limit tDS=2ns, --limits FILE, or --part with a part file.',
};

/** One row for each way in which pins were found. */
function pinRows({ pins, pinReasons, otherSelects, analysis }: CheckedFile): string[][] {
  const byReason = new Map<string | undefined, string[]>();
  for (const pin of PIN_NAMES) {
    const [channel, reason] = [pins[pin], pinReasons[pin]];
    if (channel === undefined) continue;
    byReason.set(reason, [...(byReason.get(reason) ?? []), `${pin}=${printable(channel)}`]);
  }
  const thresholds = Object.entries(analysis.trace.analog ?? {}).map(
    ([pin, { threshold }]) => `${pin.toUpperCase()} ${threshold.toFixed(2)} V`,
  );
  return [
    ...[...byReason].map(([reason, list], row) => [row === 0 ? 'Pins' : '', `${list.join(', ')}, ${reason}`]),
    ...(otherSelects.length > 0
      ? [['Other selects', `${printable(otherSelects.join(', '))}, not checked`]]
      : []),
    ...(thresholds.length > 0 ? [['Thresholds', thresholds.join(', ')]] : []),
  ];
}

function heading(checked: CheckedFile, { paint }: Terminal): string[] {
  const { name, analysis } = checked;
  const { part, partChoice, trace } = analysis;
  const rows = [
    ['Input', describeInput(checked)],
    ['Part', printable(part.name) + PART_CHOICES[partChoice]],
    ...(trace.hostOnly ? [] : pinRows(checked)),
    ['Resolution', describeResolution(trace.resolution)],
  ];
  return [paint('bold', printable(name)), ...alignColumns(rows).map((line) => `  ${line}`)];
}

function findingLines(finding: Finding, { paint, width }: Terminal): string[] {
  const { severity, rule, title, summary, effect, advice, consequenceOf } = finding;
  const indent = consequenceOf === null ? '  ' : '      ';
  const paragraph = (text: string): string[] =>
    text ? wrap(printable(text), width - indent.length - 2).map((line) => `${indent}  ${line}`) : [];
  const place = describePlace(finding);
  const label = paint(TONES[severity], `${consequenceOf === null ? '' : 'and so: '}${severity} ${rule}`);
  return [
    `${indent}${label}: ${printable(title)}${paint('dim', place && ` (${place})`)}`,
    ...paragraph(`${summary} ${effect}`.trim()),
    ...paragraph(advice && `→ ${advice} ${FLAG_HINTS[rule] ?? ''}`.trim()),
  ];
}

function timingLines(timing: readonly TimingResult[], { paint, width }: Terminal): string[] {
  const measured = timing.filter((result) => result.verdict !== 'unmeasured');
  const rows = measured
    .map(timingRow)
    .map(({ symbol, count, worst, limit, margin, source, verdict, hint }) => [
      symbol,
      count,
      worst,
      limit,
      margin,
      printable(source),
      hint ? `${verdict}: ${hint}` : verdict,
    ]);
  const [header, ...lines] = alignColumns(
    [['', 'count', 'worst', 'limit', 'margin', 'source', 'verdict'], ...rows],
    [1, 2, 3, 4],
  );
  const painted = lines.map((line, row) => (measured[row].verdict === 'fail' ? paint('red', line) : line));
  const rest = timing.filter((result) => result.verdict === 'unmeasured').map(({ symbol }) => symbol);
  return [
    ...(rows.length > 0 ? [paint('dim', header), ...painted] : []),
    ...(rest.length > 0
      ? wrap(`Not measured: ${rest.join(', ')}`, width - 2).map((line) => paint('dim', line))
      : []),
  ].map((line) => `  ${line}`);
}

/** The report of `check` for people. What matters most comes last, where a terminal leaves it in view. */
export function terminalReport(checked: CheckedFile, terminal: Terminal): string {
  const { analysis } = checked;
  const { paint } = terminal;
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? ['', paint('bold', title), ...lines] : [];
  return [
    ...heading(checked, terminal),
    ...section(
      'Frames',
      frameLines(analysis).map((line) => `  ${line}`),
    ),
    ...section('Timing', timingLines(analysis.timing, terminal)),
    ...section(
      'Findings',
      analysis.findings.flatMap((finding) => findingLines(finding, terminal)),
    ),
    '',
    ...answerLines(analysis, terminal),
    '',
  ].join('\n');
}
