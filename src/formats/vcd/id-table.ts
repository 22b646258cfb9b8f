export const UNDECLARED = -2;
const NOT_CHOSEN = -1;

/** Folds the next byte of an id into its hash, which starts at 0. */
export function hashStep(hash: number, byte: number): number {
  return (Math.imul(hash, 257) + byte) | 0;
}

/** Looks ids up by their bytes, so that the body makes no string for a value change. */
export class IdTable {
  /** What `find` gives for each id of one byte. */
  readonly ofOneByte: Int32Array;
  private readonly shift: number;
  private readonly hashes: Int32Array;
  private readonly entries: Int32Array;
  private readonly chosen: readonly Uint8Array[];

  /** Ids have one character for each byte. */
  constructor(chosen: readonly string[], declared: ReadonlySet<string>) {
    this.shift = Math.min(24, Math.clz32(declared.size) - 2);
    this.hashes = new Int32Array(2 ** (32 - this.shift));
    this.entries = new Int32Array(this.hashes.length).fill(UNDECLARED);
    this.chosen = chosen.map((id) => Uint8Array.from(id, (byte) => byte.charCodeAt(0)));
    // The others are known by their hash alone, so a search must meet the chosen ids first.
    chosen.forEach((id, index) => this.add(id, index));
    for (const id of declared) if (!chosen.includes(id)) this.add(id, NOT_CHOSEN);
    this.ofOneByte = new Int32Array(256).map((_, byte) => this.find(byte, Uint8Array.of(byte), 0, 1));
  }

  /** The id's index among the chosen ones, else NOT_CHOSEN or UNDECLARED. */
  find(hash: number, bytes: Uint8Array, start: number, end: number): number {
    const { entries, hashes } = this;
    for (let slot = this.firstSlot(hash); ; slot = (slot + 1) & (entries.length - 1)) {
      const entry = entries[slot];
      if (entry === UNDECLARED) return entry;
      if (hashes[slot] !== hash) continue;
      if (entry === NOT_CHOSEN || this.matches(entry, bytes, start, end)) return entry;
    }
  }

  private matches(entry: number, bytes: Uint8Array, start: number, end: number): boolean {
    const id = this.chosen[entry];
    if (id.length !== end - start) return false;
    for (let i = 0; i < id.length; i++) if (id[i] !== bytes[start + i]) return false;
    return true;
  }

  private firstSlot(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> this.shift;
  }

  private add(id: string, entry: number): void {
    let hash = 0;
    for (let i = 0; i < id.length; i++) hash = hashStep(hash, id.charCodeAt(i));
    let slot = this.firstSlot(hash);
    while (this.entries[slot] !== UNDECLARED) slot = (slot + 1) & (this.entries.length - 1);
    this.hashes[slot] = hash;
    this.entries[slot] = entry;
  }
}
