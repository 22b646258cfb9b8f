import { InputError } from '../signal/input-error.ts';

/** A stretch of one line of a scenario. Lines and columns count from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

export interface ScenarioProblem extends Place {
  readonly message: string;
}

/** The message describes the first problem, and `problems` has one for each bad line. */
export class ScenarioError extends InputError {
  override name = 'ScenarioError';

  constructor(readonly problems: readonly ScenarioProblem[]) {
    const [{ line, column, message }] = problems;
    const others = problems.length - 1;
    const more =
      others > 0 ? ` (${others} more ${others === 1 ? 'problem follows' : 'problems follow'}.)` : '';
    super(`line ${line}, column ${column}: ${message}${more}`);
  }
}

export function failAt({ line, column, length }: Place, message: string): never {
  throw new ScenarioError([{ line, column, length, message }]);
}
