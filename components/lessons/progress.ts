import * as v from 'valibot';

const STORAGE_KEY = 'spiscope.v1.lessons';

const STORED = v.object({
  version: v.literal(1),
  lessons: v.record(v.string(), v.picklist(['solved', 'shown'])),
});

/** By lesson id. `shown` means that the page's own solution is in the editor, which earns no tick. */
export type Progress = v.InferOutput<typeof STORED>['lessons'];

/** Where storage is forbidden or full, progress lasts until the page closes. */
let unsaved: Progress | undefined;

export function loadProgress(): Progress {
  try {
    return unsaved ?? v.parse(STORED, JSON.parse(localStorage.getItem(STORAGE_KEY) ?? '')).lessons;
  } catch {
    return {};
  }
}

/** A lesson that was solved stays solved. */
export function recordProgress(id: string, mark: Progress[string] | undefined): void {
  const { [id]: before, ...others } = loadProgress();
  if (before === 'solved' || before === mark) return;
  const lessons = mark ? { ...others, [id]: mark } : others;
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify({ version: 1, lessons }));
    unsaved = undefined;
  } catch {
    unsaved = lessons;
  }
}
