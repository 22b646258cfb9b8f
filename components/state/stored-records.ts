import * as v from 'valibot';
import { limitsFromText, limitsToText } from '../../src/parts/limits.ts';
import { ownSettings } from './link-settings.ts';
import { keyOfDraft, type State } from './state.ts';

/** A record's key in browser storage is `spiscope.v1.` and its name. A change of shape needs a new version. */
export const STORAGE_VERSION = 1;
export const DRAFT_PREFIX = 'draft.';
export const PART_PREFIX = 'part.';

export const PART = v.object({ id: v.string(), name: v.string(), text: v.string() });
export const LIMITS = v.pipe(v.record(v.string(), v.string()), v.transform(limitsFromText));
const LINK = v.object({
  limits: v.pipe(LIMITS, v.transform(limitsToText)),
  partId: v.optional(v.string()),
  part: v.optional(PART),
});
export const DRAFT = v.object({
  id: v.string(),
  title: v.string(),
  origin: v.picklist(['example', 'lesson', 'reference', 'file']),
  original: v.string(),
  text: v.string(),
  link: v.optional(LINK),
});
export const VIEW = v.object({ draft: v.string(), part: v.optional(v.string()) });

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
