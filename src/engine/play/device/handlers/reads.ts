import { Reason } from '../../../../analysis/reasons.ts';
import { differingBits, formatHex, type FuzzyByte, isKnown, UNKNOWN_BYTE } from '../../../../signal/byte.ts';
import { HIGH, LOW, UNKNOWN } from '../../../../signal/signal.ts';
import type { Chip } from '../chip.ts';
import type { Flag } from '../flag.ts';
import { type Handler, NOT_DRIVEN, type Request } from '../handler.ts';
import type { Memory } from '../memory.ts';
import { reportMismatch } from '../mismatch.ts';
import { inSuspendedSector, sectorOf } from './sectors.ts';

function isUndefined(chip: Chip, address: number): boolean {
  return (
    inSuspendedSector(chip, 'erase', address) !== LOW || inSuspendedSector(chip, 'program', address) !== LOW
  );
}

const SHORTEST_WRAP = 8;

/** Whether a burst wrap may have taken byte number `index` of this read from another address. */
function mayHaveWrapped(chip: Chip, address: number, index: number): boolean {
  if (chip.around.frame.command?.addressLanes !== 4) return false;
  return chip.presumed(chip.registers.readWrap) !== LOW && (address % SHORTEST_WRAP) + index >= SHORTEST_WRAP;
}

/** A quad byte with IO2 and IO3 changed over. */
function swapUpperLanes(byte: FuzzyByte): FuzzyByte {
  return (byte & 0x3333) | ((byte & 0x4444) << 1) | ((byte & 0x8888) >> 1);
}

/** Compares a captured read with the memory, and stores each run of bytes that tells something new. */
function learnMemory(
  chip: Chip,
  memory: Memory,
  request: Request,
  skips?: (address: number, index: number) => boolean,
): void {
  const { data } = request;
  const addressOf = (index: number): number => (request.address + index) & (memory.size - 1);
  let firstWrong = -1;
  let wrongCount = 0;
  let hasNews = false;
  for (let i = 0; i < data.length; i++) {
    const known = memory.at(addressOf(i));
    if (known === data[i]) continue;
    hasNews = true;
    if (differingBits(known, data[i]) === 0 || skips?.(addressOf(i), i)) continue;
    if (wrongCount++ === 0) firstWrong = i;
  }
  const fitsWhen = (swap: (byte: number) => number): boolean =>
    data.every((byte, i) => differingBits(memory.at(addressOf(i)), swap(byte)) === 0);
  const isCrossed = wrongCount > 1 && request.command.dataLanes === 4 && fitsWhen(swapUpperLanes);
  if (isCrossed) chip.foreign.lanes = true;
  if (wrongCount > 0) {
    const crossedPins = isCrossed ? 'WP (IO2) and HOLD (IO3)' : undefined;
    const address = addressOf(firstWrong);
    reportMismatch(chip, {
      subject: `the byte at ${formatHex(address, 6)}`,
      expected: memory.at(address),
      seen: data[firstWrong],
      count: wrongCount,
      cause: memory.setBy(address),
      end: request.time,
      // Without the datasheet, the sizes of the chip, its pages and its blocks are guesses.
      proven: !chip.foreign.lanes && chip.part.listsAllCommands,
      crossedPins,
    });
  }
  if (!hasNews || (!chip.setting.soTrusted && wrongCount > 0)) return;

  const isUsable = (index: number): boolean => isKnown(data[index]) && !skips?.(addressOf(index), index);
  for (let first = 0; first < data.length;) {
    let last = first;
    while (last < data.length && isUsable(last) && memory.at(addressOf(last)) !== data[last]) {
      if (addressOf(++last) === 0) break;
    }
    if (last > first) memory.write(request, 'read', addressOf(first), data.subarray(first, last));
    first = Math.max(last, first + 1);
  }
}

