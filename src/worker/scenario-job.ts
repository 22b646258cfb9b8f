import type { AnalysisOptions } from '../analysis/options.ts';
import { readSettings } from '../host/edit/settings.ts';
import { analyzeScenario } from '../session/scenario.ts';
import type { ScenarioResult } from './messages.ts';

/** Throws a ScenarioError. */
export function runScenarioJob(text: string, options?: AnalysisOptions): ScenarioResult {
  const { analysis, scenario } = analyzeScenario(text, options);
  return { kind: 'scenario', analysis, frames: scenario.frames, settings: readSettings(text) };
}
