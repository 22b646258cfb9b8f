import { AT25DL081 } from '../at25dl081.ts';
import type { Part } from '../part.ts';
import { AT25SF081 } from './at25sf081.ts';
import { GD25Q128C } from './gd25q128c.ts';
import { GD25Q32B } from './gd25q32b.ts';
import { IS25LP032 } from './is25lp032.ts';
import { IS25LP064 } from './is25lp064.ts';
import { IS25LP128 } from './is25lp128.ts';
import { MX25L25635F } from './mx25l25635f.ts';
import { MX25R1635F } from './mx25r1635f.ts';
import { N25Q128A } from './n25q128a.ts';
import { S25FL128L } from './s25fl128l.ts';
import { S25FL128S } from './s25fl128s.ts';
import { S25FL256L } from './s25fl256l.ts';
import { SST26VF080A } from './sst26vf080a.ts';
import { W25Q128JV } from './w25q128jv.ts';
import { W25Q16JV } from './w25q16jv.ts';
import { W25Q256JV } from './w25q256jv.ts';
import { W25Q32JV } from './w25q32jv.ts';
import { W25Q64JV } from './w25q64jv.ts';
import { W25Q80DV } from './w25q80dv.ts';

export const PROFILES: readonly Part[] = [
  AT25DL081,
  AT25SF081,
  W25Q80DV,
  W25Q16JV,
  W25Q32JV,
  W25Q64JV,
  W25Q128JV,
  W25Q256JV,
  MX25L25635F,
  MX25R1635F,
  GD25Q32B,
  GD25Q128C,
  N25Q128A,
  IS25LP032,
  IS25LP064,
  IS25LP128,
  S25FL128L,
  S25FL256L,
  S25FL128S,
  SST26VF080A,
];
