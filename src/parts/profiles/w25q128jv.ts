import { statusRegisters } from '../families/bits.ts';
import { datasheet, KIB, MIB } from '../families/figures.ts';
import { NO_SMALL_BLOCKS_AT_6, QE_SET, STATUS_BITS, winbondJv, wpLimits } from '../families/winbond.ts';
import type { Part } from '../part.ts';

const sheet = datasheet('W25Q128JV datasheet, revision E');

/** The datasheet gives no HOLD timing and no byte program time. */
export const W25Q128JV: Part = {
  id: 'w25q128jv',
  name: 'W25Q128JV',
  jedecIds: [
    [0xef, 0x40, 0x18],
    [0xef, 0x70, 0x18],
  ],
  ...winbondJv({
    sheet,
    age: 'older',
    others: 'the W25Q128JV-DTR',
    size: 16 * MIB,
    registers: statusRegisters(STATUS_BITS, QE_SET),
    protection: { unit: 256 * KIB, allFrom: 7, gaps: NO_SMALL_BLOCKS_AT_6 },
    durations: { tPP: [0.7, 3], tCHPE: [40_000, 200_000] },
    limits: wpLimits(sheet),
  }),
};
