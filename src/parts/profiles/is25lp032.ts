import { MIB } from '../families/figures.ts';
import { is25lp } from '../families/issi.ts';
import type { Part } from '../part.ts';

export const IS25LP032: Part = {
  id: 'is25lp032',
  name: 'IS25LP032',
  jedecIds: [[0x9d, 0x60, 0x16]],
  ...is25lp(4 * MIB, [8, 23]),
};
