import { levelOutsideSupply } from '../identify/misfits.ts';
import type { Evidence, Faults } from './faults.ts';

export function reportSupplyLevel({ samples, part }: Evidence, { remarks }: Faults): void {
  const level = levelOutsideSupply(samples.trace, part);
  if (!level || !part.supply) return;
  const { min, max } = part.supply;
  const isHigh = level.volts > max;
  remarks.push({
    rule: 'supply-level',
    describe: () => ({
      title: `The signals are too ${isHigh ? 'high' : 'low'} for this part`,
      summary: `${level.pin.toUpperCase()} goes up to ${level.volts.toFixed(1)} V, but the ${part.name} runs on ${min} to ${max} V (datasheet).`,
      effect: isHigh
        ? 'Inputs that far above the supply can damage the chip.'
        : 'The chip may not read that as high.',
      advice:
        "Use a level shifter, or run the host's pins from the flash's supply. If the level looks wrong, check the probe's attenuation.",
    }),
  });
}
