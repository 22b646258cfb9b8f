import { MIB } from '../families/figures.ts';
import { is25lp } from '../families/issi.ts';
import type { Part } from '../part.ts';

export const IS25LP128: Part = {
  id: 'is25lp128',
  name: 'IS25LP128',
  jedecIds: [[0x9d, 0x60, 0x18]],
  ...is25lp(16 * MIB, [30, 90]),
};
