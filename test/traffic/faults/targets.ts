// The writes that faults are made of.
import { BLANK_OFFSET } from '../chip/memory.ts';
import type { Request } from '../host/controller.ts';
import { someErase } from '../host/jobs.ts';
import type { Rig } from '../rig.ts';

/** A program of blank memory, with no byte that would leave it blank. */
export function someProgram({ part, habits, random }: Rig, block: number) {
  const length = Math.min(part.pageBytes, random.integer(2, 24));
  const address = block + BLANK_OFFSET + 256 * random.integer(0, 15) + random.pick([0, 0, 0x40, 0xa3]);
  return { opcode: habits.programOpcode, address, data: random.bytes(length).map((byte) => byte % 0xff) };
}

/** A write that would change what its address reads as. */
export const someWrite = (rig: Rig, block: number): Request =>
  rig.random.chance(0.65) ? someProgram(rig, block) : someErase(rig, block);

/** The same, within one sector. */
export const writeInSector = (rig: Rig, sector: number): Request =>
  sector & BLANK_OFFSET ? someProgram(rig, sector - BLANK_OFFSET) : someErase(rig, sector, true);

export const readBack = ({ driver }: Rig, { address, data }: Request) =>
  driver.read(address!, data?.length ?? 16);

export function finish(rig: Rig, write: Request) {
  rig.driver.awaitEnd(write);
  if (rig.habits.readsBack) readBack(rig, write);
}
