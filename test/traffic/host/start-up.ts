// What a driver does before its first job, and before it hands the chip on.
import { sent } from '../beats.ts';
import { bitsOf, hasBit, opcodesOf, supports } from '../parts/part.ts';
import { shippedModes } from '../parts/shape.ts';
import type { Rig } from '../rig.ts';
import { US } from '../units.ts';
import { setBits, showBits } from './register-writes.ts';

export function startUp(rig: Rig) {
  const { controller, driver, habits, part, random } = rig;
  if (habits.techniques.has('reset-in-both-widths')) resetInBothWidths(rig);
  // Boot code does this to end a continuous read that it may have been reset in. It would wake some parts.
  if (random.chance(0.03) && !part.wakesOnSelect) controller.transfer(random.pick([[0xff], [0xff, 0xff]]));
  if (habits.wakes) driver.wake();
  if (supports(part, 'reset') && random.chance(0.15)) driver.reset();
  identify(rig);
  if (habits.techniques.has('sfdp')) readSfdp(rig);
  if (random.chance(0.4)) driver.readRegister();
  if (random.chance(0.15)) driver.readRegister(random.pick(Object.keys(part.registers)));
  if (habits.techniques.has('flag-status') && random.chance(0.5)) driver.order('clear-errors');
  idle(rig);
}

export function identify({ driver, habits, part, random }: Rig) {
  if (habits.id === 'none') return;
  // A driver for many parts asks for more of a JEDEC ID than most have, and Spansion's tells its sectors so.
  const length =
    habits.id !== 0x9f ? undefined : part.maker === 'Spansion' ? 6 : random.pick([3, 3, 3, 3, 5, 6]);
  for (let times = random.pick([1, 1, 1, 2]); times > 0; times--) driver.identify(habits.id, length);
}

export function enterModes(rig: Rig) {
  const { habits, part, random } = rig;
  const { techniques, readOpcode } = habits;
  const qpi = techniques.has('qpi');
  const needsQe = qpi ? part.qpi!.needsQe || random.chance(0.5) : part.commands[readOpcode].dataLanes === 4;
  if (needsQe && hasBit(part, 'QE')) enableQuad(rig);
  const waitFirst = part.commands[0xc0]?.only !== 'qpi' && random.chance(0.5);
  if (techniques.has('set-wait') && waitFirst) setWait(rig);
  if (qpi) switchQpi(rig, true);
  if (techniques.has('set-wait') && !waitFirst) setWait(rig);
  if (techniques.has('4-byte-mode')) switchFourByte(rig, true);
}

/** As Linux does before a reboot, so that the boot ROM finds the chip as it expects it. */
export function leaveModes(rig: Rig) {
  const { controller, driver, habits, part, random } = rig;
  controller.leaveContinuousRead();
  if (habits.techniques.has('reset-in-both-widths')) return resetInBothWidths(rig);
  if (habits.techniques.has('top-address')) driver.reach(0);
  if (supports(part, 'reset') && random.chance(0.3)) {
    driver.reset();
    controller.modes = shippedModes(part);
  }
  if (controller.modes.fourByte && (supports(part, 'leave-4-byte') || part.registers.top))
    switchFourByte(rig, false);
  if (controller.modes.qpi) switchQpi(rig, false);
}

export function idle({ bus, random }: Rig) {
  if (random.chance(0.5)) bus.wait(random.spread(US, 20_000 * US));
}

export function switchFourByte(rig: Rig, fourByte: boolean) {
  const { driver, habits, part, random } = rig;
  const [opcode] = opcodesOf(part, fourByte ? 'enter-4-byte' : 'leave-4-byte');
  if (opcode === undefined) return setBits(rig, { ADS: Number(fourByte) }, { modes: { fourByte } });
  driver.write({ opcode }, { fourByte });
  if (habits.checksRegisters && random.chance(0.4)) showBits(rig, 'ADS');
}

/** Where QE is set already, a driver sees that, trusts in it, or writes it all the same. */
function enableQuad(rig: Rig) {
  const { chip, habits, random } = rig;
  if (!chip.registers.isSet('QE') || random.chance(0.25)) return setBits(rig, { QE: 1 });
  if (habits.checksRegisters) showBits(rig, 'QE');
}

function switchQpi(rig: Rig, qpi: boolean) {
  const { controller, driver, part, random } = rig;
  if (supports(part, 'enter-qpi')) {
    driver.order(qpi ? 'enter-qpi' : 'leave-qpi');
    controller.modes.qpi = qpi;
    driver.sleep(part.qpi!.settles ?? 0);
  } else setBits(rig, { QPI: Number(qpi) }, { modes: { qpi } });
  if (random.chance(0.3)) driver.identify();
}

function setWait(rig: Rig) {
  const waitSetting = Number(rig.random.pick(Object.keys(rig.part.waits!.clocks)));
  setBits(rig, bitsOf('W', waitSetting), { volatile: true, modes: { waitSetting } });
}

/** One of the two pairs means nothing to the chip, and the host cannot know which. */
function resetInBothWidths({ controller, driver, part }: Rig) {
  for (const lanes of [4, 1] as const) {
    for (const opcode of [0x66, 0x99]) controller.frame(sent([opcode], lanes));
    driver.sleep(part.limits.reset!);
  }
  controller.modes = shippedModes(part);
}

/** The header, then each table's header, and the tables that a driver has a use for. */
function readSfdp({ controller, part, random }: Rig) {
  const [opcode] = opcodesOf(part, 'sfdp');
  const space = part.commands[opcode].reply!;
  const read = (address: number, length: number) => controller.send({ opcode, address, length });
  const headers = Array.from({ length: space[6] + 1 }, (_, index) => 8 + 8 * index);
  const together = random.chance(0.6);
  read(0, together ? 16 : 8);
  for (const at of headers.slice(together ? 1 : 0)) read(at, 8);
  const mostWords = random.pick([9, 16, 20]);
  for (const at of headers)
    if (space[at] === 0x00 || space[at] === 0x84) read(space[at + 4], 4 * Math.min(mostWords, space[at + 3]));
}
