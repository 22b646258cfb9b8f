// Speaks of a part's bits by its own names and opcodes.
import { type Action, type Command, commandFor, type Part } from '../../parts/part.ts';
import { type Condition, findBit } from '../../parts/registers.ts';
import { formatHex } from '../../signal/byte.ts';
import { RANGE_ROLES, rangeOf, termOf, WP_PIN } from '../guards.ts';

const ORDINALS = ['first', 'second', 'third', 'fourth'];
const list = (words: readonly string[]): string => new Intl.ListFormat('en-GB').format(words);

/** "7Ah", or `otherwise` on a part without such a command. */
export function opcodeFor(part: Part, action: Action, otherwise = 'the command for it'): string {
  const command = commandFor(part, action);
  return command ? formatHex(command.opcode) : otherwise;
}

export function bitName({ registers }: Part, nameOrRole: string): string {
  return findBit(registers, nameOrRole)?.bit.name || nameOrRole.toUpperCase();
}

/** The command that writes a bit's register with the fewest bytes, and which of its bytes that is. */
function writerOf(part: Part, nameOrRole: string): { command: Command; byte: number } | undefined {
  const id = findBit(part.registers, nameOrRole)?.register.id ?? '';
  return part.commands
    .filter(({ action, registers }) => action === 'write-register' && registers?.includes(id))
    .map((command) => ({ command, byte: command.registers?.indexOf(id) ?? 0 }))
    .sort((a, b) => a.byte - b.byte)
    .at(0);
}

/** "06h, then 31h with bit 1 set". `what` replaces the words for the bit. */
export function howToWrite(part: Part, nameOrRole: string, value: 'set' | 'clear', what?: string): string {
  const writer = writerOf(part, nameOrRole);
  const bit = what ?? `bit ${findBit(part.registers, nameOrRole)?.position ?? 0}`;
  if (!writer) return "see the chip's datasheet";
  const { command, byte } = writer;
  const place = byte > 0 ? ` of its ${ORDINALS[byte]} data byte` : '';
  return `${command.needsWel ? '06h, then ' : ''}${formatHex(command.opcode)} with ${bit}${place} ${value}`;
}

/** "BP2, BP1 and BP0 are set, which protects 000000h to FFFFFFh". */
export function describeSetting(part: Part, setting: number): string {
  const names = RANGE_ROLES.filter((_, place) => (setting >> place) & 1).map((role) => bitName(part, role));
  const { address = 0, length = 0 } = rangeOf(part, setting) ?? {};
  const digits = part.size > 2 ** 24 ? 8 : 6;
  const range = `${formatHex(address, digits)} to ${formatHex(address + length - 1, digits)}`;
  const whole = length === part.size ? 'the whole array, ' : '';
  return `${list(names.reverse())} ${names.length > 1 ? 'are' : 'is'} set, which protects ${whole}${range}`;
}

/** "SRP was set and WP was low". Bits that must be clear are the usual state, and are left out. */
export function describeCondition(part: Part, condition: Condition): string {
  const told = condition.map(termOf).filter(({ name, isTurned }) => name === WP_PIN || !isTurned);
  return list(
    told.map(({ name, isTurned }) =>
      name === WP_PIN ? `WP was ${isTurned ? 'low' : 'high'}` : `${bitName(part, name)} was set`,
    ),
  );
}
