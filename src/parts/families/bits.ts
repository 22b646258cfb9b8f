// A register is written as its datasheet draws it: the names of its bits, from bit 7 down.
import { InputError } from '../../signal/input-error.ts';
import {
  BUSY_BIT,
  type Condition,
  type Register,
  type RegisterBit,
  type Role,
  WEL_BIT,
} from '../registers.ts';

type Traits = Omit<RegisterBit, 'name'>;

export const stored = (role?: Role): Traits => ({ kind: 'stored', ...(role && { role }), initial: 0 });
export const volatile = (role: Role): Traits => ({ kind: 'volatile', role, initial: 0 });
export const status = (role: Role): Traits => ({ kind: 'status', role, initial: 0 });
export const once = (role: Role): Traits => ({ kind: 'once', role, initial: 0 });
/** No source gives the value that it is shipped with. */
export const setting = (meaning: string, kind: Traits['kind'] = 'stored'): Traits => ({ kind, meaning });

/** What a name means wherever a profile does not say otherwise. */
const USUAL: readonly (readonly [names: string, Traits])[] = [
  ['BUSY BSY WIP', BUSY_BIT],
  ['WEL', WEL_BIT],
  ['BP0', stored('bp0')],
  ['BP1', stored('bp1')],
  ['BP2', stored('bp2')],
  ['BP3', stored('bp3')],
  ['SEC', stored('small-blocks')],
  ['TB TBPROT', stored('from-bottom')],
  ['CMP', stored('complement')],
  ['WPS', stored('use-locks')],
  ['SRP SRP0 SRWD', stored('wp-lock')],
  ['SRL SRP1', stored('lock-down')],
  ['QE QUAD IOC', stored('quad-enable')],
  [
    'LB LB0 LB1 LB2 LB3 IRL0 IRL1 IRL2 IRL3 LDSO',
    { kind: 'once', initial: 0, meaning: 'Locks a security register' },
  ],
  ['SUS', status('suspended')],
  ['ES ESB ESUS WSE', status('erase-suspended')],
  ['PS PSB PSUS WSP', status('program-suspended')],
  ['E_ERR E_FAIL', status('erase-error')],
  ['P_ERR P_FAIL', status('program-error')],
  ['ADS 4BYTE', status('four-byte')],
  ['ADP', stored('four-byte-at-power-up')],
  ['A24', volatile('a24')],
  ['A25', volatile('a25')],
  ['A26', volatile('a26')],
  ['A27', volatile('a27')],
  ['DRV0 DRV1', setting('Output strength')],
  ['HOLD/RST', setting('Whether IO3 is HOLD or RESET')],
  ['P0 P1 P2 P3 P4 P5 P6 P7', { kind: 'volatile' }],
  ['?', { kind: 'stored' }],
];

/** By name: how a part's bits differ from the usual ones. */
export type OwnBits = Readonly<Record<string, Traits>>;

/** Throws for a name that is neither a usual one nor among `own`. */
export function bitNamed(name: string, own: OwnBits = {}): RegisterBit | null {
  if (name === 'r') return null;
  const traits = Object.hasOwn(own, name)
    ? own[name]
    : USUAL.find(([names]) => names.split(' ').includes(name))?.[1];
  if (!traits)
    throw new InputError(
      `no built-in part has a bit "${name}", so it needs an object with its "name" and "kind".`,
    );
  return { ...traits, name: name === '?' ? '' : name };
}

/** In `names`, "r" is a reserved bit and "?" one that no source explains. */
export function register(
  id: string,
  name: string,
  names: string,
  own: OwnBits = {},
  lockedBy?: readonly Condition[],
): Register {
  return { id, name, bits: names.split(' ').map((bit) => bitNamed(bit, own)), ...(lockedBy && { lockedBy }) };
}

/** QE makes WP a data lane, which then guards nothing. */
export const BY_WP: Condition = ['wp-lock', '!WP', '!quad-enable'];
export const BY_LOCK_DOWN: Condition = ['lock-down'];

/** Status registers 1, 2 and so on, all under one lock. */
export function statusRegisters(
  names: readonly string[],
  own: OwnBits = {},
  lockedBy: readonly Condition[] = [BY_WP, BY_LOCK_DOWN],
): Register[] {
  return names.map((bits, i) =>
    register(
      `status-${i + 1}`,
      names.length > 1 ? `Status register ${i + 1}` : 'Status register',
      bits,
      own,
      lockedBy,
    ),
  );
}

/** `lowest` names the lower of the two bits that pick the wait. */
export function readParameters(lowest: number, startsAtZero: boolean): Register {
  const wait = (role: Role): Traits => (startsAtZero ? volatile(role) : { kind: 'volatile', role });
  return register('read-parameters', 'Read parameters', 'P7 P6 P5 P4 P3 P2 P1 P0', {
    [`P${lowest}`]: wait('wait0'),
    [`P${lowest + 1}`]: wait('wait1'),
  });
}

/** It has as many bits as a part of that size needs. */
export function topAddress(size: number): Register {
  const names = [7, 6, 5, 4, 3, 2, 1, 0].map((bit) => (2 ** (24 + bit) < size ? `A${24 + bit}` : 'r'));
  return register('top-address', 'Top address register', names.join(' '));
}

/** Micron's, which its drivers poll in place of the status. */
export function flagStatus(): Register {
  return register('flags', 'Flag status register', 'READY ES E_ERR P_ERR VPP_ERR PS PROT_ERR r', {
    READY: { ...status('busy'), inverted: true, initial: 1 },
    VPP_ERR: { kind: 'status', initial: 0, meaning: 'The voltage on VPP was wrong' },
    PROT_ERR: status('protection-error'),
  });
}
