import { BLOCK, MIB, US } from '../units.ts';
import * as rows from './commands.ts';
import { bitsOf, type Part } from './part.ts';
import { SFDP } from './sfdp.ts';

function micron(name: string, id: number[], mib: number, times: rows.Times): Part {
  const longId = [...id, 0x10, ...new Array<number>(16).fill(0)];
  return {
    name,
    maker: 'Micron',
    hasProfile: true,
    size: mib * MIB,
    pageBytes: 256,
    commands: {
      ...rows.without(rows.basics(id, times), 0x60),
      ...rows.idByAf(longId),
      ...rows.WIDE_READS,
      ...rows.RESET,
      ...rows.SUSPEND_75,
      0x0b: rows.read(1, 1, 8, { qpiWait: 10 }),
      0xbb: rows.read(2, 2, 8, { modeByte: false }),
      0xeb: rows.read(4, 4, 10, { modeByte: false, qpiWait: 10 }),
      0x32: rows.program(times, 1, 4),
      0x50: { kind: 'clear-errors' },
      0x70: rows.reads('flags'),
      0x61: rows.sets('protocol', { needsWel: true }),
      0x81: rows.sets('config', { needsWel: true }),
      0xe5: { kind: 'write-lock', address: 'mode', needsWel: true },
      0xe8: { kind: 'read-lock', address: 'mode', only: 'spi' },
    },
    registers: {
      status: 'SRP BP3 TB BP2 BP1 BP0 WEL BUSY',
      flags: '!BUSY ESUS E_ERR P_ERR - PSUS PROTECTION_ERR -',
      // The sources give only bits 7 and 6 of these two. The rest is as drivers write them.
      protocol: '!QPI !DUAL - !- !- !- !- !-',
      config: 'W3 W2 W1 W0 !- - !- !-',
    },
    shipped: bitsOf('W', 15),
    byteProgram: { typical: 15 * US },
    ranges: { unit: BLOCK, all: Math.log2((mib * MIB) / BLOCK) + 1 },
    locks: { setAtPowerUp: false, lockedReadsAs: 1, openReadsAs: 0 },
    refusal: { clearsWel: false },
    qpi: { mhz: 95 },
    waits: { clocks: { 6: 6, 8: 8, 10: 10, 12: 12 }, covers: rows.isFastRead },
    limits: {
      slowReadMHz: 54,
      clockMHz: 108,
      wideMHz: 95,
      clockPhase: 4,
      csHigh: 50,
      outputValid: 7,
      reset: 90,
      suspend: 25 * US,
    },
  };
}

function n25q128a(): Part {
  const times = {
    status: [1.3, 8],
    page: [0.5, 5],
    4: [250, 800],
    64: [700, 3000],
    chip: [170e3, 250e3],
  } as const;
  const part = micron('N25Q128A', [0x20, 0xba, 0x18], 16, times);
  // Its datasheet gives both waits for EBh.
  return rows.adding(part, {
    0x12: rows.program(times, 4, 4),
    0xeb: { ...part.commands[0xeb], possibleWaits: [8, 10] },
  });
}

function mt25qu01g(): Part {
  const part = micron('MT25QU01G', [0x20, 0xbb, 0x21], 128, {
    status: [1.3, 8],
    page: [0.12, 2.88],
    4: [48, 480],
    32: [112, 1120],
    64: [160, 1600],
    chip: [128e3, 1280e3],
  });
  const commands = {
    ...rows.without(part.commands, 0xc7),
    ...rows.POWER_DOWN,
    ...rows.TOP_ADDRESS,
    ...SFDP.MT25QU01G,
    0xb7: { kind: 'enter-4-byte', needsWel: true },
    0xe9: { kind: 'leave-4-byte', needsWel: true },
  } as const;
  return {
    ...part,
    hasProfile: false,
    commands: rows.withFourByteOpcodes(commands, { 0x34: 0x32 }),
    registers: { ...part.registers, ...rows.TOP_REGISTER, flags: part.registers.flags.replace(/-$/, 'ADS') },
    limits: { ...part.limits, powerDown: 3 * US, wake: 30 * US },
  };
}

export const MICRON: readonly Part[] = [n25q128a(), mt25qu01g()];
