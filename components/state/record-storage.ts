import { download } from './download.ts';
import type { Shape } from './shapes.ts';
import type { Notice } from './state.ts';
import { STORAGE_VERSION } from './stored-records.ts';

const PREFIX = `spiscope.v${STORAGE_VERSION}.`;
const FORBIDDEN = 'This browser does not let spiscope store anything, so a reload would lose your edits.';
const FULL = "The browser's storage is full, so a reload would lose your latest edits.";

/** Named JSON records in the browser's storage. It never throws, and never overwrites what it cannot read. */
export class RecordStorage {
  /** Each record's text as this tab last read or wrote it. */
  private readonly seen = new Map<string, string | null>();
  private readonly damaged: Record<string, string> = {};
  private readonly unwritten = new Set<string>();

  constructor(private readonly notify: (notice: Notice) => void) {}

  /** The name behind a storage key, if the key is one of this version's. */
  static nameOf(key: string | null): string | undefined {
    return key?.startsWith(PREFIX) ? key.slice(PREFIX.length) : undefined;
  }

  names(): string[] {
    const keys = unlessForbidden(() => Object.keys(localStorage).sort()) ?? [];
    if (keys.some((key) => Number(/^spiscope\.v(\d+)\./.exec(key)?.[1]) > STORAGE_VERSION)) {
      const text = 'A newer spiscope has stored work in this browser. It is untouched, but not shown here.';
      this.notify({ text, lasts: true });
    }
    return keys.flatMap((key) => RecordStorage.nameOf(key) ?? []);
  }

  wasChangedElsewhere(name: string): boolean {
    return textOf(name) !== (this.seen.get(name) ?? null);
  }

  read<T>(name: string, shape: Shape<T>): T | undefined {
    const text = textOf(name);
    this.seen.set(name, text);
    if (text === null) return undefined;
    try {
      return shape(JSON.parse(text));
    } catch {
      this.keepAside(name, text);
      return undefined;
    }
  }

  /** Without a value, removes the record. Returns whether it worked. */
  write(name: string, value: object | undefined): boolean {
    const text = value ? JSON.stringify(value) : null;
    try {
      if (name in this.damaged) this.moveAside(name);
      if (text === null) localStorage.removeItem(PREFIX + name);
      else localStorage.setItem(PREFIX + name, text);
      this.seen.set(name, text);
      this.unwritten.delete(name);
      return true;
    } catch (error) {
      const cause = (error as Error).name === 'QuotaExceededError' ? FULL : FORBIDDEN;
      const isNews = this.unwritten.size === 0;
      this.unwritten.add(name);
      if (isNews) this.notify({ text: `${cause} Save your scenario as a file to keep it.`, lasts: true });
      return false;
    }
  }

  private keepAside(name: string, text: string): void {
    this.damaged[name] = text;
    const copy = JSON.stringify(this.damaged, null, 2);
    this.notify({
      text: 'Some of the work stored in this browser could not be read. It has been kept aside.',
      action: { label: 'Save a copy', run: () => download('spiscope-unreadable.json', copy) },
      lasts: true,
    });
    // If there is no room now, the next write tries again before it takes the record's place.
    unlessForbidden(() => this.moveAside(name));
  }

  private moveAside(name: string): void {
    if (textOf(name) !== this.damaged[name]) return;
    localStorage.setItem(`spiscope.unreadable.${Date.now()}.${name}`, this.damaged[name]);
    localStorage.removeItem(PREFIX + name);
    this.seen.set(name, null);
  }
}

function textOf(name: string): string | null {
  return unlessForbidden(() => localStorage.getItem(PREFIX + name)) ?? null;
}

function unlessForbidden<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
