import { CAPACITY, pastLimit } from '../../signal/capacity.ts';

const ADVICE = 'Dump only the scope that holds the flash pins.';

export const TOO_MANY_VARIABLES = pastLimit(CAPACITY.variables, 'variables', ADVICE);
export const TOO_DEEP = `scopes are nested more than ${CAPACITY.scopeDepth} deep, which is the limit.`;
export const NAME_TOO_LONG = pastLimit(CAPACITY.nameLength, 'characters in a name', 'Shorten it.');

/** Keeps the declarations of a dump within what memory holds. */
export class VariableCount {
  private variables = 0;
  private characters = 0;

  /** Returns what is wrong, if anything is. */
  add(scope: readonly string[], name: string): string | undefined {
    if (++this.variables > CAPACITY.variables) return TOO_MANY_VARIABLES;
    if (name.length > CAPACITY.nameLength) return NAME_TOO_LONG;
    this.characters += scope.reduce((sum, { length }) => sum + length + 1, name.length);
    if (this.characters <= CAPACITY.allNamesLength) return undefined;
    return pastLimit(CAPACITY.allNamesLength, 'characters in the paths of its variables', ADVICE);
  }
}
