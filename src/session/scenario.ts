import type { Analysis } from '../analysis/analysis.ts';
import type { AnalysisOptions } from '../analysis/options.ts';
import { analyze } from '../engine/analyze.ts';
import { type CompiledScenario, compileScenario } from '../host/compile.ts';
import type { Picoseconds } from '../signal/time.ts';

interface ScenarioResult {
  readonly analysis: Analysis;
  readonly scenario: CompiledScenario;
}

/** Plays a scenario's text into the model. `options` win over what the text says. */
export function analyzeScenario(
  text: string,
  options: AnalysisOptions & { readonly resolutionPs?: Picoseconds } = {},
): ScenarioResult {
  const { resolutionPs, onProgress } = options;
  const scenario = compileScenario(text, options);
  const resolution =
    resolutionPs === undefined ? scenario.trace.resolution : ({ ps: resolutionPs, source: 'user' } as const);
  return {
    analysis: analyze({ ...scenario.trace, resolution }, { ...scenario.options, onProgress }),
    scenario,
  };
}
