import { BLOCK, MIB, US } from '../units.ts';
import * as rows from './commands.ts';
import type { Part } from './part.ts';

/** After the SST25VF016B, but not checked against its datasheet: no pages, no power-down, and ADh for speed. */
export const SST25_LIKE: Part = {
  name: 'SST25-like',
  maker: 'Microchip',
  hasProfile: false,
  size: 2 * MIB,
  pageBytes: 1,
  commands: {
    ...rows.basics([0xbf, 0x25, 0x41], {
      status: [1e-5, 2e-5],
      page: [0.007, 0.01],
      4: [18, 25],
      32: [18, 25],
      64: [18, 25],
      chip: [35, 50],
    }),
    ...rows.VOLATILE_ENABLE,
    0x90: { kind: 'legacy-id', address: 3, reply: [0xbf, 0x41] },
    0xab: { kind: 'legacy-id', address: 3, reply: [0xbf, 0x41] },
    0xad: { kind: 'program-words', address: 3, needsWel: true, busy: rows.lasts([0.007, 0.01]) },
  },
  registers: { status: 'SRP WORDS - BP2 BP1 BP0 WEL BUSY' },
  byteProgram: { typical: 7 * US },
  ranges: { unit: BLOCK, all: 6 },
  protectedAtPowerUp: true,
  limits: { slowReadMHz: 25, clockMHz: 50, wideMHz: 50, clockPhase: 9, csHigh: 50, outputValid: 8 },
};

const ID = [0xbf, 0x26, 0x18];
/** Its datasheet gives only the longest of most. */
const TIMES = {
  status: [0.01, 25],
  page: [1.015, 1.5],
  4: [18, 25],
  32: [18, 25],
  64: [18, 25],
  chip: [35, 50],
} as const;

export const SST26VF080A: Part = {
  name: 'SST26VF080A',
  maker: 'Microchip',
  hasProfile: true,
  size: MIB,
  pageBytes: 256,
  commands: {
    ...rows.basics(ID, TIMES),
    ...rows.idByAf(ID),
    ...rows.WIDE_READS,
    ...rows.POWER_DOWN,
    ...rows.RESET,
    ...rows.SUSPEND_B0,
    ...rows.qpiSwitch(0x38, 0xff),
    0x0b: rows.read(1, 1, 8, { qpiWait: 6 }),
    // The sources do not give its lanes. Drivers send the address on four.
    0x32: rows.program(TIMES, 4, 4),
    0x01: rows.writes(TIMES, 'status', 'config'),
    0x35: rows.reads('config'),
    0x8d: { kind: 'lock-registers', needsWel: true },
  },
  registers: { status: 'SRP - - BP2 BP1 BP0 WEL BUSY', config: 'WPEN - PSUS ESUS - SRL QE -' },
  byteProgram: { typical: 59 * US },
  ranges: { unit: BLOCK, all: 5 },
  protectedAtPowerUp: true,
  continuous: rows.HIGH_HALF_IS_A,
  qpi: { mhz: 80, registerWait: 2 },
  limits: {
    slowReadMHz: 40,
    clockMHz: 80,
    wideMHz: 80,
    clockPhase: 11,
    csHigh: 25,
    outputValid: 8,
    powerDown: 3 * US,
    wake: 10 * US,
    reset: 20,
    suspend: 25 * US,
  },
};
