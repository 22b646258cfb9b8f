import type { Analysis, Finding, TimingResult } from '../analysis/analysis.ts';
import { explainTransaction } from '../analysis/query/explain.ts';
import { topicOf, topicOfSymbol } from '../analysis/query/topics.ts';
import { readTransaction, type Transaction } from '../analysis/query/transactions.ts';
import type { CheckedFile } from '../session/checked-file.ts';
import { bytesToHex } from '../signal/byte.ts';
import type { Report, ReportFinding, TimingCheck } from './json-shapes.ts';
import { printableJson } from './plain-text.ts';
import { findingMessage } from './wording.ts';

const SCHEMA = 1;
/** A frame may hold a whole flash, so its bytes are written in pieces. */
const BYTES_PER_PIECE = 1 << 14;

function timingJson(result: TimingResult): TimingCheck {
  const { symbol, verdict, limit, worst, marginPs, count, failed, inconclusive, resolutionNeededPs } = result;
  return {
    symbol,
    topic: topicOfSymbol(symbol),
    verdict,
    limitPs: limit?.ps ?? null,
    worstPs: worst?.ps ?? null,
    source: limit?.source ?? null,
    reference: limit?.reference ?? null,
    marginPs,
    count,
    failed,
    inconclusive,
    resolutionNeededPs,
  };
}

function findingJson(finding: Finding): ReportFinding {
  const { rule, severity, title, start, end, count, transaction, cause, consequenceOf, timing } = finding;
  return {
    rule,
    severity,
    topic: topicOf(finding),
    title,
    message: findingMessage(finding),
    startPs: start,
    endPs: end,
    count,
    transaction,
    cause,
    consequenceOf,
    ...(timing && { measuredPs: timing.measuredPs, limitPs: timing.limit.ps, source: timing.limit.source }),
  };
}

function formJson({ command, continues }: Transaction): string {
  if (!command) return 'null';
  const { opcodeLanes, addressBytes, addressLanes, data, dataLanes, dummyClocks, wait, dtr } = command;
  const lanes = `${continues ? 0 : opcodeLanes}-${addressBytes > 0 ? addressLanes : 0}-${data === 'none' ? 0 : dataLanes}`;
  return `{"lanes":"${lanes}","dtr":${dtr},"addressBytes":${addressBytes},"dummyClocks":${wait === 'unknown' ? null : dummyClocks}}`;
}

export function* transactionJson(analysis: Analysis, index: number): Generator<string> {
  const transaction = readTransaction(analysis, index);
  const { start, end, clocks, opcode, command, address, si, so, data, outcome, doubtful, cause } =
    transaction;
  let text =
    `{"startPs":${start},"endPs":${end},"clocks":${clocks},"opcode":${opcode},` +
    `"command":${command && printableJson(command.name)},"address":${address},"form":${formJson(transaction)}`;
  for (const [key, bytes] of [
    ['si', si],
    ['so', so],
    ['data', data],
  ] as const) {
    text += `,"${key}":"${bytesToHex(bytes.subarray(0, BYTES_PER_PIECE))}`;
    for (let from = BYTES_PER_PIECE; from < bytes.length; from += BYTES_PER_PIECE) {
      yield text;
      text = bytesToHex(bytes.subarray(from, from + BYTES_PER_PIECE));
    }
    text += '"';
  }
  const explanation = printableJson(explainTransaction(analysis, index));
  yield `${text},"outcome":"${outcome}","doubtful":${doubtful},"cause":${cause},"explanation":${explanation}}`;
}

export function reportSummary(checked: CheckedFile): Omit<Report, 'transactions'> {
  const { name, files, format, pins, pinReasons, otherSelects, analysis } = checked;
  const { part, partChoice, trace, verdict, answers, openQuestions, timing, findings } = analysis;
  return {
    schema: SCHEMA,
    file: name,
    files,
    format,
    part: part.id,
    partName: part.name,
    partChoice,
    pins,
    pinReasons,
    otherSelects,
    thresholdsVolts: Object.fromEntries(
      Object.entries(trace.analog ?? {}).map(([pin, { threshold }]) => [pin, Number(threshold.toFixed(3))]),
    ),
    resolutionPs: trace.resolution.ps,
    resolutionSource: trace.resolution.source,
    verdict,
    answers: { ...answers },
    openQuestions: openQuestions.map(({ text, transaction }) => ({ message: text, transaction })),
    timing: timing.map(timingJson),
    findings: findings.map(findingJson),
  };
}

/** The JSON of `check --json` in pieces, since the whole may be longer than a string can be. */
export function* jsonReport(checked: CheckedFile): Generator<string> {
  const { analysis } = checked;
  const { timing, findings, ...head } = reportSummary(checked);
  const list = (items: readonly object[]): string =>
    `[${items.map((item) => `\n${printableJson(item)}`).join(',')}]`;
  yield `${printableJson(head).slice(0, -1)},\n"timing":${list(timing)},\n`;
  yield `"findings":${list(findings)},\n"transactions":[`;
  for (let index = 0; index < analysis.transactions.count; index++) {
    yield index === 0 ? '\n' : ',\n';
    yield* transactionJson(analysis, index);
  }
  yield ']}';
}

/** What stands for a file that could not be used, in a list of reports. */
export function unusableJson(file: string, error: string): string {
  return printableJson({ schema: SCHEMA, file, error });
}
