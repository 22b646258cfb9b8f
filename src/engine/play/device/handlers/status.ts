import { type Bit, bitAt, placed } from '../../../../analysis/bit.ts';
import { STATUS_1 } from '../../../../analysis/history.ts';
import { differingBits, type FuzzyByte, fuzzyByte, isKnown, UNKNOWN_BYTE } from '../../../../signal/byte.ts';
import { HIGH, LOW, UNKNOWN } from '../../../../signal/signal.ts';
import type { Picoseconds } from '../../../../signal/time.ts';
import type { Chip } from '../chip.ts';
import type { Handler } from '../handler.ts';
import { asRead, type RegisterBank } from '../register-bank.ts';
import { learnRegister } from './learning.ts';

/** Of an AT25DL's two status bytes. */
const RESERVED_BITS = [0x40, 0xe0] as const;
/** Busy and WEL, which every flash keeps in the same place. */
const COMMON_BITS = (1 << STATUS_1.BUSY) | (1 << STATUS_1.WEL);

function bankAt({ registers, around: { frame } }: Chip, index: number): RegisterBank | undefined {
  return frame.command && registers.bankOf(frame.command, index);
}

/** Only a program or erase leaves the registers as they are while it runs. */
function isSettled({ operations }: Chip, inFlux: boolean): boolean {
  return !inFlux || operations.running?.target !== undefined;
}

export const readRegister: Handler = {
  reply(chip, _address, index, time) {
    const { operations, registers } = chip;
    const bank = bankAt(chip, index);
    if (!bank) return UNKNOWN_BYTE;
    operations.advance(time);
    if (operations.running && bank.busy) operations.running.polled = true;
    const busy = operations.busyAt(time);
    // Makers differ in when, during a write, WEL clears.
    const open = registers.basic && busy !== LOW && bank === registers.banks[0] ? 1 << STATUS_1.WEL : 0;
    return registers.read(bank, busy, registers.basic ? UNKNOWN : chip.wpAt(time)) | fuzzyByte(0, open);
  },
  /** A register that shows busy has been taken byte by byte already. FFh may be the idle line. */
  learn(chip, { command, data, start }) {
    const inFlux = chip.operations.busyAt(start) !== LOW;
    if (!chip.setting.soTrusted || chip.around.frame.unproven || !isSettled(chip, inFlux)) return;
    data.subarray(0, command.registers?.length).forEach((seen, index) => {
      const bank = bankAt(chip, index);
      if (bank && !bank.busy && isKnown(seen) && seen !== 0xff) learnRegister(chip, bank, seen, inFlux);
    });
  },
};

export const readStatus: Handler = { reply: readRegister.reply };

/**
 * The bits that a real chip is free to show either way. Busy is the last bit out, so even a byte that shows
 * ready may have begun while the operation was still running.
 */
function openBits(
  chip: Chip,
  second: boolean,
  inFlux: boolean,
  end: Picoseconds,
  expected: FuzzyByte,
): number {
  const { running } = chip.operations;
  if (chip.presumedReady || (inFlux && running && !running.target)) return 0xff;
  // An operation that is too slow has a finding of its own.
  const open = (running ? 1 << STATUS_1.BUSY : 0) | (inFlux && !second ? 1 << STATUS_1.WEL : 0);
  // Other makers' bits differ between chips of one ID, so they are learned and not compared.
  if (chip.registers.basic) return open | (0xff & ~COMMON_BITS);
  const wpIsSteady = chip.setting.wpCaptured && chip.wpAt(end) === bitAt(expected, STATUS_1.WPP);
  return second || wpIsSteady ? open : open | (1 << STATUS_1.WPP);
}

function causeOf({ registers }: Chip, bank: RegisterBank, wrongBits: number): number {
  const isWrong = ({ position }: { position: number }): boolean => ((wrongBits >> position) & 1) === 1;
  const inSectors = bank.shown.some((shown) => isWrong(shown) && shown.bit.role?.endsWith('-protected'));
  return (
    (bank.cells.findLast(isWrong)?.flag ?? (inSectors ? registers.protection.at(0) : undefined))?.cause ?? -1
  );
}

