import type { Analysis, Finding, TimingResult } from '../analysis/analysis.ts';
import { ruleOf } from '../parts/parameters.ts';
import { describePlace, findingMessage, summarizeVerdict, timingRow } from './wording.ts';

export type Result = 'passed' | 'skipped' | 'failure' | 'error';

export interface Case {
  /** CI systems follow a case from run to run by its name, so that holds no measured value. */
  readonly name: string;
  readonly result: Result;
  readonly message: string;
  /** Further lines for the body of a failure. */
  readonly details?: readonly string[];
}

/** A case of a limit or a finding. `root` is the index of the finding that explains it. */
interface Symptom extends Case {
  readonly root?: number;
}

function limitCase({ findings }: Analysis, timing: TimingResult, doubt: Result): Symptom {
  const { symbol, name, worst, limit, margin, source, verdict, hint } = timingRow(timing);
  const title = `limit ${symbol}: ${name}`;
  const demand = timing.limit ? `limit ${limit}, source: ${source}` : 'no limit';
  if (timing.verdict === 'unmeasured')
    return { name: title, result: 'skipped', message: `not measured; ${demand}` };
  const message = `${verdict}${hint && ` (${hint})`}: worst ${worst}${timing.limit ? `, margin ${margin}` : ''}; ${demand}`;
  if (timing.verdict === 'pass') return { name: title, result: 'passed', message };

  const breaches =
    timing.verdict === 'fail' ? findings.filter(({ rule }) => rule === ruleOf(timing.symbol)) : [];
  // A broken limit that the engine only warns of, as when the part is in doubt, does not fail the run.
  const error = breaches.find(({ severity }) => severity === 'error');
  const breach = error ?? breaches.at(0);
  const root = breach && (breach.consequenceOf ?? findings.indexOf(breach));
  return { name: title, result: error ? 'failure' : doubt, message, root };
}

function findingCase({ findings }: Analysis, finding: Finding, doubt: Result): Symptom {
  const { rule, severity, title, consequenceOf } = finding;
  const repeat = findings.filter((other) => other.rule === rule).indexOf(finding);
  const place = describePlace(finding);
  return {
    name: `finding ${rule}${repeat > 0 ? ` (${repeat + 1})` : ''}`,
    result: ({ error: 'failure', warning: doubt, note: 'passed' } as const)[severity],
    message: `${severity}: ${title}${place && ` (${place})`}. ${findingMessage(finding)}`,
    root: consequenceOf ?? undefined,
  };
}

/** Skipped, since it has not passed, and a second failure would count one fault twice. */
function countedUnder(each: Case, owners: readonly Case[]): Case {
  const names = owners.map(({ name }) => `"${name}"`).join(', ');
  return { ...each, result: 'skipped', message: `${each.message} (counted under ${names})` };
}

/** A root cause fails for all that it explains, and repeats their messages. */
function oneFailureForEachRoot(limits: readonly Symptom[], findings: readonly Symptom[]): Case[] {
  const all = [...limits, ...findings];
  const failures = all.filter(({ result }) => result === 'failure');
  return all.map((each) => {
    if (each.result === 'failure' && each.root !== undefined)
      return countedUnder(each, [findings[each.root]]);
    const explained = failures.filter(({ root }) => root !== undefined && findings[root] === each);
    if (explained.length === 0) return each;
    return {
      ...each,
      result: 'failure',
      details: explained.map(({ name, message }) => `${name}: ${message}`),
    };
  });
}

function verdictCase(analysis: Analysis, doubt: Result, others: readonly Case[]): Case {
  const { verdict } = analysis;
  const result = ({ pass: 'passed', fail: 'failure', inconclusive: doubt } as const)[verdict];
  const own = { name: 'verdict', result, message: `${verdict}: ${summarizeVerdict(analysis)}` };
  const failures = others.filter((other) => other.result === 'failure');
  return result === 'failure' && failures.length > 0 ? countedUnder(own, failures) : own;
}

/** A case for the verdict, each limit and each finding. `doubt` is the result of what is unproven or a warning. */
export function casesOf(analysis: Analysis, doubt: Result): Case[] {
  const cases = oneFailureForEachRoot(
    analysis.timing.map((timing) => limitCase(analysis, timing, doubt)),
    analysis.findings.map((finding) => findingCase(analysis, finding, doubt)),
  );
  return [verdictCase(analysis, doubt, cases), ...cases];
}
