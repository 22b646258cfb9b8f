// What later traffic shows of a write of a register or a lock.
import { holds, lockConditionsOf, termOf } from '../../analysis/guards.ts';
import { registersAt } from '../../analysis/query/chip-registers.ts';
import { commandOf, outcomeOf, readTransaction } from '../../analysis/query/transactions.ts';
import type { Command } from '../../parts/part.ts';
import { findBit } from '../../parts/registers.ts';
import { isKnown } from '../../signal/byte.ts';
import { HIGH, LOW } from '../../signal/signal.ts';
import { needsQuadEnable } from '../play/device/admission.ts';
import type { Played } from '../play/play.ts';
import { LOWER_PROTECTION_BITS } from './protection.ts';
import { isBusy, mayChangeBusy, showsOwnWel, type Write } from './writes.ts';

const WRITE_STATUS = 0x01;

/** The bits of the first status register that a write sets. */
const WRITTEN_BITS = 0xfc;

/** Whether the next status holds the value, whatever programs and erases come between. */
function isShownLater(played: Played, write: number, sent: number): boolean {
  const next = played.facts.statuses.find(
    ({ transaction, status }) => transaction > write && isKnown(status),
  );
  if (!next || isBusy(next) || ((next.status ^ sent) & WRITTEN_BITS) !== 0) return false;
  for (let between = write + 1; between < next.transaction; between++)
    if (commandOf(played, between)?.opcode === WRITE_STATUS) return false;
  return true;
}

/** Whether a later read holds what it sent. */
export function isReadBack(played: Played, write: Write): boolean {
  const { transaction, command, status } = write;
  const check = played.facts.registerChecks.get(transaction);
  if (check) return check.agrees;
  const { data } = readTransaction(played, transaction);
  if (command.addressBytes > 0 || data.length === 0 || !played.setting.soTrusted) return false;
  const isFirst = command.opcode === WRITE_STATUS;
  if (isFirst && status && isKnown(status.status))
    return (
      !isBusy(status) &&
      !showsOwnWel(played, write) &&
      ((status.status ^ data[0]) & LOWER_PROTECTION_BITS) === 0
    );
  if (isFirst && isShownLater(played, transaction, data[0])) return true;
  // Without a status, the second byte of 01h can show in its own register.
  const sent = isFirst ? data.at(1) || undefined : data[0];
  for (
    let later = transaction + 1;
    later < played.transactions.count && !mayChangeBusy(played, later);
    later++
  ) {
    const read = readTransaction(played, later);
    const isOtherRegister =
      read.command?.action === 'read-register' ||
      (read.command?.action === 'unmodelled-read' && read.command.whileBusy);
    if (isOtherRegister && sent !== undefined && read.data[0] === sent) return true;
  }
  return false;
}

/** A stored write takes time and clears WEL, so a chip that is ready with WEL set has not carried it out. */
export function keepsWel(played: Played, write: Write): boolean {
  const { part, transactions } = played;
  const { transaction, command, status } = write;
  const isStored =
    command.action === 'write-register' && command.registers !== undefined && command.duration !== undefined;
  const isVolatile =
    transaction > 0 &&
    part.commands.some(
      ({ action, opcode }) => action === 'enable-volatile' && opcode === transactions.opcode[transaction - 1],
    );
  return isStored && !isVolatile && status !== undefined && !isBusy(status) && showsOwnWel(played, write);
}

/** The read that shows that it did not take. */
export function denialOf(played: Played, write: Write): number | undefined {
  const { transaction, command, status } = write;
  const check = played.facts.registerChecks.get(transaction);
  if (check) return check.agrees ? undefined : check.transaction;
  if (keepsWel(played, write)) return status?.transaction;
  const clears =
    played.part.series === 'standard' &&
    command.opcode === WRITE_STATUS &&
    (readTransaction(played, transaction).data[0] & LOWER_PROTECTION_BITS) === 0;
  return clears && status && status.status & LOWER_PROTECTION_BITS ? status.transaction : undefined;
}

/** Of the part's lock conditions, the one whose bits the registers show after a write that did not take, or -1. */
export function lockBehind(played: Played, { command }: Write, shownBy: number): number {
  const { part, transactions } = played;
  const { bit } = registersAt(played, transactions.end[shownBy]);
  const own = part.registers.find(({ id }) => id === command.registers?.[0])?.lockedBy ?? [];
  const condition = own.find(
    (terms) =>
      holds(terms, bit) !== LOW &&
      terms.map(termOf).every(({ name, isTurned }) => isTurned || bit(name) === HIGH),
  );
  return condition ? lockConditionsOf(part).indexOf(condition) : -1;
}

export function unprotects(played: Played, { transaction, command }: Write): boolean {
  const { data } = readTransaction(played, transaction);
  if (command.action === 'unprotect-sector' || command.action === 'unlock' || command.effect === 'protection')
    return true;
  return command.opcode === WRITE_STATUS && data.every((byte) => byte === 0);
}

/** A quad read that the chip answered after a write that sets QE, and before any other write of a register. */
export function quadReadAfter(played: Played, { transaction, command }: Write): number | undefined {
  const qe = findBit(played.part.registers, 'quad-enable');
  const byte = readTransaction(played, transaction).data.at(
    command.registers?.indexOf(qe?.register.id ?? '') ?? 0,
  );
  if (!qe || !command.registers?.includes(qe.register.id) || !(((byte ?? 0) >> qe.position) & 1))
    return undefined;
  const isQuadRead = (read: Command | null): boolean => read?.data === 'out' && needsQuadEnable(read);
  for (let later = transaction + 1; played.setting.soTrusted && later < played.transactions.count; later++) {
    const next = commandOf(played, later);
    if (next?.action === 'write-register') return undefined;
    if (isQuadRead(next) && outcomeOf(played, later) === 'done') return later;
  }
  return undefined;
}
