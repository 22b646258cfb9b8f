const BLOCK_BITS = 16;
const BLOCK = 2 ** BLOCK_BITS;

interface Run {
  readonly start: number;
  /** One past the last. */
  readonly end: number;
  readonly value: number;
}

/** An array as long as a flash. A block that holds one value throughout is kept as that value alone. */
export class SparseArray {
  private readonly blocks: (number | Uint8Array | Uint16Array)[];

  constructor(
    private readonly kind: new (length: number) => Uint8Array | Uint16Array,
    public length: number,
    value: number,
  ) {
    this.blocks = new Array<number>(Math.ceil(length / BLOCK)).fill(value);
  }

  at(index: number): number {
    const block = this.blocks[index >>> BLOCK_BITS];
    return typeof block === 'number' ? block : block[index & (BLOCK - 1)];
  }

  set(index: number, value: number): void {
    if (this.blocks[index >>> BLOCK_BITS] !== value)
      this.opened(index >>> BLOCK_BITS)[index & (BLOCK - 1)] = value;
  }

  fill(value: number, start: number, end: number): void {
    for (const { block, from, to } of this.pieces(start, end)) {
      if (to - from === BLOCK) this.blocks[block] = value;
      else if (this.blocks[block] !== value) this.opened(block).fill(value, from, to);
    }
  }

  /** Writes the values from `start` to `end` to the beginning of `target`. */
  copyTo<Target extends Uint8Array | Uint16Array>(target: Target, start: number, end: number): Target {
    for (const { block, from, to } of this.pieces(start, end)) {
      const values = this.blocks[block];
      const offset = block * BLOCK + from - start;
      if (typeof values === 'number') target.fill(values, offset, offset + to - from);
      else target.set(values.subarray(from, to), offset);
    }
    return target;
  }

  /** The stretches of equal values, in order. Neighbours may have the same value. */
  *runs(start = 0, end = this.length): Generator<Run> {
    for (const { block, from, to } of this.pieces(start, end)) {
      const values = this.blocks[block];
      const base = block * BLOCK;
      if (typeof values === 'number') yield { start: base + from, end: base + to, value: values };
      else
        for (let first = from, last = from; first < to; first = last) {
          while (last < to && values[last] === values[first]) last++;
          yield { start: base + first, end: base + last, value: values[first] };
        }
    }
  }

  /** Where the highest value from `start` to `end` first appears. */
  indexOfHighest(start: number, end: number): number {
    let best = start;
    for (const run of this.runs(start, end)) if (run.value > this.at(best)) best = run.start;
    return best;
  }

  /** One past the last value that passes, or 0. */
  reach(test: (value: number) => boolean): number {
    let reach = 0;
    for (const { end, value } of this.runs()) if (test(value)) reach = end;
    return reach;
  }

  private opened(block: number): Uint8Array | Uint16Array {
    const values = this.blocks[block];
    return typeof values === 'number' ? (this.blocks[block] = new this.kind(BLOCK).fill(values)) : values;
  }

  private *pieces(start: number, end: number): Generator<{ block: number; from: number; to: number }> {
    const stop = Math.min(end, this.length);
    for (let block = start >>> BLOCK_BITS; start < stop && block * BLOCK < stop; block++)
      yield { block, from: Math.max(0, start - block * BLOCK), to: Math.min(BLOCK, stop - block * BLOCK) };
  }
}
