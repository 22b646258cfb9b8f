// The parts as a version 1 part file knows them. What the profiles have gained since would change such a file's meaning.
import { InputError } from '../signal/input-error.ts';
import {
  commandsOf,
  on,
  USUAL,
  USUAL_PROTECTION_BITS,
  withChanges,
  WITHOUT_REGISTERS,
} from './families/commands.ts';
import { GENERIC } from './generic.ts';
import type { Command, Part } from './part.ts';
import { BASIC_STATUS } from './registers.ts';

const IDS = ['at25dl081', 'at25sf081', 'w25q80dv', 'w25q128jv', 'generic'];
const GENERIC_COMMANDS = `${USUAL} quad-read leave-continuous set-wrap quad-program suspend resume volatile-write-enable
  read-status-2 read-status-3 erase-security program-security read-security reset-enable reset read-device-id
  read-unique-id read-sfdp`;

function unmodelled(rows: readonly Command[]): Command[] {
  return withChanges(rows, WITHOUT_REGISTERS, on([0x5a], { action: 'unmodelled-read' })).map((row) =>
    // The lock commands did not count as writes, with a longer gap after them.
    row.effect === 'protection' ? { ...row, limits: undefined } : row,
  );
}

export function asVersion1(part: Part): Part {
  if (!IDS.includes(part.id))
    throw new InputError(`a file that extends the ${part.name} needs "version": 2.`);
  if (part.series === 'at25dl') return part;
  const plain = { ...part, registers: [BASIC_STATUS], protection: undefined, continuousRule: undefined };
  return part === GENERIC
    ? { ...plain, size: 2 ** 24, commands: unmodelled(commandsOf(GENERIC_COMMANDS)) }
    : { ...plain, commands: withChanges(unmodelled(part.commands), USUAL_PROTECTION_BITS) };
}
