import { analyze } from '../../src/engine/analyze.ts';
import { compileScenario } from '../../src/host/compile.ts';

/** The analysis of a scenario. */
export function play(text: string) {
  const { trace, options } = compileScenario(text);
  return analyze(trace, options);
}
