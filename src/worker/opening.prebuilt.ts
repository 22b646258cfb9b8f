import { EXAMPLES } from '../lessons/examples.ts';
import type { ScenarioResult } from './messages.ts';
import { runScenarioJob } from './scenario-job.ts';

/** What the worker would make of the first example. With it, the page draws before the engine has arrived. */
export const OPENING_RESULT: ScenarioResult = runScenarioJob(EXAMPLES[0].text);