/** What a chosen part may well show, such as a WP pin that is low, speaks against one that is only assumed. */
function contradictsAssumption(
  chip: Chip,
  seen: FuzzyByte,
  second: boolean,
  wrongBits: number,
  end: Picoseconds,
): boolean {
  if (!chip.setting.isOnTrial) return false;
  const showsWpLow = !second && bitAt(seen, STATUS_1.WPP) === LOW;
  return (
    (wrongBits & ~COMMON_BITS) !== 0 || (showsWpLow && (!chip.setting.wpCaptured || chip.wpAt(end) === HIGH))
  );
}

function noteStatus(chip: Chip, status: number, start: Picoseconds, end: Picoseconds): void {
  const { facts, frame } = chip.around;
  if (chip.statusRun?.status !== status) {
    chip.statusRun = { status, transaction: frame.index, first: end, last: start, count: 0 };
    facts.statuses.push(chip.statusRun);
  }
  chip.statusRun.last = start;
  chip.statusRun.count++;
}

/** Another register tells only whether the chip is busy. */
function noteBusy(chip: Chip, busy: Bit, start: Picoseconds, end: Picoseconds): void {
  const known = chip.statusRun?.status;
  const isAlike = known !== undefined && bitAt(known, STATUS_1.BUSY) === busy;
  noteStatus(chip, isAlike ? known : placed(busy, STATUS_1.BUSY) | fuzzyByte(0, 0xfe), start, end);
}

function compareStatus(
  chip: Chip,
  bank: RegisterBank,
  seen: FuzzyByte,
  judged: FuzzyByte,
  end: Picoseconds,
): number {
  const wrongBits = differingBits(judged, seen);
  if (wrongBits === 0) return 0;
  const [at, cause] = [chip.registers.banks.indexOf(bank), causeOf(chip, bank, wrongBits)];
  chip.noteMismatch({ subject: 'status', at, expected: judged, seen, count: 1, cause, end });
  return wrongBits;
}

/** Takes one captured byte of a register that shows busy, which was on SO from `start` to `end`. False when it cannot be one. */
export function observeStatus(
  chip: Chip,
  seen: FuzzyByte,
  expected: FuzzyByte,
  index: number,
  start: Picoseconds,
  end: Picoseconds,
): boolean {
  const { registers, operations, setting } = chip;
  const { frame } = chip.around;
  const bank = bankAt(chip, index);
  if (!bank?.busy) return false;
  const isFirst = bank === registers.banks[0];
  const busy = asRead(bank.busy.bit, bitAt(seen, bank.busy.position));
  // A chip of unknown make may lack the register.
  const mayLack = !isFirst && registers.basic && !setting.hasFlagStatus && !frame.answered;
  const isIdleLine = seen === 0xff || mayLack || (registers.basic ? busy === UNKNOWN : !isKnown(seen));
  const isGarbled = !registers.basic && (seen & RESERVED_BITS[Number(!isFirst)]) !== 0;
  const inFlux = !isIdleLine && (busy === HIGH || operations.busyAt(start) !== LOW);
  const open = registers.basic && !isFirst ? 0xff : openBits(chip, !isFirst, inFlux, end, expected);
  const wrongBits = compareStatus(chip, bank, seen, expected | fuzzyByte(0, open), end);
  if (isIdleLine || !setting.soTrusted) return false;

  if (!registers.basic && (isGarbled || contradictsAssumption(chip, seen, !isFirst, wrongBits, end)))
    chip.noteMisfit({ kind: 'status', status: seen });
  if (isFirst) noteStatus(chip, seen, start, end);
  else if (registers.basic) noteBusy(chip, busy, start, end);
  chip.presumedReady = false;
  registers.asleep.learn(LOW, frame.index);
  // A status write shows its result only when it is done.
  const teaches = isSettled(chip, inFlux) && !isGarbled && !(registers.basic && frame.unproven);
  if (busy === HIGH) operations.seeBusy(start, frame.index);
  else operations.seeReady(end);
  const wel = bitAt(seen, STATUS_1.WEL);
  if (isFirst && busy === LOW && (!inFlux || wel === LOW)) registers.wel.learn(wel, frame.index);
  if (busy === HIGH && !registers.basic) registers.find('write-error')?.set(UNKNOWN, frame.index);
  // On other makers' chips, the poll that shows a status write over is the only one that most hosts make.
  if (teaches || (registers.basic && busy === LOW && wel === LOW && !frame.unproven))
    learnRegister(chip, bank, seen, inFlux && (busy === HIGH || !registers.basic));
  chip.checkpoint(end);
  return true;
}
