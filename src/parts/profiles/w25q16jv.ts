import { statusRegisters } from '../families/bits.ts';
import { datasheet, KIB, MIB } from '../families/figures.ts';
import { QE_FIXED, winbondJv, WITH_RESET_PIN, wpLimits } from '../families/winbond.ts';
import type { Part } from '../part.ts';

const sheet = datasheet('W25Q16JV datasheet, revision H');

export const W25Q16JV: Part = {
  id: 'w25q16jv',
  name: 'W25Q16JV',
  jedecIds: [
    [0xef, 0x40, 0x15],
    [0xef, 0x70, 0x15],
  ],
  ...winbondJv({
    sheet,
    age: 'newer',
    size: 2 * MIB,
    registers: statusRegisters(WITH_RESET_PIN, QE_FIXED),
    protection: { unit: 64 * KIB, allFrom: 6 },
    durations: { tPP: [0.4, 3], tCHPE: [5_000, 25_000], tRESP: [0.02, null], tRESE: [0.02, null] },
    limits: wpLimits(sheet),
  }),
  // Its datasheet asks for a mode byte of Fxh, and does not say what another does.
  continuousRule: 'unknown',
};
