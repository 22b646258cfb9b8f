// A host and a chip that disagree on the mode that the chip is in.
import { readSome, someErase } from '../host/jobs.ts';
import { showBits } from '../host/register-writes.ts';
import { switchFourByte } from '../host/start-up.ts';
import { type Part, supports } from '../parts/part.ts';
import { shippedModes } from '../parts/shape.ts';
import type { Rig } from '../rig.ts';
import { protectAtStart, type Setup } from '../setup.ts';
import { BANK, MS, US } from '../units.ts';
import { framesOf, having, pollsAtOnce } from './evidence.ts';
import type { Fault } from './fault.ts';
import { readBack, someProgram } from './targets.ts';

/** The host is reset, and the flash is not. */
function restartHost({ bus, controller, part, random }: Rig) {
  bus.wait(random.spread(100 * US, 50 * MS));
  controller.modes = shippedModes(part);
}

/** The ID that it gets is not the one that it got before. */
function probeAfterRestart(rig: Rig) {
  restartHost(rig);
  const frames = framesOf(rig, () => rig.driver.identify());
  const [{ modes, meant }] = frames;
  if (rig.chip.modes().qpi && rig.random.chance(0.5)) rig.driver.identify();
  const stuck = modes.qpi || modes.continued !== undefined;
  return stuck && meant!.data.join() !== rig.part.commands[0x9f].reply!.slice(0, 3).join()
    ? frames
    : undefined;
}

function unprotected(setup: Setup) {
  protectAtStart(setup, 'nothing');
  return pollsAtOnce(setup);
}

/** The erase proves the fault, since its frame ends a byte away from the end of its address. */
function update(rig: Rig, outcome: 'incomplete' | 'too-long') {
  const block = rig.freshBlock() % BANK;
  const frames = framesOf(rig, () => rig.driver.write(someErase(rig, block)));
  if (rig.random.chance(0.5)) {
    const program = someProgram(rig, block);
    rig.driver.write(program);
    readBack(rig, program);
  }
  return having(outcome, frames);
}

const hasFourByteMode = ({ commands, registers }: Part) => commands[0xb7] || registers.top;
const STUCK_IN_4_BYTES = {
  rule: 'address-width',
  onParts: hasFourByteMode,
  techniques: ['4-byte-mode'],
} as const;

export const MODE_FAULTS: readonly Fault[] = [
  {
    name: 'command-while-asleep',
    rule: 'powered-down',
    arrange: ({ part }) => supports(part, 'power-down') && !part.wakesOnSelect,
    commit(rig) {
      const { driver, random } = rig;
      const frames = framesOf(rig, () => {
        driver.powerDown();
        random.pick([() => driver.readRegister(), () => driver.identify(), () => readSome(rig)])();
      });
      if (random.chance(0.5)) readSome(rig);
      return having('asleep', frames);
    },
  },
  {
    ...STUCK_IN_4_BYTES,
    name: 'three-byte-erase-in-4-byte-mode',
    writes: true,
    arrange: unprotected,
    commit(rig) {
      if (rig.random.chance(0.6)) readSome(rig);
      restartHost(rig);
      return update(rig, 'incomplete');
    },
  },
  {
    ...STUCK_IN_4_BYTES,
    name: 'boot-read-in-4-byte-mode',
    entersModesItself: true,
    // A read of one byte less is legal too, so only the very frame of the first boot proves it.
    arrange: ({ habits }) => habits.filler === 0x00 && habits.readOpcode !== 0x3b,
    commit(rig) {
      const length = rig.random.pick([8, 16, 32]);
      rig.driver.read(0, length);
      switchFourByte(rig, true);
      rig.driver.read(0, length);
      if (rig.random.chance(0.5)) readSome(rig);
      restartHost(rig);
      return framesOf(rig, () => rig.driver.read(0, length));
    },
  },
  {
    name: 'four-bytes-without-the-mode',
    rule: 'address-width',
    writes: true,
    onParts: ({ size, allowsExtraBytes }) => size >= BANK && !allowsExtraBytes,
    arrange: unprotected,
    commit(rig) {
      const { controller, part, random } = rig;
      // A part that has the mode must be shown to be out of it.
      if (supports(part, 'leave-4-byte') && random.chance(0.4)) switchFourByte(rig, false);
      else if (hasFourByteMode(part)) showBits(rig, 'ADS');
      controller.modes.fourByte = true;
      return update(rig, 'too-long');
    },
  },
  {
    name: 'restart-in-continuous-read',
    rule: 'stuck-mode',
    onParts: ({ continuous }) => continuous && !continuous.unstated,
    techniques: ['continuous-read'],
    commit(rig) {
      readSome(rig);
      return probeAfterRestart(rig);
    },
  },
  {
    name: 'restart-in-qpi',
    rule: 'stuck-mode',
    onParts: ({ qpi }) => qpi,
    techniques: ['qpi'],
    commit(rig) {
      readSome(rig);
      return probeAfterRestart(rig);
    },
  },
];
