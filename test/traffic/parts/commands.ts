// The rows that makers share.
import { KIB, MS } from '../units.ts';
import type { Lanes } from '../wire.ts';
import type { Command, Commands, Duration, Part } from './part.ts';

/** Typical and longest, in milliseconds. */
export type Span = readonly [number, number];

/** Erases are by their size in KiB. */
export type Times = { status: Span; page: Span; chip: Span } & { [kib in 4 | 32 | 64 | 256]?: Span };

export const lasts = ([typical, max]: Span): Duration => ({ typical: typical * MS, max: max * MS });

export const read = (
  addressLanes: Lanes,
  dataLanes: Lanes,
  wait: number,
  more?: Partial<Command>,
): Command => ({
  kind: 'read',
  address: 'mode',
  addressLanes,
  dataLanes,
  wait,
  modeByte: addressLanes > 1,
  ...more,
});

export const dtrRead = (lanes: Lanes, possibleWaits = [4, 5, 6, 7, 8]) =>
  read(lanes, lanes, 0, { dtr: true, possibleWaits });

export const program = ({ page }: Times, addressLanes: Lanes = 1, dataLanes: Lanes = 1): Command => ({
  kind: 'program',
  address: 'mode',
  addressLanes,
  dataLanes,
  needsWel: true,
  busy: lasts(page),
});

export const reads = (...registers: string[]): Command => ({ kind: 'read-register', registers });

/** A volatile register, which takes no time. */
export const sets = (register: string, more?: Partial<Command>): Command => ({
  kind: 'write-register',
  registers: [register],
  ...more,
});

export const writes = ({ status }: Times, ...registers: string[]): Command => ({
  kind: 'write-register',
  registers,
  needsWel: true,
  busy: lasts(status),
});

const ERASE_OPCODES = { 4: 0x20, 32: 0x52, 64: 0xd8, 256: 0xd8 };

/** What every part has. */
export function basics(jedecId: readonly number[], times: Times): Commands {
  const erase = (span: Span): Command => ({ kind: 'erase', needsWel: true, busy: lasts(span) });
  const erases = ([4, 32, 64, 256] as const)
    .filter((kib) => times[kib])
    .map((kib) => [ERASE_OPCODES[kib], { ...erase(times[kib]!), address: 'mode', eraseBytes: kib * KIB }]);
  return {
    ...Object.fromEntries(erases),
    0x01: writes(times, 'status'),
    0x02: program(times),
    0x03: read(1, 1, 0),
    0x04: { kind: 'write-disable' },
    0x05: reads('status'),
    0x06: { kind: 'write-enable' },
    0x0b: read(1, 1, 8),
    0x60: erase(times.chip),
    0x9f: { kind: 'jedec-id', reply: jedecId },
    0xc7: erase(times.chip),
  };
}

export const WIDE_READS: Commands = {
  0x3b: read(1, 2, 8),
  0xbb: read(2, 2, 4),
  0x6b: read(1, 4, 8),
  0xeb: read(4, 4, 6),
};
export const DTR_READS: Commands = { 0x0d: dtrRead(1), 0xbd: dtrRead(2), 0xed: dtrRead(4) };
export const POWER_DOWN: Commands = { 0xb9: { kind: 'power-down' }, 0xab: { kind: 'wake' } };
export const RESET: Commands = { 0x66: { kind: 'reset-enable' }, 0x99: { kind: 'reset' } };
export const SUSPEND_75: Commands = { 0x75: { kind: 'suspend' }, 0x7a: { kind: 'resume' } };
export const SUSPEND_B0: Commands = { 0xb0: { kind: 'suspend' }, 0x30: { kind: 'resume' } };
export const VOLATILE_ENABLE: Commands = { 0x50: { kind: 'volatile-enable' } };
export const FOUR_BYTE_MODE: Commands = { 0xb7: { kind: 'enter-4-byte' }, 0xe9: { kind: 'leave-4-byte' } };
export const TOP_ADDRESS: Commands = { 0xc5: sets('top', { needsWel: true }), 0xc8: reads('top') };
export const TOP_REGISTER = { top: '- - - - A3 A2 A1 A0' };

/** The two older ways to ask for an ID, and the power-down that the second of them ends. */
export const olderIds = (maker: number, device: number): Commands => ({
  ...POWER_DOWN,
  0x90: { kind: 'legacy-id', address: 3, reply: [maker, device] },
  0xab: { kind: 'wake', wait: 24, reply: [device] },
});

export const qpiSwitch = (enter: number, leave: number): Commands => ({
  [enter]: { kind: 'enter-qpi', only: 'spi' },
  [leave]: { kind: 'leave-qpi', only: 'qpi' },
});

export const idByAf = (reply: readonly number[]): Commands => ({
  0x9f: { kind: 'jedec-id', reply, only: 'spi' },
  0xaf: { kind: 'jedec-id', reply: reply.slice(0, 3), only: 'qpi' },
});

export const lockCommands = (needsWel: boolean): Commands => ({
  0x36: { kind: 'lock', address: 'mode', needsWel },
  0x39: { kind: 'unlock', address: 'mode', needsWel },
  0x3d: { kind: 'read-lock', address: 'mode', only: 'spi' },
  0x7e: { kind: 'lock', needsWel },
  0x98: { kind: 'unlock', needsWel },
});

const TWINS = {
  0x13: 0x03,
  0x0c: 0x0b,
  0x3c: 0x3b,
  0xbc: 0xbb,
  0x6c: 0x6b,
  0xec: 0xeb,
  0x12: 0x02,
  0x21: 0x20,
  0xdc: 0xd8,
};

/** Adds the opcodes that always take four address bytes. `more` gives the maker's own, each with its twin. */
export function withFourByteOpcodes(commands: Commands, more: Record<number, number>): Commands {
  const twins = Object.entries({ ...TWINS, ...more }).filter(([, twin]) => commands[twin]);
  return {
    ...commands,
    ...Object.fromEntries(twins.map(([opcode, twin]) => [opcode, { ...commands[twin], address: 4 }])),
  };
}

export const relative = (part: Part, sfdp: Commands) => adding(part, sfdp, { hasProfile: false });

export const without = (commands: Commands, ...opcodes: number[]): Commands =>
  Object.fromEntries(Object.entries(commands).filter(([opcode]) => !opcodes.includes(Number(opcode))));

export const adding = (part: Part, commands: Commands, more?: Partial<Part>): Part => ({
  ...part,
  ...more,
  commands: { ...part.commands, ...commands },
});

export const BITS_5_4_ARE_10 = {
  staysAfter: (modeByte: number) => (modeByte & 0x30) === 0x20,
  modeBytes: [0xa0, 0x20, 0xa5],
  alsoDual: true,
};
export const HIGH_HALF_IS_A = {
  staysAfter: (modeByte: number) => modeByte >> 4 === 0xa,
  modeBytes: [0xa0, 0xa5],
};

export const isQuadIo = ({ addressLanes, dtr }: Command) => addressLanes === 4 && !dtr;
export const isFastRead = ({ wait, dtr }: Command) => wait! > 0 && !dtr;
