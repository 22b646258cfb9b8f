import { partOfText } from '../../src/host/editing-help/outline.ts';
import { readPartFile } from '../../src/parts/part-file.ts';
import type { Part } from '../../src/parts/part.ts';
import { InputError } from '../../src/signal/input-error.ts';
import type { OwnPart, State } from '../state/state.ts';

const readParts = new WeakMap<OwnPart, Part | undefined>();

/** A stored part that can no longer be read gives undefined. The run reports why. */
function readOwnPart({ text }: OwnPart): Part | undefined {
  try {
    return readPartFile(text);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The part whose commands a scenario may use, be it built in or the user's own. */
export function partForEditor(text: string, { ownParts, scenarioPartId }: State): Part {
  const own = ownParts.find(({ id }) => id === scenarioPartId);
  if (own && !readParts.has(own)) readParts.set(own, readOwnPart(own));
  return (own && readParts.get(own)) ?? partOfText(text, scenarioPartId);
}
