import { KIB, MIB } from '../families/figures.ts';
import { s25flL } from '../families/s25fl-l.ts';
import type { Part } from '../part.ts';

export const S25FL256L: Part = {
  id: 's25fl256l',
  name: 'S25FL256L',
  jedecIds: [[0x01, 0x60, 0x19]],
  ...s25flL({
    size: 32 * MIB,
    status: 'SRP0 TBPROT BP3 BP2 BP1 BP0 WEL WIP',
    unit: 64 * KIB,
    allFrom: 10,
    chipErase: [140, 360],
  }),
};
