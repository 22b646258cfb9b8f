/** Mulberry32, so that a seed gives the same capture on every machine. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = scramble(seed);
  }

  /** From 0 up to, but not including, 1. */
  fraction() {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  }

  chance(probability: number) {
    return this.fraction() < probability;
  }

  between(low: number, high: number) {
    return low + this.fraction() * (high - low);
  }

  /** Each factor of ten is as likely as any other. */
  spread(low: number, high: number) {
    return low * (high / low) ** this.fraction();
  }

  /** Both ends included. */
  integer(low: number, high: number) {
    return Math.floor(this.between(low, high + 1));
  }

  bytes(count: number) {
    return Array.from({ length: count }, () => this.integer(0, 255));
  }

  pick<const T>(choices: readonly T[]): T {
    return choices[this.integer(0, choices.length - 1)];
  }

  weighted<const T extends string>(weights: Record<T, number>): T {
    const entries = Object.entries(weights) as [T, number][];
    let left = this.fraction() * entries.reduce((sum, [, weight]) => sum + weight, 0);
    return entries.find(([, weight]) => (left -= weight) < 0)![0];
  }

  shuffled<T>(items: readonly T[]) {
    return items
      .map((item) => ({ item, order: this.fraction() }))
      .sort((a, b) => a.order - b.order)
      .map(({ item }) => item);
  }
}

/** Neighbouring numbers give unrelated results. */
export function scramble(value: number) {
  value = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  value = Math.imul(value ^ (value >>> 15), 0x846ca68b);
  return (value ^ (value >>> 16)) >>> 0;
}
