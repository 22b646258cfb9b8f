import type { ScenarioError } from '../host/scenario-error.ts';
import type { Problem } from './messages.ts';

export function problemsOf(error: ScenarioError): Problem[] {
  return error.problems.map(({ message, ...place }) => ({ message, place }));
}
