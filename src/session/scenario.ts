import type { Analysis } from '../engine/analysis.ts';
import { analyze } from '../engine/analyze.ts';
import type { AnalysisOptions } from '../engine/options.ts';
import { type CompiledScenario, compileScenario } from '../host/compile.ts';

export interface ScenarioResult {
  readonly analysis: Analysis;
  readonly scenario: CompiledScenario;
}

/** Plays a scenario's text into the model. `options` win over what the text says. */
export function analyzeScenario(text: string, options: AnalysisOptions = {}): ScenarioResult {
  const scenario = compileScenario(text, options);
  return {
    analysis: analyze(scenario.trace, { ...scenario.options, onProgress: options.onProgress }),
    scenario,
  };
}
