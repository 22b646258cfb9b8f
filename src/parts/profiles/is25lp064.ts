import { MIB } from '../families/figures.ts';
import { is25lp } from '../families/issi.ts';
import type { Part } from '../part.ts';

export const IS25LP064: Part = {
  id: 'is25lp064',
  name: 'IS25LP064',
  jedecIds: [[0x9d, 0x60, 0x17]],
  ...is25lp(8 * MIB, [16, 45]),
};
