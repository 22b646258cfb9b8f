// What --require and --strict ask of a result, beyond its having no error.
import type { Analysis } from '../analysis/analysis.ts';
import {
  describeUnmet,
  REQUIRABLE,
  type Requirable,
  TOPIC_NAMES,
  unmetOf,
} from '../report/answers/required.ts';
import { InputError } from '../signal/input-error.ts';

export const REQUIRABLE_NAMES = REQUIRABLE.map((topic) => TOPIC_NAMES[topic]).join(', ');

export function parseRequired(text: string, earlier: readonly Requirable[] = []): Requirable[] {
  const named = text.split(',').map((name) => {
    const topic = REQUIRABLE.find((one) => TOPIC_NAMES[one] === name.trim());
    if (topic) return topic;
    throw new InputError(`--require takes one or more of ${REQUIRABLE_NAMES}, not "${name}".`);
  });
  return [...new Set([...earlier, ...named])];
}

/** Undefined if every required answer is `pass`. */
export function whyRequireFails({ answers }: Analysis, required?: readonly Requirable[]): string | undefined {
  const unmet = unmetOf(answers, required);
  return unmet.length > 0 ? `--require is not met by ${describeUnmet(answers, unmet)}.` : undefined;
}

/** Undefined if it passes, or if an error fails the run anyway. */
export function whyStrictFails({ verdict, findings }: Analysis): string | undefined {
  if (verdict === 'fail') return undefined;
  if (findings.some(({ severity }) => severity === 'warning')) return '--strict fails on a warning.';
  return verdict === 'inconclusive' ? '--strict fails on what is not proven.' : undefined;
}
