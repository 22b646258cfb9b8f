export type Bit = 0 | 1;

/** One signal's changes, in order of time. */
export class Wire {
  readonly times: number[] = [];

  constructor(readonly initial: Bit) {}

  /** Overrules any change that was still to come, as a driver overrules a slow pull-up. */
  set(time: number, level: Bit) {
    while (this.times.length > 0 && this.times.at(-1)! >= time) this.times.pop();
    if (level !== this.levelAfter(this.times.length)) this.times.push(time);
  }

  levelAt(time: number) {
    let [low, high] = [0, this.times.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.times[middle] <= time) low = middle + 1;
      else high = middle;
    }
    return this.levelAfter(low);
  }

  levelAfter(changes: number) {
    return (this.initial ^ (changes & 1)) as Bit;
  }
}

export const bitOf = (value: number, position: number) => ((value >> position) & 1) as Bit;

export const toBits = (bytes: readonly number[]) =>
  bytes.flatMap((byte) => [7, 6, 5, 4, 3, 2, 1, 0].map((position) => bitOf(byte, position)));

/** Bits left over after the last whole byte are dropped. */
export function toBytes(bits: readonly Bit[]) {
  const bytes = new Array<number>(bits.length >> 3).fill(0);
  for (let index = 0; index < bytes.length * 8; index++)
    bytes[index >> 3] |= bits[index] << (7 - (index & 7));
  return bytes;
}
