import { formatDuration, type Picoseconds } from '../../signal/time.ts';
import type { PinName } from '../../signal/trace.ts';
import type { FindingLog } from '../finding-log.ts';

/** A pin that the chip was using was X or Z. */
export function reportUndefinedLevel(
  findings: FindingLog,
  pin: PinName,
  time: Picoseconds,
  transaction: number,
): void {
  const name = pin.toUpperCase();
  findings.add(
    { rule: 'undefined-level', severity: 'warning', start: time, end: time, transaction, cause: -1 },
    () => ({
      title: `${name} is neither high nor low`,
      summary: `${name} was X or Z at ${formatDuration(time, 9)}, while the chip was using it.`,
      effect: 'The chip may have seen either level, so what rests on it is unknown.',
      advice: `Drive ${name} to 0 or 1 throughout the frame. In a simulation, look for a register that is not reset.`,
    }),
  );
}
