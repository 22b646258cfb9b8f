/** "148,544". By hand, since the first use of Intl costs the command line tens of milliseconds. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** "1 byte", "2,048 bytes". */
export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/**
 * For hot loops whose condition cannot be predicted: adding this takes no branch. `Number(condition)` would do, but
 * minifiers shorten it to a unary plus, which V8 does not optimise.
 */
export function oneIf(condition: boolean): number {
  return (condition as unknown as number) | 0;
}

/** "a", "a and b", "a, b and c". */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}
