import { MS, NS, SECOND, US } from '../signal/time.ts';
import { limitsFrom, orElse } from './limits.ts';
import type { Part } from './part.ts';
import { BASIC_STATUS } from './registers.ts';
import { byOpcode } from './series-25.ts';
import { winbondCommands, winbondLimits } from './winbond.ts';

const DATASHEET = { source: 'datasheet', reference: 'W25Q80DV datasheet, revision H' } as const;
const { time, megahertz } = limitsFrom(DATASHEET);
const CLOCK = megahertz(104);
const IF_DL = 'if it is a W25Q80DL';
const EITHER_CLOCK = orElse(CLOCK, { [IF_DL]: megahertz(80) });

export const W25Q80DV: Part = {
  id: 'w25q80dv',
  name: 'W25Q80DV',
  jedecIds: [[0xef, 0x40, 0x14]],
  sameId: {
    names: 'the W25Q80DL',
    limits: {
      fMAX: EITHER_CLOCK,
      fCLK: EITHER_CLOCK,
      fRDDO: EITHER_CLOCK,
      fRDLF: orElse(megahertz(50), { [IF_DL]: megahertz(33) }),
    },
  },
  supply: { min: 2.7, max: 3.6 },
  size: 2 ** 20,
  pageSize: 256,
  sectorSize: 2 ** 16,
  series: 'standard',
  registers: [BASIC_STATUS],
  rapidS: false,
  listsAllCommands: true,
  commands: winbondCommands(
    DATASHEET,
    0x13,
    [],
    byOpcode({ 0x03: { limits: { tCLKH: time(6 * NS), tCLKL: time(6 * NS) } } }),
  ),
  limits: {
    ...winbondLimits(DATASHEET),
    fMAX: CLOCK,
    fCLK: CLOCK,
    fRDDO: CLOCK,
    tCLKH: time(4 * NS),
    tCLKL: time(4 * NS),
    tCSH: time(50 * NS),
    tHLS: time(5 * NS),
    tHLH: time(5 * NS),
    tHHS: time(5 * NS),
    tHHH: time(5 * NS),
    tOH: time(0),
    tHLQZ: time(12 * NS),
    tHHQX: time(7 * NS),
    tVCSL: time(10 * US),
    tBP: orElse(time(30 * US), { 'if one byte counts as a page program': time(3 * MS) }),
    tBLKE4: time(300 * MS),
    tBLKE32: time(800 * MS),
    tBLKE64: time(1000 * MS),
    tCHPE: time(6 * SECOND),
  },
  typical: {
    tBP: time(15 * US),
    tPP: time(0.8 * MS),
    tBLKE4: time(45 * MS),
    tBLKE32: time(120 * MS),
    tBLKE64: time(150 * MS),
    tCHPE: time(2 * SECOND),
    tWRSR: time(10 * MS),
  },
};
