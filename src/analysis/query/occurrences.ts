import { PIN_NAMES, type PinName } from '../../signal/trace.ts';
import type { Occurrences } from '../analysis.ts';

/** The pins of the two edges of a timing violation. */
export function pinsOfOccurrence({ pins }: Occurrences, index: number): [from: PinName, to: PinName] {
  return [PIN_NAMES[pins[index] >>> 3], PIN_NAMES[pins[index] & 7]];
}
