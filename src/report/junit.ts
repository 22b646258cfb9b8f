import type { Analysis, Finding, TimingResult } from '../engine/analysis.ts';
import { ruleOf } from '../parts/parameters.ts';
import type { CheckedFile } from '../session/checked-file.ts';
import type { CheckReport, CheckSettings } from './check-report.ts';
import { type Markup, markup } from './markup.ts';
import { describePlace, describeResolution, findingMessage, summarizeVerdict, timingRow } from './wording.ts';

type Result = 'passed' | 'skipped' | 'failure' | 'error';

interface Case {
  readonly name: string;
  readonly result: Result;
  readonly message: string;
}

function verdictCase(analysis: Analysis, doubt: Result): Case {
  const { verdict } = analysis;
  const result = ({ pass: 'passed', fail: 'failure', inconclusive: doubt } as const)[verdict];
  return { name: 'verdict', result, message: `${verdict}: ${summarizeVerdict(analysis)}` };
}

function limitCase({ findings }: Analysis, timing: TimingResult, doubt: Result): Case {
  const { symbol, name, worst, limit, margin, source, verdict, hint } = timingRow(timing);
  const title = `limit ${symbol}: ${name}`;
  const demand = timing.limit ? `limit ${limit}, source: ${source}` : 'no limit';
  if (timing.verdict === 'unmeasured')
    return { name: title, result: 'skipped', message: `not measured; ${demand}` };
  // A broken limit that the engine only warns of, as when the part is in doubt, does not fail the run.
  const isError = findings.some(
    ({ rule, severity }) => rule === ruleOf(timing.symbol) && severity === 'error',
  );
  return {
    name: title,
    result: timing.verdict === 'pass' ? 'passed' : timing.verdict === 'fail' && isError ? 'failure' : doubt,
    message: `${verdict}${hint && ` (${hint})`}: worst ${worst}${timing.limit ? `, margin ${margin}` : ''}; ${demand}`,
  };
}

function findingCase({ findings }: Analysis, finding: Finding, doubt: Result): Case {
  const { rule, severity, title } = finding;
  const repeat = findings.filter((other) => other.rule === rule).indexOf(finding);
  const place = describePlace(finding);
  return {
    // CI systems follow a case from run to run by its name, so that holds no measured value.
    name: `finding ${rule}${repeat > 0 ? ` (${repeat + 1})` : ''}`,
    result: ({ error: 'failure', warning: doubt, note: 'passed' } as const)[severity],
    message: `${severity}: ${title}${place && ` (${place})`}. ${findingMessage(finding)}`,
  };
}

function counts(cases: readonly Case[]): Markup {
  const count = (wanted: Result): number => cases.filter(({ result }) => result === wanted).length;
  return markup`tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}"`;
}

function testCase(file: string, { name, result, message }: Case): Markup {
  const body =
    result === 'passed'
      ? markup`<system-out>${message}</system-out>`
      : markup`<${result} message="${message}">${message}</${result}>`;
  return markup`    <testcase classname="${file}" name="${name}" time="0">${body}</testcase>\n`;
}

/** JUnit XML: a suite for each file, with a case for its verdict, for each limit and for each finding. */
export class JunitReport implements CheckReport {
  private readonly suites: Markup[] = [];
  private readonly cases: Case[] = [];

  constructor(private readonly settings: CheckSettings = {}) {}

  add({ name, analysis }: CheckedFile): void {
    const doubt = this.settings.strict ? 'failure' : 'skipped';
    const { part, partChoice, trace, timing, findings } = analysis;
    const cases = [
      verdictCase(analysis, doubt),
      ...timing.map((result) => limitCase(analysis, result, doubt)),
      ...findings.map((finding) => findingCase(analysis, finding, doubt)),
    ];
    this.addSuite(name, cases, {
      part: part.id,
      partChoice,
      resolution: describeResolution(trace.resolution),
    });
  }

  addUnusable(name: string, message: string): void {
    this.addSuite(name, [{ name: 'verdict', result: 'error', message }], {});
  }

  text(): string {
    return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="spiscope" ${counts(this.cases)}>
${this.suites}</testsuites>\n`.text;
  }

  private addSuite(file: string, cases: readonly Case[], facts: Record<string, string>): void {
    const properties = Object.entries(facts).map(
      ([name, value]) => markup`<property name="${name}" value="${value}"/>`,
    );
    this.cases.push(...cases);
    this.suites.push(markup`  <testsuite name="${file}" ${counts(cases)} time="0">
${properties.length > 0 && markup`    <properties>${properties}</properties>\n`}${cases.map((each) => testCase(file, each))}  </testsuite>\n`);
  }
}
