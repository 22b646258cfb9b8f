import type { Analysis } from '../../analysis/analysis.ts';
import { isTraffic, preloadOf, type Scenario } from '../../host/scenario.ts';
import { parseScenario } from '../../host/syntax/parse.ts';
import type { Lesson } from '../lesson.ts';
import { type Attempt, attemptOf, flatten } from './attempt.ts';

export interface Judgement {
  /** One for each of the lesson's goals. */
  readonly met: readonly boolean[];
  /** What must be put back before the goals count. */
  readonly fouls: readonly string[];
  readonly isSolved: boolean;
}

/** Each preload, and whether it comes late enough to undo what the host did. */
function describePreloads({ statements }: Scenario): string {
  const firstTraffic = statements.findIndex(isTraffic);
  const early = new Set(firstTraffic < 0 ? statements : statements.slice(0, firstTraffic));
  return flatten(statements)
    .flatMap((one) => {
      const preload = preloadOf(one);
      return preload ? `${early.has(one)} ${preload.address} ${preload.bytes.join()}` : [];
    })
    .sort()
    .join('\n');
}

/** Every challenge is about the host, so the chip has to stay as it was given. */
function foulsOf(given: Scenario, { scenario, analysis }: Attempt): string[] {
  if (analysis.part.id !== given.part.id) return [`Set the part back to the ${given.part.name}.`];
  const overridden = Object.entries(analysis.limits).flatMap(([symbol, limit]) =>
    limit.source === 'user' ? symbol : [],
  );
  return [
    overridden.length > 0 && `Remove the override of ${overridden.join(', ')}: the chip's limits are fixed.`,
    scenario.version < given.version && `Put back the line "spiscope ${given.version}".`,
    (scenario.state !== given.state || String(scenario.modes) !== String(given.modes)) &&
      'Remove the state line: the chip starts as new.',
    describePreloads(scenario) !== describePreloads(given) &&
      'Leave the preloads as given: only the host may change the memory.',
  ].filter((foul) => foul !== false);
}

/** `analysis` is that of `text`. */
export function judge(lesson: Lesson, text: string, analysis: Analysis): Judgement {
  const attempt = attemptOf(parseScenario(text, analysis.part), analysis);
  const met = lesson.goals.map((goal) => goal.isMet(attempt));
  const fouls = foulsOf(parseScenario(lesson.scenario), attempt);
  return { met, fouls, isSolved: fouls.length === 0 && met.every(Boolean) };
}
