import { type Limits, limitsFromText, limitsToText } from '../../src/parts/limits.ts';
import { ownSettings } from './link-settings.ts';
import { object, oneOf, optional, record, type Shape, string } from './shapes.ts';
import { keyOfDraft, type State } from './state.ts';

/** A record's key in browser storage is `spiscope.v1.` and its name. A change of shape needs a new version. */
export const STORAGE_VERSION = 1;
export const DRAFT_PREFIX = 'draft.';
export const PART_PREFIX = 'part.';

export const PART = object({ id: string, name: string, text: string });
export const LIMITS: Shape<Limits> = (value) => limitsFromText(record(string)(value));
const LINK = object({
  limits: (value) => limitsToText(LIMITS(value)),
  partId: optional(string),
  part: optional(PART),
});
export const DRAFT = object({
  id: string,
  title: string,
  origin: oneOf('example', 'lesson', 'reference', 'file'),
  original: string,
  text: string,
  link: optional(LINK),
});
export const VIEW = object({ draft: string, part: optional(string) });

/**
 * What is worth keeping, by name. Each draft is a record of its own, so that a tab writes only what it changed.
 * An unedited example has none, and so follows the app's text.
 */
export function recordsOf(state: State): Map<string, object> {
  const { drafts, draftIndex } = state;
  const { scenarioPartId, ownParts, limits } = ownSettings(state);
  const kept = drafts.filter(
    ({ origin, text, original }, index) =>
      text !== original || origin === 'file' || (origin !== 'example' && index === draftIndex),
  );
  return new Map<string, object>([
    ...kept.map((draft) => [DRAFT_PREFIX + keyOfDraft(draft), draft] as const),
    ...ownParts.map((part) => [PART_PREFIX + part.id, part] as const),
    ['view', { draft: keyOfDraft(drafts[draftIndex]), part: scenarioPartId }],
    ['limits', limitsToText(limits)],
  ]);
}
