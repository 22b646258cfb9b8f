import { InputError } from '../../signal/input-error.ts';
import { AT25DL081 } from '../at25dl081.ts';
import type { Command, Part } from '../part.ts';
import { bitsOf, findBit, type Register, type Role, ROLES } from '../registers.ts';

const MOST_REGISTERS = 16;
const BLOCK = 2 ** 16;
const AT25DL_ROLES: readonly (Role | undefined)[] = [
  'wp-pin',
  'all-protected',
  'any-protected',
  'reset-enable',
  'lockdown-enable',
];
/** The chip sets these itself. */
const STATUS_ROLES: readonly (Role | undefined)[] = [
  'busy',
  'wel',
  'suspended',
  'program-suspended',
  'erase-suspended',
];
/** A part has these modes whether or not a register shows them. */
const MODES = ['qpi', 'four-byte', 'otp-mode'];

function hasBit({ registers }: Part, name: string): boolean {
  return name !== '' && (MODES.includes(name) || findBit(registers, name) !== undefined);
}

function registerFault(register: Register, part: Part): string | undefined {
  for (const { bit } of bitsOf([register])) {
    const { name, role, kind } = bit;
    if (name === 'WP' || ROLES.some((other) => other === name))
      return `a bit cannot be called "${name}", which is the name of a pin or a role`;
    const first = findBit(part.registers, name)?.bit;
    if (name && first !== bit && (!role || first?.role !== role)) return `two bits are called "${name}"`;
    if (AT25DL_ROLES.includes(role)) return `the role ${role} needs "series": "at25dl"`;
    if (STATUS_ROLES.includes(role) && kind !== 'status') return `the role ${role} needs "kind": "status"`;
    if (bit.mayBeFixed && bit.initial === undefined)
      return 'mayBeFixed needs the "initial" value that it is fixed at';
  }
  const stray = register.lockedBy
    ?.flat()
    .map((term) => term.replace(/^!/, ''))
    .find((name) => name !== 'WP' && !hasBit(part, name));
  return stray === undefined
    ? undefined
    : `lockedBy names "${stray}", which is neither WP nor a bit of the part`;
}

function protectionFault(part: Part): string | undefined {
  const { protection, size } = part;
  if (!protection) return undefined;
  if (!hasBit(part, 'bp0') && !protection.locks) return 'it needs locks, or a bit with the role bp0';
  if (protection.unit > size) return 'unit is larger than the part';
  if (protection.locks && size < 2 * BLOCK) return 'locks need a part of at least 128 KiB';
  const errors = Object.values(protection.refusalSets ?? {}).flat();
  const stray = errors.find((role) => !hasBit(part, role));
  if (stray) return `refusalSets names ${stray}, but no bit has that role`;
  const isCleared = (role: Role): boolean =>
    part.commands.some(({ sets = {} }) =>
      [role, findBit(part.registers, role)?.bit.name ?? role].some((name) => sets[name] === 0),
    );
  return protection.staysBusy && !(errors.length > 0 && errors.every(isCleared))
    ? 'staysBusy needs refusalSets, and a command that clears those bits'
    : undefined;
}

export function checkRegisters(part: Part): void {
  const { registers, series, protection } = part;
  if (series === 'at25dl') {
    const roles = (some: readonly Register[]): string =>
      JSON.stringify(some.map(({ id, bits }) => [id, bits.map((bit) => bit?.role)]));
    if (protection || roles(registers) !== roles(AT25DL081.registers))
      throw new InputError(
        '"series": "at25dl" has the registers and the protection of the AT25DL081, and no others.',
      );
    return;
  }
  if (registers.length > MOST_REGISTERS)
    throw new InputError(`registers: a part has at most ${MOST_REGISTERS}.`);
  const [wel, busy] = registers.at(0)?.bits.slice(6) ?? [];
  if (wel?.role !== 'wel' || busy?.role !== 'busy' || wel.inverted || busy.inverted)
    throw new InputError('registers: the first must be the status, which ends with WEL and BUSY.');
  for (const register of registers) {
    const fault = registerFault(register, part);
    if (fault) throw new InputError(`register ${register.id}: ${fault}.`);
  }
  const fault = protectionFault(part);
  if (fault) throw new InputError(`protection: ${fault}.`);
}

/** What is wrong with the registers and bits that a command names. */
export function registerUseFault(row: Command, part: Part): string | undefined {
  const { action, registers, sets } = row;
  if (registers && !['read-status', 'read-register', 'write-register'].includes(action))
    return 'only a read or a write of registers can name them';
  if (action === 'read-register' && !registers) return 'the action read-register needs "registers"';
  const missing = registers?.find((id) => !part.registers.some((register) => register.id === id));
  if (missing) return `the part has no register "${missing}"`;
  if (action === 'read-status' && registers && registers[0] !== part.registers[0].id)
    return `a status read starts with the register "${part.registers[0].id}"`;
  if (sets && action !== 'set-bits' && action !== 'write-register')
    return 'only set-bits and write-register can have "sets"';
  if (action === 'set-bits' && Object.keys(sets ?? {}).length === 0)
    return 'the action set-bits needs "sets"';
  const stray = Object.keys(sets ?? {}).find((name) => !hasBit(part, name));
  if (stray !== undefined) return `"sets" names "${stray}", which is no bit of the part`;
  if ((row.waitSettings ?? row.inQpi?.waitSettings) && !hasBit(part, 'wait0'))
    return 'waitSettings needs a bit with the role wait0';
  return undefined;
}
