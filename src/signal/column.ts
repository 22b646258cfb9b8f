export type NumberArray =
  Float64Array | Float32Array | Uint32Array | Int32Array | Uint16Array | Int16Array | Uint8Array;

/**
 * A copy of `array` with room for twice as many entries. The system maps the unused half only once it is
 * written, so a column that is cut to length with `subarray` costs no more than its entries.
 */
export function doubled<T extends NumberArray>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(array.length * 2);
  larger.set(array);
  return larger;
}

/** A typed array that grows at its end. */
export class Column<T extends NumberArray> {
  values: T;
  length = 0;

  constructor(ArrayType: new (length: number) => T) {
    this.values = new ArrayType(64);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.values = doubled(this.values);
    this.values[this.length++] = value;
  }

  /** The entries from `start` on, without a copy. */
  view(start = 0): T {
    return this.values.subarray(start, this.length) as T;
  }
}
