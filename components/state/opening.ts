import { EXAMPLES } from '../../src/lessons/examples.ts';
import type { ScenarioResult } from '../../src/worker/messages.ts';
import { OPENING_RESULT } from '../../src/worker/opening.prebuilt.ts';
import type { State } from './state.ts';

/** The page's first analysis needs no worker if it is of the first example, as it is written and by its own limits. */
export function openingResultOf(state: State): ScenarioResult | undefined {
  const { analysis, drafts, draftIndex, scenarioPartId, limits } = state;
  const hasDefaults = scenarioPartId === undefined && Object.keys(limits).length === 0;
  return !analysis && hasDefaults && drafts[draftIndex].text === EXAMPLES[0].text
    ? OPENING_RESULT
    : undefined;
}
