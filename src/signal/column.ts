import { CAPACITY, checkEntries } from './capacity.ts';

export type NumberArray =
  Float64Array | Float32Array | Uint32Array | Int32Array | Uint16Array | Int16Array | Uint8Array;

/** Growing in big steps saves copying. Only near the largest array that a browser gives do the steps get small. */
const growthFactor = (length: number): number => (length < 2 ** 20 ? 8 : length < 2 ** 25 ? 4 : 2);

/**
 * A copy of `array` with room for more entries. The system maps the unused part only once it
 * is written, so a column that is cut to length with `subarray` costs no more than its entries.
 */
export function enlarged<T extends NumberArray>(array: T): T {
  checkEntries(array.length + 1);
  const length = Math.min(array.length * growthFactor(array.length), CAPACITY.entries);
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}

/** Arrays up to 64 bytes live on the heap and cost next to nothing, and most columns stay empty. */
const FIRST_CAPACITY = 8;

/** A typed array that grows at its end. */
export class Column<T extends NumberArray> {
  values: T;
  length = 0;
  private capacity = FIRST_CAPACITY;

  constructor(ArrayType: new (length: number) => T) {
    this.values = new ArrayType(FIRST_CAPACITY);
  }

  push(value: number): void {
    if (this.length === this.capacity) {
      this.values = enlarged(this.values);
      this.capacity = this.values.length;
    }
    const values: NumberArray = this.values;
    const index = this.length++;
    // One store that sees every kind of array is ten times as slow as a store for each kind.
    if (values instanceof Uint16Array) values[index] = value;
    else if (values instanceof Float64Array) values[index] = value;
    else if (values instanceof Uint32Array) values[index] = value;
    else values[index] = value;
  }

  /** The entries from `start` on, without a copy. */
  view(start = 0): T {
    return this.values.subarray(start, this.length) as T;
  }
}
