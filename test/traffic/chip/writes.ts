// What a chip does as CS rises on a command that has no reply.
import { type Command, hasBit, supports, typicalBusy } from '../parts/part.ts';
import { SECTOR } from '../units.ts';
import { control } from './controls.ts';
import type { Outcome } from './outcome.ts';
import type { ChipState } from './state.ts';

export interface Order {
  command: Command;
  address?: number;
  data: readonly number[];
  /** Whether the frame ends on a byte's end, after the whole address. */
  whole: boolean;
  range?: { start: number; length: number };
}

const TAKES_DATA = ['program', 'program-words', 'write-register', 'write-lock'];

export function carryOut(chip: ChipState, order: Order, time: number): Outcome {
  const { command, data } = order;
  const volatile = command.kind === 'write-register' && chip.previous === 'volatile-enable';
  const refusal = command.needsWel && !volatile && !chip.wel ? 'not-enabled' : refusalOf(chip, order);
  if (refusal) {
    if (command.needsWel && chip.refusalClearsWel) chip.wel = false;
    if (refusal === 'protected') flagError(chip, command);
    if (refusal === 'lost') chip.losesNextWrite = false;
    return refusal;
  }
  const outcome = apply(chip, order, volatile) ?? control(chip, command, time);
  if (command.busy && !volatile) {
    chip.wel = command.kind === 'program-words';
    [chip.running, chip.busyUntil] = [command.kind, time + busyTime(chip, command, data.length)];
  } else if (command.needsWel && !volatile && chip.settingClearsWel) chip.wel = false;
  return outcome;
}

function refusalOf(chip: ChipState, { command, data, whole, range }: Order): Outcome | undefined {
  const { kind, busy } = command;
  const takesData = TAKES_DATA.includes(kind);
  if (!whole || (takesData && data.length === 0)) return 'incomplete';
  if (!takesData && data.length > 0 && !chip.part.allowsExtraBytes) return 'too-long';
  if (kind === 'write-register' && busy && registersLocked(chip)) return 'registers-locked';
  if (range && chip.protection.covers(range.start, kind === 'erase' ? range.length : 1)) return 'protected';
  return range && chip.losesNextWrite ? 'lost' : undefined;
}

function registersLocked({ part, registers, wpHigh }: ChipState) {
  const isLane = registers.isSet('QE') || registers.isSet('QPI');
  const pinCounts = !isLane && (registers.isSet('WPEN') || !hasBit(part, 'WPEN'));
  return registers.isSet('SRL') || (registers.isSet('SRP') && pinCounts && !wpHigh);
}

function flagError({ part, registers }: ChipState, { kind }: Command) {
  if (kind !== 'erase') registers.set({ P_ERR: 1, PROTECTION_ERR: 1 });
  else if (!part.refusal?.flagsOnlyPrograms) registers.set({ E_ERR: 1, PROTECTION_ERR: 1 });
}

/** Gives nothing for a command that changes neither memory, registers nor locks. */
function apply(
  chip: ChipState,
  { command, address, data, range }: Order,
  volatile: boolean,
): Outcome | undefined {
  const { part, memory, protection, registers } = chip;
  // With no command to clear them, error flags tell of the last write.
  if (range && !supports(part, 'clear-errors')) registers.set({ P_ERR: 0, E_ERR: 0 });
  switch (command.kind) {
    case 'erase':
      memory.erase(range!.start, range!.length);
      break;
    case 'program':
      programPage(chip, range!.start, data);
      break;
    case 'program-words':
      data.forEach((byte, index) => memory.program(range!.start + index, byte));
      chip.nextWordAddress = range!.start + 2;
      break;
    case 'write-register':
      writeRegisters(chip, command, data, volatile);
      break;
    case 'lock':
    case 'unlock':
      protection.setLocks(command.kind === 'lock', address);
      break;
    case 'write-lock':
      protection.setLocks((data[0] & 1) === 1, address);
      break;
    case 'open-sector':
    case 'close-sector':
      protection.opened = address && address - (address % SECTOR);
      break;
    default:
      return undefined;
  }
  return 'done';
}

function programPage({ part: { pageBytes }, memory }: ChipState, start: number, data: readonly number[]) {
  const page = start - (start % pageBytes);
  const buffer = new Map(data.map((byte, index) => [page + ((start + index) % pageBytes), byte]));
  for (const [address, byte] of buffer) memory.program(address, byte);
}

function writeRegisters(chip: ChipState, command: Command, data: readonly number[], volatile: boolean) {
  const { part, registers, protection } = chip;
  // The AT25DL081 locks or unlocks everything if four bits agree.
  if (!part.ranges && [0x00, 0x3c].includes(data[0] & 0x3c)) protection.setLocks((data[0] & 0x3c) !== 0);
  const bytes = part.shortWriteClears ? [...data, 0] : data;
  for (const [index, register] of command.registers!.slice(0, bytes.length).entries())
    registers.write(register, bytes[index], !volatile);
}

/** Near the typical time, and now and then a worn chip's. */
function busyTime({ part, random }: ChipState, command: Command, dataBytes: number) {
  const typical = typicalBusy(part, command, dataBytes);
  const { max = Infinity, furtherMax = Infinity } = command.kind === 'program' ? part.byteProgram : {};
  const byBytes = dataBytes > 1 ? max + furtherMax * (dataBytes - 1) : max;
  const worst = 0.98 * Math.min(byBytes, typical * (command.busy!.max / command.busy!.typical));
  return Math.min(worst, random.spread(0.5 * typical, random.chance(0.1) ? worst : 1.4 * typical));
}
