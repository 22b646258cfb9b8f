import type { Random } from '../random.ts';
import { AT25DL081, AT25SF041, AT25SF081 } from './adesto.ts';
import { CYPRESS } from './cypress.ts';
import { GD25Q32B, GIGADEVICE } from './gigadevice.ts';
import { ISSI } from './issi.ts';
import { MACRONIX, MX25L1605D } from './macronix.ts';
import { SST25_LIKE, SST26VF080A } from './microchip.ts';
import { MICRON } from './micron.ts';
import type { Part } from './part.ts';
import { W25Q128JV, W25Q80DV, WINBOND } from './winbond.ts';

/** The parts of simple hosts. The product's default is here twice, to be drawn twice as often. */
export const COMMON_PARTS = [
  AT25DL081,
  AT25DL081,
  W25Q80DV,
  W25Q128JV,
  AT25SF081,
  MX25L1605D,
  GD25Q32B,
  SST25_LIKE,
];

export const PARTS: readonly Part[] = [
  ...new Set(COMMON_PARTS),
  ...[WINBOND, MACRONIX, GIGADEVICE, MICRON, ISSI, CYPRESS, SST26VF080A, AT25SF041].flat(),
];

/** One chip of a part, with a value for each wait that the sources leave open. */
export function specimenOf(part: Part, random: Random): Part {
  const commands = Object.entries(part.commands).map(([opcode, command]) => [
    opcode,
    command.possibleWaits ? { ...command, wait: random.pick(command.possibleWaits) } : command,
  ]);
  return { ...part, commands: Object.fromEntries(commands) };
}
