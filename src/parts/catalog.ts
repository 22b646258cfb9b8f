import { InputError } from '../signal/input-error.ts';
import { AT25DL081 } from './at25dl081.ts';
import { AT25SF081 } from './profiles/at25sf081.ts';
import { GENERIC } from './generic.ts';
import { type Command, hasJedecId, type Part } from './part.ts';
import { W25Q128JV } from './profiles/w25q128jv.ts';
import { W25Q16JV } from './profiles/w25q16jv.ts';
import { W25Q256JV } from './profiles/w25q256jv.ts';
import { W25Q32JV } from './profiles/w25q32jv.ts';
import { W25Q64JV } from './profiles/w25q64jv.ts';
import { W25Q80DV } from './profiles/w25q80dv.ts';

export const PARTS: readonly Part[] = [
  AT25DL081,
  AT25SF081,
  W25Q80DV,
  W25Q16JV,
  W25Q32JV,
  W25Q64JV,
  W25Q128JV,
  W25Q256JV,
  GENERIC,
];
export const DEFAULT_PART = AT25DL081;

export function partById(id: string): Part {
  const part = PARTS.find((candidate) => candidate.id === id.toLowerCase());
  if (part) return part;
  throw new InputError(`There is no part "${id}". The parts are ${PARTS.map(({ id }) => id).join(', ')}.`);
}

/** The profile for the first three bytes of a reply to 9Fh; the generic one when none has that ID. */
export function partByJedecId(reply: readonly number[]): Part {
  return PARTS.find((part) => hasJedecId(part, reply)) ?? GENERIC;
}

/** The profile for a reply to 90h at address 0. */
export function partByLegacyId(maker: number, device: number): Part | undefined {
  const replies = ({ opcode, reply }: Command): boolean =>
    opcode === 0x90 && reply?.[0] === maker && reply[1] === device;
  return PARTS.find(({ commands }) => commands.some(replies));
}
