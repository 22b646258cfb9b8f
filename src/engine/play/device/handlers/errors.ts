// The bits with which a chip says that a program or erase failed.
import type { Command } from '../../../../parts/part.ts';
import type { Role } from '../../../../parts/registers.ts';
import { HIGH, LOW, UNKNOWN } from '../../../../signal/signal.ts';
import type { Picoseconds } from '../../../../signal/time.ts';
import type { Chip } from '../chip.ts';
import type { Flag } from '../flag.ts';
import type { Request } from '../handler.ts';
import type { Target } from '../operations.ts';

type Kind = Target['kind'];

const ERROR_ROLES: Readonly<Record<Kind, readonly Role[]>> = {
  program: ['write-error', 'program-error', 'protection-error'],
  erase: ['write-error', 'erase-error', 'protection-error'],
};

function errorsOf({ registers }: Chip, kind: Kind): { role: Role; flag: Flag }[] {
  return ERROR_ROLES[kind].flatMap((role) => {
    const flag = registers.find(role);
    return flag ? { role, flag } : [];
  });
}

function clears({ registers }: Chip, { sets = {} }: Command, flag: Flag): boolean {
  return Object.entries(sets).some(([name, value]) => value === 0 && registers.find(name) === flag);
}

/** It stays set until a command clears it. */
function isSticky(chip: Chip, flag: Flag): boolean {
  return chip.part.commands.some((command) => clears(chip, command, flag));
}

/** At the start of a program or erase. Only a real chip knows whether it will succeed. */
export function expectErrors(chip: Chip, { transaction }: Request, kind: Kind): void {
  const errors = errorsOf(chip, kind);
  const wereClear = errors.filter(({ role, flag }) => role === 'write-error' || flag.value === LOW);
  chip.lastWrite = { transaction, kind, wereClear: wereClear.map(({ role }) => role) };
  if (!chip.setting.soTrusted) return;
  for (const { flag } of errors)
    if (flag.value !== HIGH || !isSticky(chip, flag)) flag.set(UNKNOWN, transaction);
}

/** At the end of one that the model has carried out. */
export function reportResult(
  chip: Chip,
  transaction: number,
  kind: Kind,
  fails: boolean,
  sure: boolean,
): void {
  for (const { role, flag } of errorsOf(chip, kind)) {
    if (fails && role !== 'protection-error') flag.set(HIGH, transaction, sure);
    else if (!isSticky(chip, flag)) flag.set(LOW, transaction, sure && role === 'write-error');
  }
}

/** For one that protection has refused, or may have. */
export function reportRefusal(chip: Chip, { transaction, time }: Request, kind: Kind, sure: boolean): void {
  const { protection } = chip.part;
  if (chip.setting.soTrusted) return;
  for (const { role, flag } of errorsOf(chip, kind))
    flag.set(HIGH, transaction, sure && protection?.refusalSets?.[kind]?.includes(role) === true);
  if (sure && protection?.staysBusy)
    chip.operations.start({ symbol: undefined, transaction, start: time, sure, remaining: Infinity });
}

/** A chip that stays busy after a refusal is ready once the error is cleared. */
export function releaseIfCleared(chip: Chip, command: Command, time: Picoseconds, sure: boolean): void {
  if (!chip.part.protection?.staysBusy || !chip.lastWrite) return;
  const cleared = errorsOf(chip, chip.lastWrite.kind).filter(({ flag }) => clears(chip, command, flag));
  if (sure && cleared.some(({ flag }) => flag.value === HIGH)) chip.operations.settle(time);
}

/** Notes, after a register has been learned from, the error that it shows of the latest write. */
export function noteErrors(chip: Chip, flags: readonly Flag[]): void {
  const { lastWrite, around } = chip;
  if (!lastWrite || around.facts.errorFlags.has(lastWrite.transaction)) return;
  const shown = errorsOf(chip, lastWrite.kind).findLast(
    ({ flag }) => flag.value === HIGH && flags.includes(flag),
  );
  if (shown && shown.flag.cause >= lastWrite.transaction)
    around.facts.errorFlags.set(lastWrite.transaction, {
      role: shown.role,
      transaction: around.frame.index,
      isNew: lastWrite.wereClear.includes(shown.role),
    });
}
