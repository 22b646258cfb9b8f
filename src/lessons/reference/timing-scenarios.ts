import { DEFAULT_SETTINGS } from '../../host/settings.ts';
import { writeShift, writeTime } from '../../host/syntax/spelling.ts';
import type { Limits } from '../../parts/limits.ts';
import type { TimingSymbol } from '../../parts/parameters.ts';
import type { Picoseconds } from '../../signal/time.ts';
import { limitPs, LOCKABLE, UNPROTECT, WRITABLE } from './staging.ts';

/** A scenario has no slopes, so it cannot show a slew limit. */
export type StagedSymbol = Exclude<TimingSymbol, 'tCLKR' | 'tCLKF'>;

export function isStaged(symbol: TimingSymbol): symbol is StagedSymbol {
  return symbol in TIMING_SCENARIOS;
}

interface Stage {
  /** The length that the interval is to have. */
  readonly value: Picoseconds;
  readonly period: Picoseconds;
  readonly limits: Limits;
  /** For a host check, what the host needs. */
  readonly need: Picoseconds;
}

export const SET_SPRL = 'write-enable\nwrite-status 80  # sets SPRL\nwait 1us';
export const HELD_OPCODE = 'read-status, hold after 4 for 2 clocks';
export const HELD_REPLY = 'read-status, hold after 12 for 2 clocks';
const SI_DELAY = DEFAULT_SETTINGS['si-delay'];
const PROGRAM = `${WRITABLE}\nprogram 0 "Hi"`;
const ERASE = `${WRITABLE}\nerase-4k 0`;

const between =
  (before: string, after: string) =>
  ({ value }: Stage): string =>
    `${before}\nwait ${writeTime(value)}\n${after}`;

/** A HOLD edge starts out a whole period from the rises on both sides of it. */
const holdEdge =
  (edge: string, direction: 1 | -1) =>
  ({ value, period }: Stage): string =>
    `${HELD_OPCODE}, move hold ${edge} 4 ${writeShift(direction * (period - value))}`;

/**
 * The lines, after the clock setting, that give each parameter its interval. Those of a self-timed operation end
 * with the command that starts it.
 */
export const TIMING_SCENARIOS: Readonly<Record<StagedSymbol, string | ((stage: Stage) => string)>> = {
  fMAX: 'sampling rapids\nrapid-read 0x000100',
  fCLK: 'fast-read 0x000100',
  fRDLF: 'read 0x000100',
  fRDDO: 'dual-read 0x000100',
  tCLKH: ({ value, period }) => `write-enable, move sck fall 4 ${writeShift(value - period / 2)}`,
  tCLKL: ({ value, period }) => `write-enable, move sck fall 4 ${writeShift(period / 2 - value)}`,
  tCSH: between('write-enable', 'read-status'),
  tCSLS: ({ value }) => `write-enable, cs-setup ${writeTime(value)}`,
  tCSLH: ({ value }) => `write-enable, cs-hold ${writeTime(value)}`,
  tCSHS: between('write-enable', 'clocks 2'),
  tCSHH: between('clocks 2', 'write-enable'),
  tDS: ({ value, period }) => `write-enable, move si 6 ${writeShift(period / 2 - SI_DELAY - value)}`,
  tDH: ({ value, period }) => `write-enable, move si 8 ${writeShift(value - period / 2 - SI_DELAY)}`,
  tHLS: holdEdge('fall', 1),
  tHLH: holdEdge('rise', -1),
  tHHS: holdEdge('rise', 1),
  tHHH: holdEdge('fall', -1),
  tWPS: between(`${SET_SPRL}\nwp low\nwrite-enable\nwp high`, 'write-status 00'),
  tWPH: between(`${SET_SPRL}\nwrite-enable\nwrite-status 00`, 'wp low'),
  tV: 'read-status',
  tOH: 'read-status',
  tDIS: 'read-status',
  tHLQZ: HELD_REPLY,
  tHHQX: HELD_REPLY,
  'host-setup': ({ value, period, limits, need }) =>
    `host-setup ${writeTime(need)}\nboard-delay ${writeTime((period / 2 - limitPs(limits, 'tV') - value) / 2)}\nread-status`,
  'host-hold': ({ value, limits, need }) =>
    `sampling rapids\nhost-hold ${writeTime(need)}\nboard-delay ${writeTime((value - limitPs(limits, 'tOH')) / 2)}\nread-status`,
  tEDPD: between('power-down', 'wake'),
  tRDPD: (stage) =>
    between(
      `power-down\nwait ${writeTime(4 * limitPs(stage.limits, 'tEDPD') + stage.period)}\nwake`,
      'read-status',
    )(stage),
  tVCSL: between('power cycle', 'read-status'),
  tPUW: between('power cycle', 'write-enable'),
  tBP: `${WRITABLE}\nprogram 0 "H"`,
  tPP: PROGRAM,
  tBLKE4: ERASE,
  tBLKE32: `${WRITABLE}\nerase-32k 0`,
  tBLKE64: `${WRITABLE}\nerase-64k 0`,
  tCHPE: 'write-enable\nwrite-status 00\nwrite-enable\nerase-chip',
  tSUSPP: `${PROGRAM}\nsuspend`,
  tSUSPE: `${ERASE}\nsuspend`,
  tRESP: `${PROGRAM}\nsuspend\npoll\nresume`,
  tRESE: `${ERASE}\nsuspend\npoll\nresume`,
  tOTPP: 'write-enable\nprogram-otp 0 "ID"',
  tWRSR: 'write-enable\nwrite-status 00',
  tSECP: UNPROTECT,
  tLOCK: `${LOCKABLE}\nlockdown 0`,
  tRST: `write-enable\nwrite-status-2 10\n${ERASE}\nreset`,
};
