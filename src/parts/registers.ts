/** What a bit means to the device. A bit without a role is only kept. */
export const ROLES = [
  'busy',
  'wel',
  /** Block protection: the number n, lowest bit first, and the bits that say what n stands for. */
  'bp0',
  'bp1',
  'bp2',
  'bp3',
  'small-blocks',
  'from-bottom',
  'complement',
  /** Individual locks protect the array, in place of the bits above. */
  'use-locks',
  /** It locks the registers until the power is cycled. See `Protection.sealsForGood`. */
  'lock-down',
  /** With WP low, it locks the registers. Which ones, and when, is for `Register.lockedBy` to say. */
  'wp-lock',
  'quad-enable',
  'qpi',
  'four-byte',
  'four-byte-at-power-up',
  /** Reads and programs go to a one-time area, and not to the array. */
  'otp-mode',
  /** The address bits that three bytes do not reach. */
  'a24',
  'a25',
  'a26',
  'a27',
  /** The index into a read's `waitSettings`, lowest bit first. */
  'wait0',
  'wait1',
  'wait2',
  'wait3',
  /** Either of the next two. */
  'suspended',
  'program-suspended',
  'erase-suspended',
  /** The latest program or erase failed, whichever it was. */
  'write-error',
  'program-error',
  'erase-error',
  'protection-error',
  /** The AT25DL's own. */
  'wp-pin',
  'all-protected',
  'any-protected',
  'reset-enable',
  'lockdown-enable',
] as const;
export type Role = (typeof ROLES)[number];

/**
 * `stored`: written, and kept without power; after a volatile write enable, only its working copy is written.
 * `volatile`: written, and back at `initial` after a power cycle or a reset. `once`: can be set, and never cleared.
 * `status`: no write of the register changes it, and it starts at `initial` like a volatile one.
 */
export const BIT_KINDS = ['stored', 'volatile', 'once', 'status'] as const;

export interface RegisterBit {
  /** The datasheet's, unique within the part unless the bits share a role. */
  readonly name: string;
  readonly kind: (typeof BIT_KINDS)[number];
  readonly role?: Role;
  /** It reads 0 when what its role names holds, as a "ready" bit does for `busy`. */
  readonly inverted?: boolean;
  /** How it reads on a new chip. Without it, that is unknown. */
  readonly initial?: 0 | 1;
  /** Only a power cycle puts it back, and not the reset command. */
  readonly survivesReset?: boolean;
  /** Some chips with this ID have it fixed at `initial`. */
  readonly mayBeFixed?: boolean;
  /** For the Chip state tab, where the role does not say it. */
  readonly meaning?: string;
}

/**
 * All of these hold. Each is a bit's name or a role, or `WP` for that pin being high; "!" in front turns it round.
 * The roles `qpi`, `four-byte` and `otp-mode` serve also on a part that shows them in no register.
 */
export type Condition = readonly string[];

export interface Register {
  /** What commands call it, such as `status-2`. */
  readonly id: string;
  /** "Status register 2". */
  readonly name: string;
  /** Eight, from bit 7 down. Null is a reserved one, which a new chip reads as 0. */
  readonly bits: readonly (RegisterBit | null)[];
  /** A write of it is refused when any of these holds. */
  readonly lockedBy?: readonly Condition[];
}

/** New values, by a bit's name or a role. Null leaves one unknown. */
export type BitValues = Readonly<Record<string, 0 | 1 | null>>;

export const BUSY_BIT: RegisterBit = { name: 'BUSY', kind: 'status', role: 'busy', initial: 0 };
export const WEL_BIT: RegisterBit = { name: 'WEL', kind: 'status', role: 'wel', initial: 0 };

/** All that every 25-series flash has in common. A bit with no name is one whose meaning is not known. */
export const BASIC_STATUS: Register = {
  id: 'status-1',
  name: 'Status register',
  bits: [...Array.from({ length: 6 }, (): RegisterBit => ({ name: '', kind: 'stored' })), WEL_BIT, BUSY_BIT],
};

/** Where a bit lies. */
export interface BitPlace {
  readonly register: Register;
  readonly position: number;
  readonly bit: RegisterBit;
}

export function bitsOf(registers: readonly Register[]): BitPlace[] {
  return registers.flatMap((register) =>
    register.bits.flatMap((bit, index) => (bit ? { register, position: 7 - index, bit } : [])),
  );
}

/** The first bit with that name or role. */
export function findBit(registers: readonly Register[], nameOrRole: string): BitPlace | undefined {
  return bitsOf(registers).find(({ bit }) => bit.name === nameOrRole || bit.role === nameOrRole);
}