export const readArray: Handler = {
  reply(chip, address, index) {
    const at = (address + index) & (chip.array.size - 1);
    return isUndefined(chip, at) || mayHaveWrapped(chip, address, index) ? UNKNOWN_BYTE : chip.array.at(at);
  },
  learn(chip, request) {
    // A larger chip than assumed would make different addresses look like one.
    if (request.address >= chip.part.size && chip.setting.partChoice === 'assumed')
      chip.foreign.commands = true;
    const skips = (address: number, index: number): boolean =>
      isUndefined(chip, address) || mayHaveWrapped(chip, request.address, index);
    const { programSuspended, eraseSuspended, readWrap } = chip.registers;
    const isPlain = [programSuspended, eraseSuspended, readWrap].every((flag) => chip.presumed(flag) === LOW);
    learnMemory(chip, chip.array, request, isPlain ? undefined : skips);
  },
  review(chip, { address, data }, decision) {
    const { programSuspended, eraseSuspended } = chip.registers;
    if (programSuspended.value !== HIGH && eraseSuspended.value !== HIGH) return;
    for (const kind of ['erase', 'program'] as const) {
      const index = data.findIndex((_, offset) => inSuspendedSector(chip, kind, address + offset) === HIGH);
      const { cause } = kind === 'erase' ? eraseSuspended : programSuspended;
      if (index >= 0) decision.remark(Reason.readSuspendedSector, cause, sectorOf(chip, address + index));
    }
  },
};

export const readOtp: Handler = {
  reply: ({ otp }, address, index) => otp.at((address + index) & (otp.size - 1)),
  learn: (chip, request) => learnMemory(chip, chip.otp, request),
};

/** A register that repeats FFh for a set sector and 00h for a clear one. */
function sectorRegister(name: string, flagsOf: (chip: Chip) => readonly Flag[]): Handler {
  const byteOf = ({ value }: Flag): FuzzyByte => (value === UNKNOWN ? UNKNOWN_BYTE : value * 0xff);
  return {
    reply: (chip, address) => byteOf(flagsOf(chip)[sectorOf(chip, address)]),
    learn(chip, { address, command, data, time, transaction }) {
      const sector = sectorOf(chip, address);
      const flag = flagsOf(chip)[sector];
      const seen = data.at(chip.around.frame.fast ? (command.invalidFastBytes ?? 0) : 0);
      if (seen === undefined) return;
      if (differingBits(byteOf(flag), seen) !== 0) {
        const subject = `the ${name} register of sector ${sector}`;
        const proven = !chip.foreign.status;
        reportMismatch(chip, {
          subject,
          expected: byteOf(flag),
          seen,
          count: 1,
          cause: flag.cause,
          end: time,
          proven,
        });
      }
      if (chip.setting.soTrusted && (seen === 0 || seen === 0xff)) flag.learn(seen ? HIGH : LOW, transaction);
    },
  };
}

export const readProtection = sectorRegister('protection', (chip) => chip.registers.protection);
export const readLockdown = sectorRegister('lockdown', (chip) => chip.registers.lockdown);

/** Of several IDs the model gives the first. In a capture, the bits in which they differ are unknown. */
function idByte({ part, setting }: Chip, index: number): FuzzyByte {
  const [first, ...others] = part.jedecIds.map((id) => id.at(index));
  if (first === undefined)
    return part.registers === 'basic' || part.jedecIds.length === 0 ? UNKNOWN_BYTE : NOT_DRIVEN;
  if (!setting.soCaptured) return first;
  return others.reduce<number>((byte, other) => byte | ((first ^ (other ?? first)) << 8), first);
}

export const readId: Handler = {
  reply: (chip, _address, index) => idByte(chip, index),
  learn(chip, { data, time }) {
    const differs = (seen: FuzzyByte, index: number): boolean =>
      idByte(chip, index) !== NOT_DRIVEN && differingBits(idByte(chip, index), seen) !== 0;
    const index = data.findIndex(differs);
    if (index < 0) return;
    reportMismatch(chip, {
      subject: `byte ${index + 1} of the ${chip.part.name}'s ID`,
      expected: idByte(chip, index),
      seen: data[index],
      count: data.filter(differs).length,
      cause: -1,
      end: time,
      // The bytes after the third vary between relatives that share the first three.
      proven: index < 3 && chip.setting.partChoice !== 'assumed',
    });
  },
};

export const unmodelledRead: Handler = {
  reply(chip, address, index) {
    const bytes = chip.around.frame.command?.reply;
    return bytes ? bytes[(Math.max(0, address) + index) % bytes.length] : UNKNOWN_BYTE;
  },
};
