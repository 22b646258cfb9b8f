import { CAPACITY, checkEntries } from './capacity.ts';

type NumberArray =
  Float64Array | Float32Array | Uint32Array | Int32Array | Uint16Array | Int16Array | Uint8Array;

/** Growing in big steps saves copying. Only near the largest array that a browser gives do the steps get small. */
const growthFactor = (length: number): number => (length < 2 ** 20 ? 8 : length < 2 ** 25 ? 4 : 2);

/**
 * A copy of `array` with room for `length` entries. The system maps the unused part only once it
 * is written, so a column that is cut to length with `subarray` costs no more than its entries.
 */
export function resized<T extends NumberArray>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(length);
  larger.set(array);
  return larger;
}

/** The length to which a full array grows. */
export function roomAfter(length: number): number {
  checkEntries(length + 1);
  return Math.min(length * growthFactor(length), CAPACITY.entries);
}

export function enlarged<T extends NumberArray>(array: T): T {
  return resized(array, roomAfter(array.length));
}

/** Arrays up to 64 bytes live on the heap and cost next to nothing, and most columns stay empty. */
const FIRST_CAPACITY = 8;

/** A typed array that grows at its end. */
export class Column<T extends NumberArray> {
  values: T;
  length = 0;
  private capacity = FIRST_CAPACITY;
  private readonly entryBytes: number;
  private readonly holdsFractions: boolean;

  constructor(ArrayType: new (length: number) => T) {
    this.values = new ArrayType(FIRST_CAPACITY);
    this.entryBytes = this.values.BYTES_PER_ELEMENT;
    this.holdsFractions = this.values instanceof Float64Array || this.values instanceof Float32Array;
  }

  push(value: number): void {
    if (this.length === this.capacity) this.grow();
    const values: NumberArray = this.values;
    const index = this.length++;
    // One store that sees every kind of array is ten times as slow as a store for each size. The masks change
    // nothing, but keep a minifier from merging the stores.
    if (this.entryBytes === 2) values[index] = value & 0xffff;
    else if (this.entryBytes === 1) values[index] = value & 0xff;
    else if (this.holdsFractions) values[index] = value;
    else values[index] = value | 0;
  }

  pushAll(values: ArrayLike<number>): void {
    while (this.length + values.length > this.capacity) this.grow();
    this.values.set(values, this.length);
    this.length += values.length;
  }

  private grow(): void {
    this.values = enlarged(this.values);
    this.capacity = this.values.length;
  }

  /** The entries from `start` on, without a copy. */
  view(start = 0): T {
    return this.values.subarray(start, this.length) as T;
  }
}
