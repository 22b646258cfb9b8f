// What legal hosts do.
import type { Write } from './driver.ts';
import { BLANK_OFFSET } from './memory.ts';
import { BLOCK, KIB, opcodesOf, supports, US } from './parts.ts';
import type { Rig } from './rig.ts';

export function runLegalHost(rig: Rig) {
  startUp(rig);
  const { random } = rig;
  if (rig.writes) random.pick(WRITING_JOBS)(rig);
  else readSome(rig);
  if (random.chance(0.4)) anotherJob(rig);
  if (supports(rig.part, 'power-down') && random.chance(0.15)) nap(rig);
}

export function startUp(rig: Rig) {
  const { driver, habits, part, random } = rig;
  // Boot code does this to end a continuous read that it may have been reset in.
  if (random.chance(0.03)) driver.transfer(random.pick([[0xff], [0xff, 0xff]]));
  if (habits.wakes) driver.wake();
  if (supports(part, 'reset') && random.chance(0.15)) driver.reset();
  if (habits.id !== 'none') {
    // A driver for many parts asks for more of a JEDEC ID than most have.
    const length = habits.id === 0x9f ? random.pick([3, 3, 3, 3, 5, 6]) : undefined;
    for (let times = random.pick([1, 1, 1, 2]); times > 0; times--) driver.identify(habits.id, length);
  }
  if (random.chance(0.4)) driver.status();
  if (supports(part, 'status-2') && random.chance(0.15)) driver.status(0x35);
  idle(rig);
}

export function anotherJob(rig: Rig) {
  idle(rig);
  rig.random.pick(rig.writes ? [readSome, ...WRITING_JOBS] : [readSome])(rig);
}

export function readSome(rig: Rig) {
  const { driver, random } = rig;
  const length = someLength(rig);
  let address = rig.freshBlock() + random.pick([0, 0, random.integer(0, 60 * KIB)]);
  for (let reads = random.integer(1, 4); reads > 0; reads--) {
    if (rig.habits.checksReadyFirst) driver.status();
    driver.read(address, length);
    address += random.pick([length, length, 0, 256]);
  }
}

/** A block of its own for a write, with any protection lifted. */
export function writableBlock(rig: Rig) {
  const { driver, flash, part, random } = rig;
  const block = rig.freshBlock();
  if (!flash.protection.covers(block, BLOCK) && random.chance(0.92)) return block;
  const [opcode] = opcodesOf(part, 'unprotect-block');
  if (opcode !== undefined && random.chance(0.4)) driver.write({ opcode, address: block });
  else driver.writeStatus(0x00);
  if (random.chance(0.3)) driver.status();
  return block;
}

/** An erase of any size but the whole chip's. */
export function someErase({ part, random }: Rig, address: number): Write {
  const opcodes = opcodesOf(part, 'erase').filter((opcode) => part.commands[opcode].eraseBytes);
  return { opcode: random.pick([0x20, 0x20, ...opcodes]), address };
}

export function someLength({ random }: Rig) {
  return random.chance(0.03) ? 256 : Math.round(random.spread(1, 40));
}

/** Parts with no pages spend several frames on each byte, so they get little. */
function someData(rig: Rig) {
  return rig.random.bytes(rig.part.pageBytes > 1 ? someLength(rig) : rig.random.pick([1, 2, 3, 4, 8]));
}

function programAndVerify(rig: Rig, address: number, data: number[]) {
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
  const { driver, random } = rig;
  const wholeChip = random.chance(0.2);
  const block = wholeChip ? rig.freshBlock() : writableBlock(rig);
  if (wholeChip && rig.flash.protection.covers(0, rig.part.size)) driver.writeStatus(0x00);
  driver.write(wholeChip ? { opcode: random.pick([0x60, 0xc7]) } : someErase(rig, block));
  if (rig.habits.readsBack) driver.read(block, someLength(rig));
  if (random.chance(0.15)) driver.writeStatus(rig.part.protection.scheme === 'each-block' ? 0x3c : 0x1c);
}

const WRITING_JOBS = [update, update, update, append, append, wipe];

function nap(rig: Rig) {
  rig.driver.powerDown();
  if (rig.random.chance(0.5)) return;
  rig.driver.wake();
  readSome(rig);
}

function idle({ bus, random }: Rig) {
  if (random.chance(0.5)) bus.wait(random.spread(US, 20_000 * US));
}
