import type { Analysis, Finding, Severity, TimingResult, Verdict } from '../analysis/analysis.ts';
import { readTransaction, type Transaction } from '../analysis/query/transactions.ts';
import { PARTS } from '../parts/catalog.ts';
import type { CheckedFile } from '../session/checked-file.ts';
import { formatCount, plural } from '../signal/count.ts';
import { formatDuration } from '../signal/time.ts';
import { PIN_NAMES } from '../signal/trace.ts';
import { describeInput } from './check-report.ts';
import { alignColumns, printable, wrap } from './plain-text.ts';
import {
  describePlace,
  describeResolution,
  describeTransaction,
  summarizeVerdict,
  timingRow,
} from './wording.ts';

export type Tone = 'bold' | 'dim' | 'red' | 'yellow' | 'green';

export interface Terminal {
  readonly width: number;
  paint(tone: Tone, text: string): string;
}

/** More frames than this are summed up by command. */
const MAX_LISTED_FRAMES = 24;

const TONES: Readonly<Record<Severity | Verdict, Tone>> = {
  error: 'red',
  warning: 'yellow',
  note: 'dim',
  fail: 'red',
  inconclusive: 'yellow',
  pass: 'green',
};

const PART_CHOICES: Readonly<Record<Analysis['partChoice'], string>> = {
  chosen: '',
  identified: ', by the ID in the capture',
  assumed: ', assumed',
};

const PART_FLAG = `--part takes ${PARTS.map(({ id }) => id).join(', ')} or a part file.`;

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
  const painted = lines.map((line, row) => {
    const { verdict } = measured[row];
    return verdict === 'fail' || verdict === 'inconclusive' ? paint(TONES[verdict], line) : line;
  });
  const rest = timing.filter((result) => result.verdict === 'unmeasured').map(({ symbol }) => symbol);
  return [
    ...(rows.length > 0 ? [paint('dim', header), ...painted] : []),
    ...(rest.length > 0
      ? wrap(`Not measured: ${rest.join(', ')}`, width - 2).map((line) => paint('dim', line))
      : []),
  ].map((line) => `  ${line}`);
}

/** The column has no heading, so a bare "unknown" would seem to be said of the command. */
function describeOutcome({ outcome, doubtful }: Transaction): string {
  return (doubtful ? 'doubtful decode, ' : '') + (outcome === 'unknown' ? 'outcome unknown' : outcome);
}

function frameRows(analysis: Analysis): string[] {
  const rows = Array.from({ length: analysis.transactions.count }, (_, index) => {
    const transaction = readTransaction(analysis, index);
    const { opcode, command, address, data } = describeTransaction(transaction);
    return [
      String(index),
      formatDuration(transaction.start, 9),
      opcode,
      printable(command),
      address,
      describeOutcome(transaction),
      data,
    ];
  });
  return alignColumns(rows, [0, 1]);
}

function commandRows(analysis: Analysis): string[] {
  const { count, opcode } = analysis.transactions;
  const tallies = new Map<number, { first: number; count: number }>();
  for (let index = 0; index < count; index++) {
    const tally = tallies.get(opcode[index]);
    if (tally) tally.count++;
    else tallies.set(opcode[index], { first: index, count: 1 });
  }
  const commonest = [...tallies.values()].sort((a, b) => b.count - a.count);
  const rows = commonest.slice(0, MAX_LISTED_FRAMES).map((tally) => {
    const { opcode, command } = describeTransaction(readTransaction(analysis, tally.first));
    return [formatCount(tally.count), opcode, printable(command)];
  });
  const others = commonest.length - rows.length;
  return [...alignColumns(rows, [0]), ...(others > 0 ? [`and ${plural(others, 'other opcode')}`] : [])];
}

function frameLines(analysis: Analysis): string[] {
  const { count } = analysis.transactions;
  if (count === 0) return [];
  return (count <= MAX_LISTED_FRAMES ? frameRows(analysis) : commandRows(analysis)).map(
    (line) => `  ${line}`,
  );
}

/** The report of `check` for people. What matters most comes last, where a terminal leaves it in view. */
export function terminalReport(checked: CheckedFile, terminal: Terminal): string {
  const { analysis } = checked;
  const { paint } = terminal;
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? ['', paint('bold', title), ...lines] : [];
  return [
    ...heading(checked, terminal),
    ...section('Frames', frameLines(analysis)),
    ...section('Timing', timingLines(analysis.timing, terminal)),
    ...section(
      'Findings',
      analysis.findings.flatMap((finding) => findingLines(finding, terminal)),
    ),
    '',
    `${paint(TONES[analysis.verdict], paint('bold', analysis.verdict.toUpperCase()))}: ${summarizeVerdict(analysis)}`,
    '',
  ].join('\n');
}
