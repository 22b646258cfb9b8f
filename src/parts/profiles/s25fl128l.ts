import { KIB, MIB } from '../families/figures.ts';
import { s25flL } from '../families/s25fl-l.ts';
import type { Part } from '../part.ts';

export const S25FL128L: Part = {
  id: 's25fl128l',
  name: 'S25FL128L',
  jedecIds: [[0x01, 0x60, 0x18]],
  ...s25flL({
    size: 16 * MIB,
    status: 'SRP0 SEC TBPROT BP2 BP1 BP0 WEL WIP',
    unit: 256 * KIB,
    allFrom: 7,
    chipErase: [70, 180],
  }),
};
