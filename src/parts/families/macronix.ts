import type { Command } from '../part.ts';
import type { Register } from '../registers.ts';
import { BY_WP, once, type OwnBits, register, setting } from './bits.ts';
import { commandsOf, on, type RowChange, USUAL } from './commands.ts';

/** 38h sends its address on four lanes too, as Linux's table of opcodes has it. */
export const QUAD_PROGRAM = on([0x38], { addressLanes: 4 });

const WAIT = setting('Picks the wait of the fast reads', 'volatile');
const STRENGTH = setting('Output strength', 'volatile');
const BITS: OwnBits = {
  TB: once('from-bottom'),
  WPSEL: once('use-locks'),
  FACTORY: { kind: 'once', initial: 0, meaning: 'The factory has locked the OTP memory' },
  'L/H': setting('High-performance mode', 'volatile'),
  DC: WAIT,
  DC0: WAIT,
  DC1: WAIT,
  ODS0: STRENGTH,
  ODS1: STRENGTH,
  ODS2: STRENGTH,
};

/** `configs` are the registers that follow the status in a write by 01h. */
export function macronixRegisters(configs: readonly string[], security: string): Register[] {
  const lockedBy = [[...BY_WP, '!qpi']];
  return [
    register('status-1', 'Status register', 'SRWD QE BP3 BP2 BP1 BP0 WEL WIP', BITS, lockedBy),
    ...configs.map((bits, i) =>
      register(
        i === 0 ? 'config' : `config-${i + 1}`,
        configs.length > 1 ? `Configuration register ${i + 1}` : 'Configuration register',
        bits,
        BITS,
        lockedBy,
      ),
    ),
    register('security', 'Security register', security, BITS),
  ];
}

export function macronixCommands(
  more: string,
  configs: readonly string[],
  ...changes: RowChange[]
): Command[] {
  return commandsOf(
    `${USUAL} quad-read quad-program=38 read-config read-security-status enter-otp leave-otp reset-enable reset read-device-id
    read-sfdp ${more}`,
    QUAD_PROGRAM,
    on([0x01], { registers: ['status-1', ...configs] }),
    on([0x15], { registers: configs }),
    ...changes,
  );
}
