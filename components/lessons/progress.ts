import { RecordStorage } from '../state/record-storage.ts';
import { object, oneOf, record } from '../state/shapes.ts';
import type { Workbench } from '../state/workbench.ts';

const RECORD = 'lessons';

const STORED = object({ version: oneOf(1), lessons: record(oneOf('solved', 'shown')) });

/** By lesson id. `shown` means that the page's own solution is in the editor, which earns no tick. */
export type Marks = ReturnType<typeof STORED>['lessons'];

/** How far the student has got. Where storage is forbidden or full, it lasts until the page closes. */
class Progress {
  private known: Marks = {};

  constructor(private readonly storage: RecordStorage) {}

  get marks(): Marks {
    if (this.storage.wasChangedElsewhere(RECORD))
      this.known = this.storage.read(RECORD, STORED)?.lessons ?? {};
    return this.known;
  }

  /** A lesson that was solved stays solved. */
  record(id: string, mark: Marks[string] | undefined): void {
    const { [id]: before, ...others } = this.marks;
    if (before === 'solved' || before === mark) return;
    this.known = mark ? { ...others, [id]: mark } : others;
    this.storage.write(RECORD, { version: 1, lessons: this.known });
  }
}

const byWorkbench = new WeakMap<Workbench, Progress>();

export function progressOf(workbench: Workbench): Progress {
  const progress =
    byWorkbench.get(workbench) ?? new Progress(new RecordStorage((notice) => workbench.update({ notice })));
  byWorkbench.set(workbench, progress);
  return progress;
}
