import { Reason } from '../../analysis/reasons.ts';
import { formatDuration } from '../../signal/time.ts';
import type { Evidence, Faults } from './faults.ts';

/** A pin that the chip was using was X or Z. */
export function reportUndefinedLevels({ facts, transactions }: Evidence, faults: Faults): void {
  for (const { pin, time, transaction } of facts.undefinedLevels) {
    // The ones on SI decide that mode byte, whatever the other lanes do.
    if (transactions.reason[transaction] === Reason.leftContinuous) continue;
    const name = pin.toUpperCase();
    faults.add(transaction, {
      rule: 'undefined-level',
      start: time,
      end: time,
      describe: () => ({
        title: `${name} is neither high nor low`,
        summary: `${name} was X or Z at ${formatDuration(time, 9)}, while the chip was using it.`,
        effect: 'The chip may have seen either level, so what rests on it is unknown.',
        advice: `Drive ${name} to 0 or 1 throughout the frame. In a simulation, look for a register that is not reset.`,
      }),
    });
  }
}
