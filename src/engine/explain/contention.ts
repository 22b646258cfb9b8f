import { formatDuration, type Picoseconds } from '../../signal/time.ts';
import type { FindingLog } from '../finding-log.ts';

export function reportContention(
  findings: FindingLog,
  pin: 'si' | 'so',
  start: Picoseconds,
  end: Picoseconds,
  transaction: number,
  proven: boolean,
): void {
  const name = pin.toUpperCase();
  findings.add(
    { rule: 'bus-contention', severity: proven ? 'error' : 'warning', start, end, transaction, cause: -1 },
    () => ({
      title: `Both sides drive ${name}`,
      summary: `The host and the flash drove ${name} at the same time${end > start ? `, for ${formatDuration(end - start)}` : ''}.`,
      effect: 'The two drivers fight, and the bits on that pin cannot be read.',
      advice: `Release ${name} before the SCK fall that launches the first data bit, and drive it again only once CS has been high for tDIS.`,
    }),
  );
}
