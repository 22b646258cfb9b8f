import { BLOCK, MIB, US } from '../units.ts';
import * as rows from './commands.ts';
import type { Part } from './part.ts';

export const AT25DL081: Part = {
  name: 'AT25DL081',
  maker: 'Adesto',
  hasProfile: true,
  size: MIB,
  pageBytes: 256,
  commands: {
    ...rows.basics([0x1f, 0x45, 0x02, 0x01, 0x00], {
      status: [1e-4, 2e-4],
      page: [1, 3],
      4: [50, 200],
      32: [250, 600],
      64: [550, 950],
      chip: [10e3, 16e3],
    }),
    ...rows.POWER_DOWN,
    0x05: rows.reads('status', 'status2'),
    0x3b: rows.read(1, 2, 8),
    0x39: { kind: 'unlock', address: 3, needsWel: true, busy: { typical: 10, max: 20 } },
  },
  registers: { status: '- - - WP_HIGH ALL_LOCKED SOME_LOCKED WEL BUSY', status2: '- - - - - - - BUSY' },
  byteProgram: { typical: 8 * US },
  locks: { setAtPowerUp: true, lockedReadsAs: 0xff, openReadsAs: 0x00 },
  protectedAtPowerUp: true,
  refusal: { clearsWel: true },
  allowsExtraBytes: true,
  limits: {
    slowReadMHz: 40,
    clockMHz: 66,
    wideMHz: 66,
    clockPhase: 4.3,
    csHigh: 50,
    outputValid: 5,
    powerDown: 3 * US,
    wake: 35 * US,
  },
};

const SF_TIMES = {
  status: [5, 15],
  page: [0.7, 5],
  4: [60, 300],
  32: [300, 1300],
  64: [500, 3000],
  chip: [12e3, 20e3],
} as const;

export const AT25SF081: Part = {
  name: 'AT25SF081',
  maker: 'Adesto',
  hasProfile: true,
  size: MIB,
  pageBytes: 256,
  commands: {
    ...rows.basics([0x1f, 0x85, 0x01], SF_TIMES),
    ...rows.olderIds(0x1f, 0x13),
    ...rows.WIDE_READS,
    ...rows.VOLATILE_ENABLE,
    0x01: rows.writes(SF_TIMES, 'status', 'status2'),
    0x35: rows.reads('status2'),
  },
  registers: { status: 'SRP SEC TB BP2 BP1 BP0 WEL BUSY', status2: '- CMP LB3 LB2 LB1 - QE SRL' },
  byteProgram: { typical: 5 * US },
  // One row for a level of 4 contradicts itself.
  ranges: { unit: BLOCK, all: 6, isUndefined: (level, sec) => level === 4 && sec === 0 },
  refusal: { clearsWel: true },
  allowsExtraBytes: true,
  continuous: rows.BITS_5_4_ARE_10,
  limits: {
    slowReadMHz: 50,
    clockMHz: 70,
    wideMHz: 33,
    clockPhase: 5,
    csHigh: 10,
    outputValid: 7,
    powerDown: US,
    wake: 5 * US,
  },
};

/** Only its reply to 9Fh is known. */
export const AT25SF041 = rows.adding(
  { ...AT25SF081, commands: rows.without(AT25SF081.commands, 0x90) },
  { ...rows.POWER_DOWN, 0x9f: { kind: 'jedec-id', reply: [0x1f, 0x84, 0x01] } },
  { name: 'AT25SF041', hasProfile: false, size: MIB / 2 },
);
