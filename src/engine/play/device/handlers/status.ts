import { bitAt } from '../../../../analysis/bit.ts';
import { STATUS_1, STATUS_2 } from '../../../../analysis/history.ts';
import { differingBits, type FuzzyByte, fuzzyByte, isKnown } from '../../../../signal/byte.ts';
import { HIGH, LOW, UNKNOWN } from '../../../../signal/signal.ts';
import type { Picoseconds } from '../../../../signal/time.ts';
import type { Chip } from '../chip.ts';
import type { Flag } from '../flag.ts';
import type { Handler } from '../handler.ts';

const RESERVED_BITS = [0x40, 0xe0] as const;
/** Busy and WEL, which every flash keeps in the same place. */
const COMMON_BITS = (1 << STATUS_1.BUSY) | (1 << STATUS_1.WEL);

/** Which of the two status bytes comes at this place in the reply. A basic part repeats its first. */
function isSecond(chip: Chip, index: number): boolean {
  return !chip.registers.basic && index % 2 === 1;
}

export const readStatus: Handler = {
  reply(chip, _address, index, time) {
    const { operations, registers } = chip;
    operations.advance(time);
    if (operations.running) operations.running.polled = true;
    const busy = operations.busyAt(time);
    if (isSecond(chip, index)) return registers.status2(busy);
    // Makers differ in when, during a write, WEL clears.
    const open = registers.basic && busy !== LOW ? 1 << STATUS_1.WEL : 0;
    return registers.status1(busy, chip.wpAt(time)) | fuzzyByte(0, open);
  },
};

function flagsOf({ registers }: Chip, second: boolean): [position: number, flag: Flag][] {
  if (!second)
    return [
      [STATUS_1.WEL, registers.wel],
      [STATUS_1.SPRL, registers.sprl],
      [STATUS_1.EPE, registers.epe],
    ];
  return [
    [STATUS_2.RSTE, registers.rste],
    [STATUS_2.SLE, registers.sle],
    [STATUS_2.PS, registers.programSuspended],
    [STATUS_2.ES, registers.eraseSuspended],
  ];
}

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
  const wpIsSteady = chip.setting.wpCaptured && chip.wpAt(end) === bitAt(expected, STATUS_1.WPP);
  return second || wpIsSteady ? open : open | (1 << STATUS_1.WPP);
}

function learnProtection(chip: Chip, seen: FuzzyByte, transaction: number): void {
  const all = bitAt(seen, STATUS_1.SWP_ALL);
  const { protection } = chip.registers;
  if (chip.registers.swpBits() === (seen & (3 << STATUS_1.SWP_ANY))) return;
  if (all === bitAt(seen, STATUS_1.SWP_ANY)) {
    for (const flag of protection) flag.learn(all, transaction);
  } else if (protection.every(({ value }) => value === protection[0].value)) {
    for (const flag of protection) flag.set(UNKNOWN, transaction, false);
  }
}

/** While an operation is in flux, EPE, PS and ES may be about to change, so they teach nothing. */
function learnRegisters(
  chip: Chip,
  seen: FuzzyByte,
  second: boolean,
  inFlux: boolean,
  transaction: number,
): void {
  const { registers } = chip;
  if (second) {
    registers.rste.learn(bitAt(seen, STATUS_2.RSTE), transaction);
    registers.sle.learn(bitAt(seen, STATUS_2.SLE), transaction);
    if (!inFlux) registers.programSuspended.learn(bitAt(seen, STATUS_2.PS), transaction);
    if (!inFlux) registers.eraseSuspended.learn(bitAt(seen, STATUS_2.ES), transaction);
    if (registers.programSuspended.value === LOW) chip.suspended.program = undefined;
    if (registers.eraseSuspended.value === LOW) chip.suspended.erase = undefined;
  } else {
    registers.sprl.learn(bitAt(seen, STATUS_1.SPRL), transaction);
    if (!inFlux) registers.epe.learn(bitAt(seen, STATUS_1.EPE), transaction);
    chip.shownWp = bitAt(seen, STATUS_1.WPP);
    learnProtection(chip, seen, transaction);
  }
}

function causeOf(chip: Chip, second: boolean, wrongBits: number): number {
  const culprit = flagsOf(chip, second).find(([position]) => (wrongBits >> position) & 1)?.[1];
  const inProtection = !second && (wrongBits >> STATUS_1.SWP_ANY) & 3;
  return (culprit ?? (inProtection ? chip.registers.protection.at(0) : undefined))?.cause ?? -1;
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

/** Takes one captured status byte, which was on SO from `start` to `end`. False when it cannot be a status. */
export function observeStatus(
  chip: Chip,
  seen: FuzzyByte,
  expected: FuzzyByte,
  index: number,
  start: Picoseconds,
  end: Picoseconds,
): boolean {
  const { registers, operations, setting } = chip;
  const transaction = chip.around.frame.index;
  const second = isSecond(chip, index);
  const isIdleLine = !isKnown(seen) || seen === 0xff;
  const busy = bitAt(seen, STATUS_1.BUSY);
  const isGarbled = !registers.basic && (seen & RESERVED_BITS[Number(second)]) !== 0;
  const inFlux = !isIdleLine && (busy === HIGH || operations.busyAt(start) !== LOW);
  const judged = expected | fuzzyByte(0, openBits(chip, second, inFlux, end, expected));
  const wrongBits = differingBits(judged, seen);
  if (wrongBits !== 0) {
    const cause = causeOf(chip, second, wrongBits);
    chip.noteMismatch({
      subject: 'status',
      at: Number(second),
      expected: judged,
      seen,
      count: 1,
      cause,
      end,
    });
  }
  if (isIdleLine || !setting.soTrusted) return false;

  if (!registers.basic && (isGarbled || contradictsAssumption(chip, seen, second, wrongBits, end)))
    chip.noteMisfit({ kind: 'status', status: seen });
  if (!second) noteStatus(chip, seen, start, end);
  chip.presumedReady = false;
  registers.asleep.learn(LOW, transaction);
  // A status write shows its result only when it is done.
  const isSettled = !inFlux || operations.running?.target !== undefined;
  if (busy === HIGH) operations.seeBusy(start, transaction);
  else operations.seeReady(end);
  const wel = bitAt(seen, STATUS_1.WEL);
  if (!second && busy === LOW && (!inFlux || wel === LOW)) registers.wel.learn(wel, transaction);
  if (busy === HIGH) registers.epe.set(UNKNOWN, transaction);
  if (!registers.basic && !isGarbled && isSettled) learnRegisters(chip, seen, second, inFlux, transaction);
  chip.checkpoint(end);
  return true;
}
