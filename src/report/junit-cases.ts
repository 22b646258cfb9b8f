import type { Analysis, Finding, TimingResult, Topic } from '../analysis/analysis.ts';
import { topicOf, topicOfSymbol } from '../analysis/query/topics.ts';
import { ruleOf } from '../parts/parameters.ts';
import { headlineOf, headlineText } from './answers/headline.ts';
import { reasonsOf, reasonText } from './answers/reasons.ts';
import { TOPIC_NAMES, unmetOf } from './answers/required.ts';
import { showAnswer, TOPICS } from './answers/words.ts';
import type { CheckSettings } from './check-report.ts';
import { describePlace, findingMessage, timingRow } from './wording.ts';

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
  /** The answers that it bears on, itself or through what it explains. */
  readonly topics: readonly Topic[];
}

function limitCase({ findings }: Analysis, timing: TimingResult, doubt: Result): Symptom {
  const { symbol, name, worst, limit, margin, source, verdict, hint } = timingRow(timing);
  const subject = { name: `limit ${symbol}: ${name}`, topics: [topicOfSymbol(timing.symbol)] };
  const demand = timing.limit ? `limit ${limit}, source: ${source}` : 'no limit';
  if (timing.verdict === 'unmeasured')
    return { ...subject, result: 'skipped', message: `not measured; ${demand}` };
  const message = `${verdict}${hint && ` (${hint})`}: worst ${worst}${timing.limit ? `, margin ${margin}` : ''}; ${demand}`;
  if (timing.verdict === 'pass') return { ...subject, result: 'passed', message };

  const breaches =
    timing.verdict === 'fail' ? findings.filter(({ rule }) => rule === ruleOf(timing.symbol)) : [];
  // A broken limit that the engine only warns of, as when the part is in doubt, does not fail the run.
  const error = breaches.find(({ severity }) => severity === 'error');
  const breach = error ?? breaches.at(0);
  const root = breach && (breach.consequenceOf ?? findings.indexOf(breach));
  return { ...subject, result: error ? 'failure' : doubt, message, root };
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
    topics: [topicOf(finding)],
  };
}

/** Skipped, since it has not passed, and a second failure would count one fault twice. */
function countedUnder<Kind extends Case>(each: Kind, owners: readonly Case[]): Kind {
  const names = owners.map(({ name }) => `"${name}"`).join(', ');
  return { ...each, result: 'skipped', message: `${each.message} (counted under ${names})` };
}

/** A root cause fails for all that it explains, and repeats their messages. */
function oneFailureForEachRoot(limits: readonly Symptom[], findings: readonly Symptom[]): Symptom[] {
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
      topics: [each, ...explained].flatMap(({ topics }) => topics),
      details: explained.map(({ name, message }) => `${name}: ${message}`),
    };
  });
}

/** An answer fails only where it is required, and no other failure explains it. */
function answerCases(analysis: Analysis, { require }: CheckSettings, symptoms: readonly Symptom[]): Case[] {
  const { answers, transactions } = analysis;
  const unmet: readonly Topic[] = unmetOf(answers, require);
  // With no flash traffic, all answers stay open for the one reason.
  const isOneCause = transactions.count === 0 || answers.capture === 'not-a-flash';
  const failures = symptoms.filter(({ result }) => result === 'failure');
  return TOPICS.map((topic) => {
    const reasons = reasonsOf(analysis)[topic].map(reasonText).join(' ');
    const isRequired = unmet.includes(topic);
    const own: Symptom = {
      name: `answer ${TOPIC_NAMES[topic]}`,
      result: isRequired ? 'failure' : 'skipped',
      message: `${answers[topic]}${isRequired ? ', but required to pass' : ''}${reasons && `: ${reasons}`}`,
      topics: [topic],
    };
    if (showAnswer(answers, topic).mark === 'pass') return { ...own, result: 'passed' };
    const owners = failures.filter(({ topics }) => isOneCause || topics.includes(topic));
    if (owners.length > 0) return countedUnder(own, owners);
    if (isRequired) failures.push(own);
    return own;
  });
}

function verdictCase(analysis: Analysis, doubt: Result, others: readonly Case[]): Case {
  const { verdict } = analysis;
  const result = ({ pass: 'passed', fail: 'failure', inconclusive: doubt } as const)[verdict];
  const own = { name: 'verdict', result, message: `${verdict}: ${headlineText(headlineOf(analysis))}` };
  const failures = others.filter((other) => other.result === 'failure');
  return result === 'failure' && failures.length > 0 ? countedUnder(own, failures) : own;
}

/** A case for the verdict, each answer, each limit and each finding. */
export function casesOf(analysis: Analysis, settings: CheckSettings): Case[] {
  // The result of what is unproven or a warning.
  const doubt = settings.strict ? 'failure' : 'skipped';
  const symptoms = oneFailureForEachRoot(
    analysis.timing.map((timing) => limitCase(analysis, timing, doubt)),
    analysis.findings.map((finding) => findingCase(analysis, finding, doubt)),
  );
  const cases = [...answerCases(analysis, settings, symptoms), ...symptoms];
  return [verdictCase(analysis, doubt, cases), ...cases];
}
