import type { Bit } from '../../../../analysis/bit.ts';
import { Reason } from '../../../../analysis/reasons.ts';
import { overlaps } from '../../../../parts/protection.ts';
import { HIGH, LOW, UNKNOWN } from '../../../../signal/signal.ts';
import type { Chip } from '../chip.ts';
import type { Decision } from '../decision.ts';
import type { Flag } from '../flag.ts';

/** Address bits above the array's size are dropped. */
export function sectorOf({ part }: Chip, address: number): number {
  return Math.floor((address & (part.size - 1)) / part.sectorSize);
}

/** The sectors that an address with unknown bits could lie in. */
export function possibleSectors(chip: Chip, address: number, unknown: number): number[] {
  const [nominal, open] = [sectorOf(chip, address), sectorOf(chip, unknown)];
  return chip.registers.protection
    .map((_, sector) => sector)
    .filter((sector) => ((sector ^ nominal) & ~open) === 0);
}

/** Whether the sectors' flags stop a command that needs every one of them (`needsAll`), or some one of them. */
function blocks(flags: readonly Flag[], needsAll: boolean): Bit {
  if (flags.every(({ value }) => value === LOW)) return LOW;
  const isSet = ({ value }: Flag): boolean => value === HIGH;
  return (needsAll ? flags.some(isSet) : flags.every(isSet)) ? HIGH : UNKNOWN;
}

/** True when an AT25DL's lockdown or protection refuses a program or erase in these sectors. */
export function refuseIfGuarded(
  chip: Chip,
  sectors: readonly number[],
  needsAll: boolean,
  decision: Decision,
): boolean {
  const { lockdown, protection } = chip.registers;
  const guards = [
    [lockdown, Reason.sectorLocked],
    [protection, Reason.sectorProtected],
  ] as const;
  for (const [flags, reason] of guards) {
    const culprit = sectors.find((sector) => flags[sector].value === HIGH) ?? sectors[0];
    const blocked = blocks(
      sectors.map((sector) => flags[sector]),
      needsAll,
    );
    decision.refuseIf(blocked, reason, Reason.protectionUnknown, flags[culprit].cause, culprit);
  }
  return decision.refused;
}

/** Whether an address lies in the block, or on an AT25DL the sector, whose program or erase is suspended. */
export function inSuspendedSector(chip: Chip, kind: 'program' | 'erase', address: number): Bit {
  const { programSuspended, eraseSuspended } = chip.registers;
  const suspended = chip.presumed(kind === 'program' ? programSuspended : eraseSuspended);
  if (suspended === LOW) return LOW;
  const target = chip.suspended[kind]?.operation.target;
  if (!target) return UNKNOWN;
  const isWithin = chip.registers.basic
    ? overlaps(target, { address: address % chip.part.size, length: 1 })
    : sectorOf(chip, target.address) === sectorOf(chip, address);
  return isWithin ? suspended : LOW;
}
