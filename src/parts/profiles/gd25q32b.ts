import { clockOf, commandsOf, legacyIds, on } from '../families/commands.ts';
import { datasheet, type Durations, KIB, MIB, pulses, STANDARD, suspends } from '../families/figures.ts';
import { EVERY_GD25Q, gigadeviceLimits, gigadeviceRegisters } from '../families/gigadevice.ts';
import { orElse } from '../limits.ts';
import type { Part } from '../part.ts';

const sheet = datasheet('GD25Q32B datasheet, revision 1.2');
const { ns, us, mhz } = sheet;
const DURATIONS: Durations = {
  tWRSR: [2, 15],
  tPP: [0.7, 2.4],
  tBLKE4: [100, 300],
  tBLKE32: [200, 1000],
  tBLKE64: [400, 1200],
  tCHPE: [20_000, 40_000],
};

/** The datasheet gives a clock limit for reads alone. */
export const GD25Q32B: Part = {
  ...STANDARD,
  id: 'gd25q32b',
  name: 'GD25Q32B',
  maker: 'GigaDevice',
  jedecIds: [[0xc8, 0x40, 0x16]],
  // The further commands are those of the GD25Q128C.
  sameId: {
    names: 'later GD25Q32 chips',
    limits: {},
    commands: commandsOf('volatile-write-enable write-status-2 reset-enable reset read-sfdp').concat(
      commandsOf('write-status', on([0x01], { sets: { CMP: null, QE: null, SRP1: null } })),
    ),
  },
  size: 4 * MIB,
  registers: gigadeviceRegisters('SUS CMP r r r LB QE SRP1'),
  protection: { unit: 64 * KIB, allFrom: 7, sealsForGood: true },
  continuousRule: 'ax',
  hasMoreCommands: true,
  commands: commandsOf(
    `${EVERY_GD25Q} high-performance`,
    legacyIds(0xc8, 0x15),
    on([0x01], { sets: { CMP: 0, QE: 0, SRP1: 0 } }),
    clockOf([0xbb, 0xeb], orElse(mhz(80), { 'after A3h': mhz(120) })),
  ),
  limits: {
    ...gigadeviceLimits(sheet),
    fCLK: mhz(120),
    fRDDO: mhz(120),
    ...pulses(ns(4)),
    tV: ns(7),
    tOH: ns(0),
    tEDPD: us(0.1),
    tRDPD: us(0.1),
    ...sheet.longest(DURATIONS),
    ...suspends(us(2)),
  },
  typical: sheet.typical(DURATIONS),
};
