import { BLOCK, MIB, US } from '../units.ts';
import * as rows from './commands.ts';
import type { Part } from './part.ts';
import { SFDP } from './sfdp.ts';

const TIMES = { status: [10, 15], 4: [45, 400], 32: [120, 1600], 64: [150, 2000] } as const;
const jvTimes = (page: number, chipSeconds: number): rows.Times => ({
  ...TIMES,
  page: [page, 3],
  chip: [1e3 * chipSeconds, 5e3 * chipSeconds],
});

/** A second ID byte of 40h is a part that ships with QE set, and 70h one that does not. */
function winbond(name: string, type: number, mib: number, times: rows.Times): Part {
  const sizeCode = 0x14 + Math.log2(mib);
  return {
    name,
    maker: 'Winbond',
    hasProfile: true,
    size: mib * MIB,
    pageBytes: 256,
    commands: {
      // The code after 19h is 20h.
      ...rows.basics([0xef, type, sizeCode > 0x19 ? 0x20 : sizeCode], times),
      ...rows.olderIds(0xef, sizeCode - 1),
      ...rows.WIDE_READS,
      ...rows.RESET,
      ...rows.SUSPEND_75,
      ...rows.VOLATILE_ENABLE,
      0x01: rows.writes(times, 'status', 'status2'),
      0x32: rows.program(times, 1, 4),
      0x35: rows.reads('status2'),
    },
    registers: { status: 'SRP SEC TB BP2 BP1 BP0 WEL BUSY', status2: 'SUS CMP LB3 LB2 LB1 - QE SRL' },
    byteProgram: { typical: 30 * US },
    continuous: { ...rows.BITS_5_4_ARE_10, unstated: true },
    limits: {
      slowReadMHz: 50,
      clockMHz: 104,
      wideMHz: 104,
      clockPhase: 9,
      csHigh: 50,
      outputValid: 6,
      powerDown: 3 * US,
      wake: 3 * US,
      reset: 30 * US,
      suspend: 20 * US,
    },
  };
}

function jv(name: string, type: number, mib: number, times: rows.Times): Part {
  const part = winbond(name, type, mib, times);
  const commands = {
    ...rows.lockCommands(true),
    0x11: rows.writes(times, 'status3'),
    0x15: rows.reads('status3'),
    0x31: rows.writes(times, 'status2'),
  };
  return rows.adding(part, commands, {
    registers: { ...part.registers, status3: '- DRV1 DRV0 - - WPS - -' },
    shipped: { QE: type === 0x40 ? 1 : 0, DRV1: 1, DRV0: 1 },
    ranges:
      mib === 2
        ? { unit: BLOCK, all: 6 }
        : { unit: part.size / 64, all: 7, isUndefined: (level, sec) => sec === 1 && level === 6 },
    locks: { setAtPowerUp: true, lockedReadsAs: 1, openReadsAs: 0 },
  });
}

function large(part: Part): Part {
  return {
    ...part,
    commands: rows.withFourByteOpcodes(
      { ...part.commands, ...rows.FOUR_BYTE_MODE, ...rows.TOP_ADDRESS },
      { 0x34: 0x32 },
    ),
    registers: {
      ...part.registers,
      status: 'SRP TB BP3 BP2 BP1 BP0 WEL BUSY',
      status3: '- DRV1 DRV0 - - WPS ADP ADS',
      ...rows.TOP_REGISTER,
    },
    ranges: { unit: BLOCK, all: Math.log2(part.size / BLOCK) + 1 },
  };
}

/** GigaDevice's QPI is the same, but for the waits that C0h picks. */
export function withQpi(part: Part, mhz: number, clocks: readonly number[]): Part {
  const commands = {
    ...rows.qpiSwitch(0x38, 0xff),
    0x0b: { ...part.commands[0x0b], qpiWait: clocks[0] },
    0xeb: { ...part.commands[0xeb], qpiWait: clocks[0] },
    0xc0: rows.sets('parameters', { only: 'qpi' }),
  };
  return rows.adding(part, commands, {
    registers: { ...part.registers, parameters: '- - W1 W0 - - - -' },
    qpi: { mhz, needsQe: true },
    waits: { clocks: { ...clocks }, covers: (_, qpi) => qpi },
  });
}

const withDtr = (part: Part) =>
  rows.adding(withQpi(part, 33, [2, 4, 6, 8]), rows.DTR_READS, { continuous: rows.BITS_5_4_ARE_10 });

export const W25Q80DV: Part = {
  ...winbond('W25Q80DV', 0x40, 1, {
    status: [10, 15],
    page: [0.8, 3],
    4: [45, 300],
    32: [120, 800],
    64: [150, 1000],
    chip: [2e3, 6e3],
  }),
  byteProgram: { typical: 15 * US, max: 30 * US, furtherMax: 5 * US },
  ranges: { unit: BLOCK, all: 7, isUndefined: (level) => level === 5 || level === 6 },
  // Its datasheet lists only two bytes, so a host that needs QE sends both.
  shortWriteClears: true,
};

export const W25Q128JV = jv('W25Q128JV', 0x40, 16, jvTimes(0.7, 40));

export const WINBOND: readonly Part[] = [
  { ...jv('W25Q16JV-IQ', 0x40, 2, jvTimes(0.4, 5)), fixed: ['QE'] },
  jv('W25Q16JV-IM', 0x70, 2, jvTimes(0.4, 5)),
  jv('W25Q32JV', 0x40, 4, jvTimes(0.7, 10)),
  withDtr(jv('W25Q64JV-DTR', 0x70, 8, jvTimes(0.4, 20))),
  jv('W25Q128JV-IM', 0x70, 16, jvTimes(0.7, 40)),
  { ...large(jv('W25Q256JV-IQ', 0x40, 32, { ...jvTimes(0.7, 80), 4: [50, 400] })), fixed: ['QE'] },
  large(jv('W25Q256JV-IM', 0x70, 32, { ...jvTimes(0.7, 80), 4: [50, 400] })),
  rows.relative(jv('W25Q64RV', 0x40, 8, { ...jvTimes(0.184, 16), 4: [30, 400] }), SFDP.W25Q64RV),
  rows.relative(
    large(withDtr(jv('W25Q512JV', 0x70, 64, { ...jvTimes(0.7, 192), 4: [64, 896] }))),
    SFDP.W25Q512JV,
  ),
];
