import { Reason } from '../../../../analysis/reasons.ts';
import type { Part } from '../../../../parts/part.ts';
import { sfdpTableOf } from '../../../../parts/sfdp/table.ts';
import { differingBits, type FuzzyByte, isKnown, UNKNOWN_BYTE } from '../../../../signal/byte.ts';
import { HIGH, LOW, UNKNOWN } from '../../../../signal/signal.ts';
import type { Chip } from '../chip.ts';
import type { Flag } from '../flag.ts';
import { type Handler, NOT_DRIVEN, type Request } from '../handler.ts';
import { inSuspendedSector, sectorOf } from './sectors.ts';

const SHORTEST_WRAP = 8;

/** Whether a burst wrap may have taken byte number `index` of this read from another address. */
function mayHaveWrapped(chip: Chip, address: number, index: number): boolean {
  if (chip.around.frame.command?.addressLanes !== 4) return false;
  return chip.presumed(chip.registers.readWrap) !== LOW && (address % SHORTEST_WRAP) + index >= SHORTEST_WRAP;
}

function isUndefined(chip: Chip, address: number, index: number): boolean {
  return (
    inSuspendedSector(chip, 'erase', address + index) !== LOW ||
    inSuspendedSector(chip, 'program', address + index) !== LOW ||
    mayHaveWrapped(chip, address, index)
  );
}

function noteHeard({ around: { facts } }: Chip, { transaction }: Request): void {
  facts.heardReads.push(transaction);
}

export const readArray: Handler = {
  reply(chip, address, index) {
    return isUndefined(chip, address, index)
      ? UNKNOWN_BYTE
      : chip.array.at((address + index) & (chip.array.size - 1));
  },
  learn(chip, request) {
    const { address, data, transaction } = request;
    noteHeard(chip, request);
    const { programSuspended, eraseSuspended, readWrap } = chip.registers;
    if ([programSuspended, eraseSuspended, readWrap].every((flag) => chip.presumed(flag) === LOW)) return;
    const masked = data.map((byte, index) => (isUndefined(chip, address, index) ? UNKNOWN_BYTE : byte));
    chip.around.facts.partlyUndefined.set(transaction, masked);
  },
  review(chip, { address, data }, decision) {
    chip.array.noteRead();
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
  learn: noteHeard,
};

/** A register that repeats FFh for a set sector and 00h for a clear one. */
function sectorRegister(
  subject: 'protection' | 'lockdown',
  flagsOf: (chip: Chip) => readonly Flag[],
): Handler {
  const byteOf = ({ value }: Flag): FuzzyByte => (value === UNKNOWN ? UNKNOWN_BYTE : value * 0xff);
  return {
    reply: (chip, address) => byteOf(flagsOf(chip)[sectorOf(chip, address)]),
    learn(chip, { address, command, data, time, transaction }) {
      const sector = sectorOf(chip, address);
      const flag = flagsOf(chip)[sector];
      const seen = data.at(chip.around.frame.fast ? (command.invalidFastBytes ?? 0) : 0);
      if (seen === undefined) return;
      if (differingBits(byteOf(flag), seen) !== 0)
        chip.noteMismatch({
          subject,
          at: sector,
          expected: byteOf(flag),
          seen,
          count: 1,
          cause: flag.cause,
          end: time,
        });
      if (isKnown(seen) && seen !== 0 && seen !== 0xff)
        chip.noteMisfit({ kind: 'reply', opcode: command.opcode });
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
    return part.series === 'standard' || part.jedecIds.length === 0 ? UNKNOWN_BYTE : NOT_DRIVEN;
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
    const count = data.filter(differs).length;
    chip.noteMismatch({
      subject: 'id',
      at: index,
      expected: idByte(chip, index),
      seen: data[index],
      count,
      cause: -1,
      end: time,
    });
  },
};

export const unmodelledRead: Handler = {
  reply(chip, address, index) {
    const bytes = chip.around.frame.command?.reply;
    return bytes ? bytes[(Math.max(0, address) + index) % bytes.length] : UNKNOWN_BYTE;
  },
};

const sfdpTables = new WeakMap<Part, Uint8Array>();

/** A real chip's table has more in it than a profile knows, so only the model's is foreseen. */
export const readSfdp: Handler = {
  reply({ part, setting }, address, index) {
    if (setting.soCaptured || !part.listsAllCommands) return UNKNOWN_BYTE;
    const table = sfdpTables.get(part) ?? sfdpTableOf(part);
    sfdpTables.set(part, table);
    return table[address + index] ?? 0xff;
  },
};
