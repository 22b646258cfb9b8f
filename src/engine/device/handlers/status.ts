import { differingBits, type FuzzyByte, fuzzyByte, isKnown } from '../../../signal/byte.ts';
import { HIGH, LOW, UNKNOWN } from '../../../signal/signal.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import { type Bit, bitAt, type Flag } from '../bit.ts';
import type { Chip } from '../chip.ts';
import type { Handler } from '../handler.ts';
import { reportMismatch } from '../mismatch.ts';
import { STATUS_1, STATUS_2 } from '../registers.ts';

const RESERVED_BITS = [0x40, 0xe0] as const;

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
    return isSecond(chip, index) ? registers.status2(busy) : registers.status1(busy, chip.wpAt(time));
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

/** The bits that a real chip is free to show either way. */
function openBits(chip: Chip, second: boolean, busy: Bit, end: Picoseconds, expected: FuzzyByte): number {
  const { running } = chip.operations;
  if (chip.presumedReady) return 0xff;
  // An operation that is too slow has a finding of its own, and a status write shows its result only when done.
  let open = running ? 1 << STATUS_1.BUSY : 0;
  if (busy === HIGH) open |= running?.target ? 1 << STATUS_1.WEL : 0xff ^ (1 << STATUS_1.BUSY);
  const wpIsSteady = chip.setting.wpCaptured && chip.wpAt(end) === bitAt(expected, STATUS_1.WPP);
  return second || wpIsSteady ? open : open | (1 << STATUS_1.WPP);
}

function learnRegisters(chip: Chip, seen: FuzzyByte, second: boolean, transaction: number): void {
  const { registers } = chip;
  for (const [position, flag] of flagsOf(chip, second)) {
    if (flag !== registers.wel) flag.learn(bitAt(seen, position), transaction);
  }
  if (second) {
    if (registers.programSuspended.value === LOW) chip.suspended.program = undefined;
    if (registers.eraseSuspended.value === LOW) chip.suspended.erase = undefined;
    return;
  }
  chip.shownWp = bitAt(seen, STATUS_1.WPP);
  const all = bitAt(seen, STATUS_1.SWP_ALL);
  const { protection } = registers;
  if (all === bitAt(seen, STATUS_1.SWP_ANY)) {
    for (const flag of protection) flag.learn(all, transaction);
  } else if (protection.every(({ value }) => value === protection[0].value)) {
    for (const flag of protection) flag.set(UNKNOWN, transaction, false);
  }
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
  if (!registers.basic && setting.partChoice === 'assumed' && setting.soTrusted && !isIdleLine) {
    const wpDisagrees =
      !second && bitAt(seen, STATUS_1.WPP) === LOW && (!setting.wpCaptured || chip.wpAt(end) === HIGH);
    chip.foreign.status ||= isGarbled || wpDisagrees;
  }

  const judged = expected | fuzzyByte(0, openBits(chip, second, isIdleLine ? UNKNOWN : busy, end, expected));
  const wrongBits = differingBits(judged, seen);
  if (wrongBits !== 0) {
    const culprit = flagsOf(chip, second).find(([position]) => (wrongBits >> position) & 1)?.[1];
    const cause = (culprit ?? (second ? undefined : registers.protection.at(0)))?.cause ?? -1;
    const subject = `status byte ${second ? 2 : 1}`;
    reportMismatch(chip, {
      subject,
      expected: judged,
      seen,
      count: 1,
      cause,
      end,
      proven: !chip.foreign.status,
    });
  }
  if (isIdleLine || !setting.soTrusted) return false;

  chip.presumedReady = false;
  registers.asleep.learn(LOW, transaction);
  const settled = busy === LOW || operations.running?.target !== undefined;
  if (busy === HIGH) operations.seeBusy(start, transaction);
  else operations.seeReady(end);
  // WEL drops at some moment before busy ends.
  if (!second && busy === LOW) registers.wel.learn(bitAt(seen, STATUS_1.WEL), transaction);
  if (!registers.basic && !isGarbled && settled) learnRegisters(chip, seen, second, transaction);
  if (busy === HIGH) registers.epe.value = UNKNOWN;
  chip.checkpoint(end);
  return true;
}
