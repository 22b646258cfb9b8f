// A legal host from start to end, and the jobs that its techniques bring.
import { protectedRange } from '../chip/protection.ts';
import { eraseSizes, fullProtection, hasBit, opcodesOf, opcodesWhere, supports } from '../parts/part.ts';
import { shippedModes } from '../parts/shape.ts';
import type { Rig } from '../rig.ts';
import { BANK, BLOCK, MS, SECTOR } from '../units.ts';
import {
  anotherJob,
  programAndVerify,
  readSome,
  someData,
  someErase,
  someLength,
  WRITING_JOBS,
} from './jobs.ts';
import { liftAll, lockRequest, someRange, writableBlock } from './protecting.ts';
import { setBits, showBits } from './register-writes.ts';
import { enterModes, identify, leaveModes, startUp } from './start-up.ts';

/** Gives the number of frames that came before the analyzer was started. */
export function runLegalHost(rig: Rig) {
  const { bus, driver, habits, random } = rig;
  const { techniques } = habits;
  startUp(rig);
  enterModes(rig);
  const late = techniques.has('late-start');
  if (late && techniques.has('continuous-read')) driver.read(rig.freshBlock(), 4, true);
  const unrecorded = late ? bus.frames.length : 0;
  if (late && !techniques.has('continuous-read') && random.chance(0.5)) takeOver(rig);
  if (late || techniques.has('continuous-read') || !rig.writes) readSome(rig);
  if (techniques.has('suspend')) readDuringWrite(rig);
  else if (techniques.has('block-protection')) writeBesideRange(rig);
  else if (techniques.has('locks')) writeBetweenLocks(rig);
  else {
    if (rig.writes) random.pick(WRITING_JOBS)(rig);
    if (random.chance(0.4)) anotherJob(rig);
  }
  if (techniques.size > 0 && random.chance(0.3)) restart(rig);
  else if (supports(rig.part, 'power-down') && random.chance(0.15)) nap(rig);
  return unrecorded;
}

/** A second boot stage, which knows what modes the first has left. */
function takeOver(rig: Rig) {
  rig.driver.identify();
  if (rig.habits.checksRegisters) showBits(rig, 'QE', 'ADS');
}

function readDuringWrite(rig: Rig) {
  const { controller, driver, habits, part, random } = rig;
  const block = writableBlock(rig);
  const kind = random.chance(0.75) ? 'erase' : 'program';
  const write =
    kind === 'erase'
      ? someErase(rig, block)
      : { opcode: habits.programOpcode, address: block + BLOCK - 256, data: random.bytes(96) };
  const opcodesTo = (action: string) =>
    opcodesWhere(part, (command) => command.kind === action && (command.serves ?? kind) === kind);
  // Of two pairs of opcodes, a driver keeps to one: 75h with 7Ah, or B0h with 30h.
  const suspend = random.pick(opcodesTo('suspend'));
  const resume = suspend === 0xb0 ? 0x30 : opcodesTo('resume').at(-1)!;
  driver.writeEnable();
  controller.send(write);
  if (random.chance(0.6)) driver.isBusy();
  for (let times = kind === 'erase' ? random.pick([1, 1, 2]) : 1; times > 0; times--) {
    // No maker wants more than this between a resume and the next suspend.
    if (kind === 'erase') driver.sleep(random.spread(MS, 4 * MS));
    controller.send({ opcode: suspend });
    if (habits.waiting === 'maximum-time' || random.chance(0.4)) driver.sleep(part.limits.suspend!);
    else while (driver.isBusy()) driver.sleep(part.limits.suspend! / 3);
    if (habits.checksRegisters) showBits(rig, 'SUS', 'ESUS');
    driver.read(rig.freshBlock(), someLength(rig));
    controller.send({ opcode: resume });
  }
  driver.awaitEnd(write);
  if (habits.readsBack) driver.read(write.address!, 16);
}

/** In the sector that touches the protected range, so that a range which is too long shows. */
function writeBesideRange(rig: Rig) {
  const { board, part, random } = rig;
  const sector = Math.min(...eraseSizes(part));
  for (;;) {
    const bits = someRange(rig);
    const { start, end } = protectedRange(part, bits);
    const address = start === 0 ? end : start - sector;
    if (end === start || address + sector > rig.reach) continue;
    // SRP guards nothing while WP is high.
    setBits(rig, { ...bits, SRP: Number(board.wp === 1 && random.chance(0.2)) });
    if (random.chance(0.3)) showBits(rig, 'CMP', 'TB', 'WPS');
    return rewrite(rig, address, start === 0 ? 0 : sector);
  }
}

function writeBetweenLocks(rig: Rig) {
  const { chip, controller, driver, habits, part, random } = rig;
  // Lock commands have no twins with four address bytes.
  const reach = habits.techniques.has('4-byte-opcodes') ? BANK : part.size;
  const address = (rig.freshBlock() % reach) + SECTOR * random.integer(0, 14);
  if (supports(part, 'open-sector')) setBits(rig, fullProtection(part));
  else if (hasBit(part, 'WPS')) setBits(rig, { WPS: 1 });
  else if (chip.protection.rangeCovers(address, SECTOR)) liftAll(rig);
  const neighbour = address ^ chip.protection.unitAt(address);
  if (supports(part, 'open-sector') || (hasBit(part, 'WPS') && random.chance(0.6)))
    driver.write(lockRequest(rig, false, address));
  else {
    if (hasBit(part, 'WPS')) driver.write(lockRequest(rig, false));
    driver.write(lockRequest(rig, true, neighbour));
  }
  const [opcode] = opcodesOf(part, 'read-lock');
  driver.reach(address);
  if (opcode !== undefined && habits.checksRegisters && !controller.modes.qpi)
    controller.send({ opcode, address, length: 1 });
  rewrite(rig, address, 0);
  if (random.chance(0.5)) driver.write(lockRequest(rig, true, address));
}

/** Erases the smallest sector there, and programs data that starts at its start or ends at `end`. */
function rewrite(rig: Rig, sector: number, end: number) {
  const data = someData(rig);
  rig.driver.write(someErase(rig, sector, true));
  programAndVerify(rig, sector + Math.max(0, end - data.length), data);
}

function restart(rig: Rig) {
  leaveModes(rig);
  identify(rig);
  // A boot ROM knows of neither four address bytes nor another wait.
  const { fourByte, waitSetting } = rig.controller.modes;
  if (!fourByte && waitSetting === shippedModes(rig.part).waitSetting)
    rig.controller.send({ opcode: 0x0b, address: 0, length: 8 });
}

function nap(rig: Rig) {
  rig.driver.powerDown();
  if (rig.random.chance(0.5)) return;
  rig.driver.wake();
  readSome(rig);
}
