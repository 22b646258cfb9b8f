export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

const COUNT_FORMAT = new Intl.NumberFormat('en-US');

/** "148,544". */
export function formatCount(count: number): string {
  return COUNT_FORMAT.format(count);
}
