// What legal hosts do with the memory.
import { BLANK_OFFSET } from '../chip/memory.ts';
import { eraseSizes, opcodesWhere } from '../parts/part.ts';
import type { Rig } from '../rig.ts';
import { KIB } from '../units.ts';
import type { Request } from './controller.ts';
import { liftAll, protectAll, writableBlock } from './protecting.ts';
import { idle } from './start-up.ts';

export function anotherJob(rig: Rig) {
  idle(rig);
  rig.random.pick(rig.writes ? [readSome, ...WRITING_JOBS] : [readSome])(rig);
}

export function readSome(rig: Rig) {
  const { driver, habits, random } = rig;
  const continuous = habits.techniques.has('continuous-read');
  const length = someLength(rig);
  let address = rig.freshBlock() + random.pick([0, 0, random.integer(0, 60 * KIB)]);
  for (let reads = random.integer(1, 4) + (continuous ? 2 : 0); reads > 0; reads--) {
    if (habits.checksReadyFirst && !continuous) driver.readRegister();
    driver.read(address, length, reads > 1 || random.chance(0.6));
    address += random.pick([length, length, 0, 256]);
  }
}

/** An erase of any size but the whole chip's, and mostly of the smallest. */
export function someErase(
  { part, habits, random }: Rig,
  address: number,
  smallest = random.chance(0.4),
): Request {
  const size = smallest ? Math.min(...eraseSizes(part)) : undefined;
  const width = part.commands[habits.readOpcode].address;
  const opcodes = opcodesWhere(
    part,
    ({ eraseBytes, address }) => eraseBytes && address === width && eraseBytes === (size ?? eraseBytes),
  );
  return { opcode: random.pick(opcodes), address };
}

export function someLength({ random }: Rig) {
  return random.chance(0.03) ? 256 : Math.round(random.spread(1, 40));
}

/** Parts with no pages spend several frames on each byte, so they get little. */
export function someData(rig: Rig) {
  return rig.random.bytes(rig.part.pageBytes > 1 ? someLength(rig) : rig.random.pick([1, 2, 3, 4, 8]));
}

export function programAndVerify(rig: Rig, address: number, data: number[]) {
  rig.driver.program(address, data);
  if (rig.habits.readsBack) rig.driver.read(address, data.length);
}

function update(rig: Rig) {
  const { driver, random } = rig;
  const block = writableBlock(rig);
  const address = block + random.pick([0, 0, 0x100, 0xf8, random.integer(0, 3 * KIB)]);
  const data = someData(rig);
  if (random.chance(0.3)) driver.read(address, data.length);
  driver.write(someErase(rig, random.chance(0.8) ? block : address));
  if (random.chance(0.2)) driver.read(address, data.length);
  programAndVerify(rig, address, data);
}

/** A log needs no erase, and may mark an entry by clearing more of its bits. */
function append(rig: Rig) {
  const { driver, random } = rig;
  const address = writableBlock(rig) + BLANK_OFFSET + random.integer(0, 4 * KIB);
  const data = someData(rig);
  if (random.chance(0.4)) driver.read(address, data.length);
  programAndVerify(rig, address, data);
  if (random.chance(0.2)) programAndVerify(rig, address, [data[0] & random.integer(0, 255)]);
}

function wipe(rig: Rig) {
  const { chip, driver, part, random } = rig;
  const chipErases = opcodesWhere(part, ({ kind, eraseBytes }) => kind === 'erase' && !eraseBytes);
  const wholeChip = chipErases.length > 0 && random.chance(0.2);
  const block = wholeChip ? rig.freshBlock() : writableBlock(rig);
  if (wholeChip && chip.protection.covers(0, part.size)) liftAll(rig);
  driver.write(wholeChip ? { opcode: random.pick(chipErases) } : someErase(rig, block));
  if (rig.habits.readsBack) driver.read(block, someLength(rig));
  if (random.chance(0.15)) protectAll(rig);
}

export const WRITING_JOBS = [update, update, update, append, append, wipe];
