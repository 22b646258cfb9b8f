import type { RegisterBit, Role } from '../../parts/registers.ts';

const BLOCK_PROTECTION = 'Block protection: these bits together say how much';
const TOP_ADDRESS = 'An address bit that three bytes do not reach';
const WAIT = 'These bits together pick the dummy clocks of a read';

const MEANINGS: Readonly<Record<Role, string>> = {
  busy: 'Busy with a self-timed operation',
  wel: 'Write enable latch is set',
  bp0: BLOCK_PROTECTION,
  bp1: BLOCK_PROTECTION,
  bp2: BLOCK_PROTECTION,
  bp3: BLOCK_PROTECTION,
  'small-blocks': 'Block protection counts in 4 KiB',
  'from-bottom': 'Block protection starts at address 0',
  complement: 'Block protection covers the rest of the array instead',
  'use-locks': 'The locks of single blocks protect, and not the BP bits',
  'lock-down': 'The registers are locked until a power cycle',
  'wp-lock': 'WP low locks the registers',
  'quad-enable': 'WP and HOLD are data lanes',
  qpi: 'Every command goes on four lanes',
  'four-byte': 'Addresses have four bytes',
  'four-byte-at-power-up': 'The chip starts with four address bytes',
  'otp-mode': 'Reads and programs go to the OTP area',
  a24: TOP_ADDRESS,
  a25: TOP_ADDRESS,
  a26: TOP_ADDRESS,
  a27: TOP_ADDRESS,
  wait0: WAIT,
  wait1: WAIT,
  wait2: WAIT,
  wait3: WAIT,
  suspended: 'A program or erase is suspended',
  'program-suspended': 'A program is suspended',
  'erase-suspended': 'An erase is suspended',
  'write-error': 'The last erase or program failed',
  'program-error': 'A program failed or was refused',
  'erase-error': 'An erase failed or was refused',
  'protection-error': 'A write was aimed at protected memory',
  'wp-pin': 'The WP pin is high',
  'all-protected': 'Every sector is protected',
  'any-protected': 'At least one sector is protected',
  'reset-enable': 'Reset is enabled',
  'lockdown-enable': 'Sector lockdown is enabled',
};

/** What a bit says, and at which level it says so. Null is a reserved bit. */
export function meaningOf(bit: RegisterBit | null): { meaning: string; meansAt: 0 | 1 | null } {
  const meaning = bit?.meaning ?? (bit?.role && MEANINGS[bit.role]);
  if (!meaning) return { meaning: bit ? 'It changes nothing in the model' : 'Reserved', meansAt: null };
  return { meaning, meansAt: bit?.inverted && !bit.meaning ? 0 : 1 };
}
