import { Bus } from './bus.ts';
import { Driver } from './driver.ts';
import { Flash } from './flash.ts';
import { OtherDevice } from './other-device.ts';
import { BLOCK } from './parts.ts';
import type { Random } from './random.ts';
import type { Setup } from './setup.ts';

/** A setup, built and ready to run. */
export interface Rig extends Setup {
  random: Random;
  flash: Flash;
  bus: Bus;
  driver: Driver;
  otherDevice?: OtherDevice;
  /** The address of a block that no job has used, and that is never in the protected top of the part. */
  freshBlock(): number;
}

export function buildRig(setup: Setup, random: Random): Rig {
  const { part, start, clocking, board, other, habits } = setup;
  const flash = new Flash(part, start, random);
  const bus = new Bus(flash, clocking, board, random);
  const otherDevice = other && new OtherDevice(other, bus, random);
  const driver = new Driver(part, habits, bus, otherDevice, random);
  const usable = part.size / BLOCK - 4;
  let block = random.chance(0.4) ? 0 : random.integer(0, usable - 1);
  return { ...setup, random, flash, bus, driver, otherDevice, freshBlock: () => (block++ % usable) * BLOCK };
}
