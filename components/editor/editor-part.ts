import { partOfText } from '../../src/host/editing-help/outline.ts';
import type { Part } from '../../src/parts/part.ts';
import { readStoredPart } from '../../src/worker/stored-part.ts';
import type { OwnPart, State } from '../state/state.ts';

const readParts = new WeakMap<OwnPart, Part | undefined>();

/** The part whose commands a scenario may use, be it built in or the user's own. */
export function partForEditor(text: string, { ownParts, scenarioPartId }: State): Part {
  const own = ownParts.find(({ id }) => id === scenarioPartId);
  if (own && !readParts.has(own)) readParts.set(own, readStoredPart(own.text));
  return (own && readParts.get(own)) ?? partOfText(text, scenarioPartId);
}
