import { MIB, US } from '../units.ts';
import * as rows from './commands.ts';
import type { Part } from './part.ts';
import { SFDP } from './sfdp.ts';
import { withQpi } from './winbond.ts';

function gigadevice(name: string, id: number[], mib: number, times: rows.Times): Part {
  return {
    name,
    maker: 'GigaDevice',
    hasProfile: true,
    size: mib * MIB,
    pageBytes: 256,
    commands: {
      ...rows.basics(id, times),
      ...rows.olderIds(0xc8, id[2] - 1),
      ...rows.WIDE_READS,
      ...rows.SUSPEND_75,
      0x01: rows.writes(times, 'status', 'status2'),
      0x32: rows.program(times, 1, 4),
      0x35: rows.reads('status2'),
    },
    registers: { status: 'SRP SEC TB BP2 BP1 BP0 WEL BUSY', status2: 'SUS CMP - - - LB QE SRL' },
    shortWriteClears: true,
    byteProgram: { typical: 30 * US },
    ranges: { unit: (mib * MIB) / 64, all: 7 },
    continuous: { ...rows.HIGH_HALF_IS_A, alsoDual: true },
    limits: {
      slowReadMHz: 80,
      clockMHz: 80,
      wideMHz: 80,
      clockPhase: 4.5,
      csHigh: 20,
      outputValid: 7,
      powerDown: 100,
      wake: 100,
      suspend: 2 * US,
    },
  };
}

export const GD25Q32B = gigadevice('GD25Q32B', [0xc8, 0x40, 0x16], 4, {
  status: [2, 15],
  page: [0.7, 2.4],
  4: [100, 300],
  32: [200, 1000],
  64: [400, 1200],
  chip: [20e3, 40e3],
});

const LATER_LIMITS = {
  ...GD25Q32B.limits,
  outputValid: 6.5,
  powerDown: 20 * US,
  wake: 30 * US,
  reset: 60 * US,
  suspend: 20 * US,
};

function gd25q128c(): Part {
  const times = {
    status: [5, 30],
    page: [0.6, 2.4],
    4: [50, 400],
    32: [200, 1000],
    64: [300, 1200],
    chip: [60e3, 120e3],
  } as const;
  const part = gigadevice('GD25Q128C', [0xc8, 0x40, 0x18], 16, times);
  const commands = {
    ...rows.RESET,
    ...rows.VOLATILE_ENABLE,
    ...rows.lockCommands(false),
    0x01: rows.writes(times, 'status'),
    0x31: rows.writes(times, 'status2'),
    0x11: rows.writes(times, 'status3'),
    0x15: rows.reads('status3'),
  };
  return rows.adding(part, commands, {
    registers: {
      ...part.registers,
      status2: 'ESUS CMP LB3 LB2 LB1 PSUS QE SRL',
      status3: '- DRV1 DRV0 - - WPS - -',
    },
    shipped: { DRV1: 1 },
    shortWriteClears: false,
    byteProgram: { typical: 30 * US, max: 50 * US, furtherMax: 12 * US },
    locks: { setAtPowerUp: true, lockedReadsAs: 1, openReadsAs: 0 },
    continuous: rows.BITS_5_4_ARE_10,
    limits: LATER_LIMITS,
  });
}

function gd25lq255e(): Part {
  const part = gigadevice('GD25LQ255E', [0xc8, 0x60, 0x19], 32, {
    status: [5, 30],
    page: [0.32, 1.92],
    4: [30, 300],
    32: [128, 1280],
    64: [160, 1600],
    chip: [76e3, 456e3],
  });
  const commands = { ...part.commands, ...rows.RESET, ...rows.FOUR_BYTE_MODE, ...SFDP.GD25LQ255E };
  return {
    ...part,
    hasProfile: false,
    commands: rows.withFourByteOpcodes(commands, { 0x34: 0x32, 0x5c: 0x52 }),
    limits: LATER_LIMITS,
  };
}

export const GIGADEVICE: readonly Part[] = [withQpi(gd25q128c(), 60, [4, 6, 8, 8]), gd25lq255e()];
