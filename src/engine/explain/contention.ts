import { outcomeOf } from '../../analysis/query/transactions.ts';
import { formatDuration } from '../../signal/time.ts';
import type { Evidence, Faults } from './faults.ts';

export function reportContention(evidence: Evidence, faults: Faults): void {
  for (const { pin, start, end, transaction } of evidence.facts.contentions) {
    const name = pin.toUpperCase();
    // The model drives the pin even where it does not know that the chip would.
    const isOpen = !evidence.setting.soCaptured && outcomeOf(evidence, transaction) === 'unknown';
    faults.add(transaction, {
      rule: 'bus-contention',
      extent: isOpen ? 'suspected' : undefined,
      start,
      end,
      describe: () => ({
        title: `Both sides drive ${name}`,
        summary: `The host and the flash drove ${name} at the same time${end > start ? `, for ${formatDuration(end - start)}` : ''}.`,
        effect: 'The two drivers fight, and the bits on that pin cannot be read.',
        advice: `Release ${name} before the SCK fall that launches the first data bit, and drive it again only once CS has been high for tDIS.`,
      }),
    });
  }
}
