export type Bit = 0 | 1;
export type Lanes = 1 | 2 | 4;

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
    if (this.times.length === 0 || this.times.at(-1)! <= time) return this.levelAfter(this.times.length);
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

/** Bytes as the values that go out on these lanes at once, highest bits first. */
export function split(bytes: readonly number[], lanes: Lanes) {
  const symbols: number[] = [];
  for (const byte of bytes)
    for (let shift = 8 - lanes; shift >= 0; shift -= lanes) symbols.push((byte >> shift) & (2 ** lanes - 1));
  return symbols;
}

/** Takes the lowest lanes of each value. Those left over after the last whole byte are dropped. */
export function join(symbols: readonly number[], lanes: Lanes) {
  const bytes = new Array<number>((symbols.length * lanes) >> 3).fill(0);
  for (let index = 0; index < (bytes.length * 8) / lanes; index++) {
    const at = (index * lanes) >> 3;
    bytes[at] = (bytes[at] << lanes) | (symbols[index] & (2 ** lanes - 1));
  }
  return bytes;
}

/** A reply on one lane is on IO1, and a wider one starts at IO0. */
export const replyShift = (lanes: Lanes) => (lanes === 1 ? 1 : 0);

export const replyIn = (levels: readonly number[], lanes: Lanes) =>
  join(
    levels.map((level) => level >> replyShift(lanes)),
    lanes,
  );
