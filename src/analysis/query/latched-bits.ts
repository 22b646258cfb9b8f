import { levelAt } from '../../signal/search.ts';
import { HIGH, UNKNOWN } from '../../signal/signal.ts';
import type { Analysis } from '../analysis.ts';
import { type Bit, bitAt } from '../bit.ts';
import { clockTime } from './clocks.ts';
import type { Field } from './transactions.ts';

export type DataPin = 'hold' | 'wp' | 'so' | 'si';

/** The pins of a field, highest bit first. */
export function pinsOf({ lanes, direction }: Field): readonly DataPin[] {
  if (lanes === 1) return [direction === 'out' ? 'so' : 'si'];
  return (['hold', 'wp', 'so', 'si'] as const).slice(-lanes);
}

/** Only SI and SO are kept as latched. The upper lanes of a quad field are read off their pins. */
export function latchedBit(analysis: Analysis, index: number, clock: number, pin: DataPin): Bit {
  const { transactions, trace } = analysis;
  if (pin === 'si' || pin === 'so')
    return bitAt(transactions[pin][transactions.firstGroup[index] + (clock >>> 3)], 7 - (clock & 7));
  const signal = trace.pins[pin];
  const level = signal ? levelAt(signal, clockTime(analysis, index, clock)) : UNKNOWN;
  return level > HIGH ? UNKNOWN : (level as Bit);
}
