// The QE bit that an SFDP table's code describes.
import { command, type Command, type Part } from '../part.ts';
import { findBit, type Register, type RegisterBit } from '../registers.ts';
import { withRow } from './commands.ts';

type Registers = Pick<Part, 'registers' | 'commands'>;

const SECOND = 'status-2';
const UNNAMED: RegisterBit = { name: '', kind: 'stored' };
const QE: RegisterBit = { name: 'QE', kind: 'stored', role: 'quad-enable' };
const NO_QE = 0;
const CLEARED_BY_SHORT_WRITE = 1;
const IN_FIRST_REGISTER = 2;
const BY_3EH = 3;
const LAST_CODE = 6;

function withSecondRegister({ registers, commands }: Registers, code: number): Registers {
  const [readOpcode, writeOpcode] = code === BY_3EH ? [0x3f, 0x3e] : [0x35, 0x31];
  const write = { action: 'write-register', data: 'in', needsWel: true, duration: 'tWRSR' } as const;
  const read = { action: 'read-register', data: 'out', whileBusy: true, whileSuspended: 'always' } as const;
  const rows = [
    command({ opcode: readOpcode, keyword: 'read-status-2', name: 'Read Status Register 2', ...read }),
    command({ opcode: writeOpcode, keyword: 'write-status-2', name: 'Write Status Register 2', ...write }),
  ].map((row) => ({ ...row, registers: [SECOND] }));
  // A code names one way to set QE. The chip may have the other too, so neither is ruled out.
  const both: Partial<Command> = {
    registers: [registers[0].id, SECOND],
    sets: code === CLEARED_BY_SHORT_WRITE ? { 'quad-enable': 0 } : undefined,
  };
  const second = { id: SECOND, name: 'Status register 2', bits: new Array<RegisterBit>(8).fill(UNNAMED) };
  return {
    registers: registers.some(({ id }) => id === SECOND) ? registers : [...registers, second],
    commands: rows
      .reduce(withRow, commands)
      .map((row) => (row.opcode === 0x01 && code !== BY_3EH ? { ...row, ...both } : row)),
  };
}

export function withQuadEnable(base: Registers, code: number | undefined): Registers {
  if (code === undefined || code > LAST_CODE) return base;
  const [id, position] =
    code === IN_FIRST_REGISTER ? [base.registers[0].id, 6] : [SECOND, code === BY_3EH ? 7 : 1];
  const known = findBit(base.registers, 'quad-enable');
  if (code !== NO_QE && known?.register.id === id && known.position === position) return base;

  const { registers, commands } =
    code === NO_QE || code === IN_FIRST_REGISTER ? base : withSecondRegister(base, code);
  const moved = (register: Register): Register => ({
    ...register,
    bits: register.bits.map((bit, index) => {
      if (code !== NO_QE && register.id === id && index === 7 - position) return QE;
      return bit?.role === 'quad-enable' ? UNNAMED : bit;
    }),
  });
  const writesFirst = (row: Command): Command =>
    row.opcode === 0x01 && code === IN_FIRST_REGISTER ? { ...row, registers: row.registers ?? [id] } : row;
  return { registers: registers.map(moved), commands: commands.map(writesFirst) };
}
