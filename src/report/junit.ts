import type { CheckedFile } from '../session/checked-file.ts';
import type { CheckReport, CheckSettings } from './check-report.ts';
import { type Case, casesOf, type Result } from './junit-cases.ts';
import { type Markup, markup } from './markup.ts';
import { describeResolution } from './wording.ts';

function counts(cases: readonly Case[]): Markup {
  const count = (wanted: Result): number => cases.filter(({ result }) => result === wanted).length;
  return markup`tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}"`;
}

function testCase(file: string, { name, result, message, details = [] }: Case): Markup {
  const body =
    result === 'passed'
      ? markup`<system-out>${message}</system-out>`
      : markup`<${result} message="${message}">${message}${details.map((line) => markup`\n${line}`)}</${result}>`;
  return markup`    <testcase classname="${file}" name="${name}" time="0">${body}</testcase>\n`;
}

/** JUnit XML, with a suite for each file. */
export class JunitReport implements CheckReport {
  private readonly suites: Markup[] = [];
  private readonly cases: Case[] = [];

  constructor(private readonly settings: CheckSettings = {}) {}

  add({ name, analysis }: CheckedFile): void {
    const { part, partChoice, trace, answers } = analysis;
    this.addSuite(name, casesOf(analysis, this.settings), {
      part: part.id,
      partName: part.name,
      partChoice,
      resolution: describeResolution(trace.resolution),
      ...answers,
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
