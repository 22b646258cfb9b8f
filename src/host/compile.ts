import type { AnalysisOptions } from '../analysis/options.ts';
import type { FrameLines, HostTrace } from './pins/timeline.ts';
import { Runner } from './runner.ts';
import { asSampled } from './sampling.ts';
import { parseScenario } from './syntax/parse.ts';

export { ScenarioError } from './scenario-error.ts';

export interface CompiledScenario {
  /** What the host drives. SO floats unless the host sends data on it. */
  readonly trace: HostTrace;
  /** Ready for `analyze(trace, options)`. */
  readonly options: AnalysisOptions;
  readonly frames: FrameLines;
}

/**
 * Turns a scenario (docs/scenarios.md) into the host's edges. `overrides` win over the text, limit by limit.
 * Throws a ScenarioError.
 */
export function compileScenario(text: string, overrides: AnalysisOptions = {}): CompiledScenario {
  const scenario = parseScenario(text, overrides.part, overrides);
  const runner = new Runner(scenario, overrides);
  const exact = { trace: runner.run(), frames: runner.timeline.frames };
  const { trace, frames } = scenario.sampleRate === undefined ? exact : asSampled(exact, scenario.sampleRate);
  return { trace, frames, options: { ...runner.startOptions, events: runner.events, meant: frames } };
}
