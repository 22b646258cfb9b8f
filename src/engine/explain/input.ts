import { listed } from '../../signal/count.ts';
import type { Evidence, Faults } from './faults.ts';

function missingPins({ samples, setting }: Evidence): string[] {
  const { pins, hostOnly } = samples.trace;
  const pulledUp = (['hold', 'wp'] as const).filter((pin) => !pins[pin]).map((pin) => pin.toUpperCase());
  return [
    pulledUp.length > 0 &&
      `${listed(pulledUp)} ${pulledUp.length > 1 ? 'were' : 'was'} not captured, and assumed high.`,
    !pins.si && 'SI was not captured, so no command can be decoded.',
    !setting.soCaptured && !hostOnly && 'The trace holds no replies on SO, so the model supplies them.',
  ].filter((sentence) => sentence !== false);
}

/** What the reader of a report must know about the file and its pins. */
export function reportInput(evidence: Evidence, { remarks }: Faults): void {
  const { trace, transactions, options, reading } = evidence;
  for (const summary of options.fileWarnings ?? [])
    remarks.push({
      rule: 'file-warning',
      describe: () => ({ title: 'The file needed a correction, or has a flaw', summary }),
    });
  if (transactions.count === 0) {
    remarks.push({
      rule: 'no-frames',
      extent: trace.hostOnly ? 'mild' : undefined,
      describe: () => ({
        title: 'No frames',
        summary: 'SCK never rises while CS is low, so there is nothing to check.',
        advice: trace.hostOnly ? '' : 'Check which channels are CS and SCK, and that CS is active low.',
      }),
    });
  }
  const summary = missingPins(evidence).join(' ');
  if (summary && !reading.otherDevice)
    remarks.push({ rule: 'pin-assumed', describe: () => ({ title: 'Some pins are missing', summary }) });
}
