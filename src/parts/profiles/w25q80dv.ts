import { statusRegisters } from '../families/bits.ts';
import { on } from '../families/commands.ts';
import {
  byteProgram,
  clocks,
  datasheet,
  type Durations,
  holdEdges,
  KIB,
  MIB,
  pulses,
  STANDARD,
} from '../families/figures.ts';
import {
  otherGenerations,
  STATUS_BITS,
  winbondCommands,
  winbondLimits,
  wpLimits,
} from '../families/winbond.ts';
import { orElse } from '../limits.ts';
import type { Part } from '../part.ts';

const sheet = datasheet('W25Q80DV datasheet, revision H');
const { ns, us, ms, mhz } = sheet;
const IF_DL = 'if it is a W25Q80DL';

const DURATIONS: Durations = {
  tWRSR: [10, 15],
  tBP: [0.015, null],
  tPP: [0.8, 3],
  tBLKE4: [45, 300],
  tBLKE32: [120, 800],
  tBLKE64: [150, 1000],
  tCHPE: [2_000, 6_000],
};
const COMMANDS = winbondCommands(
  sheet,
  0x13,
  '',
  on([0x03], { limits: pulses(ns(6)) }),
  // The datasheet lists 01h with two bytes only.
  on([0x01], { sets: { CMP: null, QE: null, SRP1: null } }),
);
// No source says what the W25Q80RV's third register holds.
const THIRD = statusRegisters(STATUS_BITS.with(2, '? ? ? ? ? ? ? ?')).slice(2);
const OTHERS = otherGenerations('the W25Q80DL and the W25Q80RV', sheet, 'older', COMMANDS, THIRD);

export const W25Q80DV: Part = {
  ...STANDARD,
  id: 'w25q80dv',
  name: 'W25Q80DV',
  maker: 'Winbond',
  jedecIds: [[0xef, 0x40, 0x14]],
  sameId: {
    ...OTHERS,
    limits: {
      ...OTHERS.limits,
      ...clocks(orElse(mhz(104), { [IF_DL]: mhz(80) })),
      fRDLF: orElse(mhz(50), { [IF_DL]: mhz(33) }),
    },
  },
  size: MIB,
  registers: statusRegisters(['SRP0 SEC TB BP2 BP1 BP0 WEL BUSY', 'SUS CMP LB3 LB2 LB1 r QE SRP1']),
  protection: { unit: 64 * KIB, allFrom: 7, gaps: [{ n: 5 }, { n: 6 }] },
  commands: COMMANDS,
  limits: {
    ...winbondLimits(sheet, 'older'),
    ...wpLimits(sheet),
    ...clocks(mhz(104)),
    ...pulses(ns(4)),
    tCSH: ns(50),
    ...holdEdges(ns(5)),
    tOH: ns(0),
    tHLQZ: ns(12),
    tHHQX: ns(7),
    tVCSL: us(10),
    tBP: byteProgram(us(30), ms(3)),
    ...sheet.longest(DURATIONS),
  },
  typical: sheet.typical(DURATIONS),
};
