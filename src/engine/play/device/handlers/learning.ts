// Takes a real chip's word for what its registers hold.
import { type Bit, bitAt } from '../../../../analysis/bit.ts';
import type { Role } from '../../../../parts/registers.ts';
import { differingBits, type FuzzyByte } from '../../../../signal/byte.ts';
import { HIGH, LOW, UNKNOWN } from '../../../../signal/signal.ts';
import type { Chip } from '../chip.ts';
import { asRead, type RegisterBank } from '../register-bank.ts';
import { noteErrors } from './errors.ts';

/** While an operation is in flux, these may be about to change, so they teach nothing. */
const IN_FLUX: readonly (Role | undefined)[] = ['write-error', 'program-suspended', 'erase-suspended'];

function learnSectors({ registers: { protection } }: Chip, all: Bit, any: Bit, transaction: number): void {
  if (all === any) {
    for (const flag of protection) flag.learn(all, transaction);
  } else if (protection.every(({ value }) => value === protection[0].value)) {
    for (const flag of protection) flag.set(UNKNOWN, transaction, false);
  }
}

/** One bit stands for both kinds. When it is set, the trace must tell which it is. */
function learnSuspension({ registers, suspended }: Chip, isSuspended: Bit, transaction: number): void {
  const { programSuspended, eraseSuspended } = registers;
  if (isSuspended === LOW) {
    for (const flag of [programSuspended, eraseSuspended]) flag.learn(LOW, transaction);
  } else if (!suspended.program !== !suspended.erase) {
    (suspended.program ? programSuspended : eraseSuspended).learn(HIGH, transaction);
  } else if (eraseSuspended.value !== HIGH) {
    eraseSuspended.set(UNKNOWN, transaction);
  }
}

function checkWrite({ around: { facts, frame } }: Chip, bank: RegisterBank, seen: FuzzyByte): void {
  const { unchecked, tellingBits } = bank;
  bank.unchecked = undefined;
  if (!unchecked || tellingBits === 0 || facts.registerChecks.get(unchecked.transaction)?.agrees === false)
    return;
  const { sent, transaction } = unchecked;
  const agrees = (differingBits(sent, seen) & tellingBits) === 0;
  facts.registerChecks.set(transaction, { transaction: frame.index, sent, seen, agrees });
}

export function learnRegister(chip: Chip, bank: RegisterBank, seen: FuzzyByte, inFlux: boolean): void {
  const { registers } = chip;
  const byte = seen | (Number(inFlux) << 16);
  if (bank.learned.byte === byte && bank.learned.asOf === registers.changes && !bank.unchecked) return;
  const transaction = chip.around.frame.index;
  checkWrite(chip, bank, seen);
  const learned = bank.cells.filter(
    ({ bit: { role } }) => role !== 'wel' && !(inFlux && IN_FLUX.includes(role)),
  );
  for (const { bit, position, flag } of learned) flag.learn(asRead(bit, bitAt(seen, position)), transaction);

  const shown = new Map(
    bank.shown.map(({ bit, position }) => [bit.role, asRead(bit, bitAt(seen, position))]),
  );
  const [all, any, suspended] = [
    shown.get('all-protected'),
    shown.get('any-protected'),
    shown.get('suspended'),
  ];
  chip.shownWp = shown.get('wp-pin') ?? chip.shownWp;
  if (all !== undefined && any !== undefined) learnSectors(chip, all, any, transaction);
  if (suspended !== undefined && !inFlux) learnSuspension(chip, suspended, transaction);
  if (registers.programSuspended.value === LOW) chip.suspended.program = undefined;
  if (registers.eraseSuspended.value === LOW) chip.suspended.erase = undefined;
  noteErrors(
    chip,
    learned.map(({ flag }) => flag),
  );
  bank.learned = { byte, asOf: registers.changes };
}
