import { BY_LOCK_DOWN, statusRegisters, stored } from '../families/bits.ts';
import { datasheet, KIB, MIB } from '../families/figures.ts';
import { NO_SMALL_BLOCKS_AT_6, QE_SET, STATUS_BITS, winbondJv } from '../families/winbond.ts';
import type { Part } from '../part.ts';

/** This revision gives no WP timing, and does not say what SRP does. */
export const W25Q32JV: Part = {
  id: 'w25q32jv',
  name: 'W25Q32JV',
  jedecIds: [[0xef, 0x40, 0x16]],
  ...winbondJv({
    sheet: datasheet('W25Q32JV datasheet, revision C'),
    age: 'older',
    size: 4 * MIB,
    registers: statusRegisters(STATUS_BITS, { ...QE_SET, SRP: stored() }, [BY_LOCK_DOWN]),
    protection: { unit: 64 * KIB, allFrom: 7, gaps: NO_SMALL_BLOCKS_AT_6 },
    durations: { tPP: [0.7, 3], tCHPE: [10_000, 50_000] },
  }),
};
