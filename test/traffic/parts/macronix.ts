import { BLOCK, US } from '../units.ts';
import * as rows from './commands.ts';
import type { Part } from './part.ts';
import { SFDP } from './sfdp.ts';

/** Limits from the vendor's model of the MX25L6405D. The longest busy times are not checked against a datasheet. */
function seriesD(name: string, id: number[], chip: rows.Span): Part {
  const size = 2 ** id[2];
  const unit = Math.max(BLOCK, size / 64);
  return {
    name,
    maker: 'Macronix',
    hasProfile: false,
    size,
    pageBytes: 256,
    commands: {
      ...rows.basics(id, { status: [40, 100], page: [1.4, 5], 4: [60, 300], 64: [700, 2000], chip }),
      ...rows.olderIds(0xc2, id[2] - 1),
      0xbb: rows.read(2, 2, 4, { modeByte: false }),
    },
    registers: { status: 'SRP - BP3 BP2 BP1 BP0 WEL BUSY' },
    byteProgram: { typical: 9 * US },
    ranges: { unit, all: Math.log2(size / unit) + 1, isUndefined: (level) => level > 7 },
    limits: {
      slowReadMHz: 33,
      clockMHz: 86,
      wideMHz: 50,
      clockPhase: 5.5,
      csHigh: 100,
      outputValid: 8,
      powerDown: 10 * US,
      wake: 8.8 * US,
    },
  };
}

const L_TIMES = {
  status: [20, 40],
  page: [0.5, 1.5],
  4: [30, 120],
  32: [150, 650],
  64: [280, 650],
  chip: [110e3, 150e3],
} as const;

function seriesL(name: string, id: number[], times: rows.Times = L_TIMES): Part {
  const size = 2 ** id[2];
  return {
    name,
    maker: 'Macronix',
    hasProfile: true,
    size,
    pageBytes: 256,
    commands: {
      ...rows.basics(id, times),
      ...rows.olderIds(0xc2, id[1] === 0x28 ? id[2] : id[2] - 1),
      ...rows.WIDE_READS,
      ...rows.RESET,
      ...rows.SUSPEND_B0,
      0x01: rows.writes(times, 'status', 'config'),
      0x15: rows.reads('config'),
      0x2b: rows.reads('security'),
      0x38: rows.program(times, 4, 4),
    },
    registers: {
      status: 'SRP QE BP3 BP2 BP1 BP0 WEL BUSY',
      config: 'W1 W0 ADS - TB ODS2 ODS1 ODS0',
      security: '- E_ERR P_ERR - ESUS PSUS - -',
    },
    shipped: { ODS2: 1, ODS1: 1, ODS0: 1 },
    fixed: ['TB'],
    byteProgram: { typical: 16 * US, max: 30 * US },
    ranges: { unit: BLOCK, all: Math.log2(size / BLOCK) + 1 },
    refusal: { flagsOnlyPrograms: true },
    continuous: { staysAfter: (mode) => mode >> 4 === (~mode & 0xf), modeBytes: [0xa5, 0x5a, 0xf0, 0x0f] },
    // The sources name the DC bits but not their waits, so a reader has to find these from the replies.
    waits: { clocks: { 2: 8, 3: 10 }, covers: rows.isQuadIo },
    limits: {
      slowReadMHz: 50,
      clockMHz: 104,
      wideMHz: 84,
      clockPhase: 7,
      csHigh: 30,
      outputValid: 8,
      powerDown: 10 * US,
      wake: 30 * US,
      reset: 40 * US,
      suspend: 20 * US,
    },
  };
}

function withQpi(part: Part): Part {
  const { 0x9f: id, 0xeb: quadRead } = part.commands;
  const commands = {
    ...rows.qpiSwitch(0x35, 0xf5),
    ...rows.idByAf(id.reply!),
    0xeb: { ...quadRead, qpiWait: 6 },
  };
  return rows.adding(part, commands, { qpi: { mhz: 84 } });
}

const large = (part: Part): Part => ({
  ...part,
  commands: rows.withFourByteOpcodes(
    { ...part.commands, ...rows.FOUR_BYTE_MODE, ...rows.TOP_ADDRESS },
    { 0x3e: 0x38, 0x5c: 0x52 },
  ),
  registers: { ...part.registers, ...rows.TOP_REGISTER },
});

function seriesR(name: string, sizeCode: number, mode: 'low-power' | 'high-performance'): Part {
  const fast = mode === 'high-performance';
  const times: rows.Times = fast
    ? {
        status: [9.5, 20],
        page: [0.85, 4],
        4: [40, 240],
        32: [240, 1500],
        64: [480, 3000],
        chip: [13e3, 38e3],
      }
    : {
        status: [10, 30],
        page: [3.2, 10],
        4: [58, 240],
        32: [1000, 3000],
        64: [800, 3500],
        chip: [30e3, 60e3],
      };
  const part = seriesL(name, [0xc2, 0x28, sizeCode], times);
  const commands = {
    ...rows.SUSPEND_75,
    0x01: rows.writes(times, 'status', 'config', 'config2'),
    0x15: rows.reads('config', 'config2'),
  };
  return rows.adding(part, commands, {
    registers: { ...part.registers, config: '- W0 - - TB - - -', config2: '- - - - - - FAST -' },
    shipped: { FAST: fast ? 1 : 0 },
    byteProgram: { typical: (fast ? 32 : 40) * US, max: 100 * US },
    refusal: { clearsWel: true },
    wakesOnSelect: true,
    waits: { clocks: { 1: 10 }, covers: rows.isQuadIo },
    limits: {
      ...(fast
        ? { clockMHz: 80, wideMHz: 80, outputValid: 8, wake: 45 * US, suspend: 40 * US }
        : { clockMHz: 33, wideMHz: 8, outputValid: 12, wake: 35 * US, suspend: 60 * US }),
      slowReadMHz: 33,
      clockPhase: 13,
      csHigh: 30,
      // 10 us to enter it, and 30 us in it before CS may fall.
      powerDown: 40 * US,
      reset: 30 * US,
    },
  });
}

export const MX25L1605D = seriesD('MX25L1605D', [0xc2, 0x20, 0x15], [14e3, 30e3]);

export const MACRONIX: readonly Part[] = [
  large(withQpi(seriesL('MX25L25635F', [0xc2, 0x20, 0x19]))),
  seriesR('MX25R1635F-low', 0x15, 'low-power'),
  seriesR('MX25R1635F-high', 0x15, 'high-performance'),
  seriesD('MX25L6405D', [0xc2, 0x20, 0x17], [50e3, 80e3]),
  rows.relative(withQpi(seriesL('MX25L12835F', [0xc2, 0x20, 0x18])), SFDP.MX25L12835F),
  rows.relative(seriesL('MX25L3233F', [0xc2, 0x20, 0x16]), SFDP.MX25L3233F),
  rows.relative(seriesR('MX25R6435F', 0x17, 'high-performance'), SFDP.MX25R6435F),
];
