import { Bus } from './bus.ts';
import { Flash } from './chip/flash.ts';
import { ChipState } from './chip/state.ts';
import { Controller } from './host/controller.ts';
import { Driver } from './host/driver.ts';
import { OtherDevice } from './other-device.ts';
import { eraseSizes } from './parts/part.ts';
import type { Random } from './random.ts';
import type { Setup } from './setup.ts';
import { BANK, BLOCK } from './units.ts';

/** A setup, built and ready to run. */
export interface Rig extends Setup {
  random: Random;
  chip: ChipState;
  flash: Flash;
  bus: Bus;
  controller: Controller;
  driver: Driver;
  otherDevice?: OtherDevice;
  /** How much of the part the driver can address. */
  reach: number;
  /** The address of a block that no job has used, and that is never in the protected top of the part. */
  freshBlock(): number;
}

export function buildRig(setup: Setup, random: Random): Rig {
  const { part, start, clocking, board, other, habits } = setup;
  const chip = new ChipState(part, start, random);
  const flash = new Flash(chip, board.hold === 0);
  const bus = new Bus(flash, clocking, board, random);
  const otherDevice = other && new OtherDevice(other, bus, random);
  const controller = new Controller(part, habits, bus, otherDevice, random);
  const driver = new Driver(part, habits, bus, controller, random);
  const far = (['4-byte-mode', '4-byte-opcodes', 'top-address'] as const).some((name) =>
    habits.techniques.has(name),
  );
  const reach = far ? part.size : Math.min(part.size, BANK);
  const stride = Math.max(BLOCK, ...eraseSizes(part));
  const usable = (reach - Math.max(part.ranges?.unit ?? 0, stride)) / stride;
  let block = random.chance(far ? 0.1 : 0.4) ? 0 : random.integer(0, usable - 1);
  // Some drivers' jobs lie on both sides of what three bytes reach.
  if (reach > BANK && random.chance(0.2)) block = BANK / stride - 1;
  const freshBlock = () => (block++ % usable) * stride;
  return { ...setup, random, chip, flash, bus, controller, driver, otherDevice, reach, freshBlock };
}
