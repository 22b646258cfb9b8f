// What a host does with the data lines in one clock.
import { type Lanes, split } from './wire.ts';

export interface Beat {
  /** The lanes in use. IO2 and IO3 otherwise rest as WP and HOLD. */
  lanes: Lanes;
  /** Without it, the host leaves those lanes to the flash. */
  value?: number;
  /** The fall of SCK counts too, and has `second`. */
  double?: boolean;
  second?: number;
}

export function sent(bytes: readonly number[], lanes: Lanes = 1, rate: 1 | 2 = 1): Beat[] {
  const values = split(bytes, lanes);
  if (rate === 1) return values.map((value) => ({ lanes, value }));
  return values.flatMap((value, index) =>
    index % 2 ? [] : { lanes, value, double: true, second: values[index + 1] },
  );
}

export const released = (clocks: number, lanes: Lanes, rate: 1 | 2 = 1) =>
  new Array<Beat>(clocks).fill({ lanes, double: rate === 2 });
