// Faults that a register's bit decides.
import { readSome } from '../host/jobs.ts';
import { setBits, showBits } from '../host/register-writes.ts';
import { type Bits, bitsOf, fullProtection, hasBit, type Part, supports } from '../parts/part.ts';
import type { Rig } from '../rig.ts';
import { protectAtStart, type Setup } from '../setup.ts';
import { framesOf, having, showsBusy } from './evidence.ts';
import { type Fault, probeAllPins } from './fault.ts';
import { readBack, someProgram } from './targets.ts';

function startWith({ start }: Setup, bits: Bits) {
  start.bits = { ...start.bits, ...bits };
}

const canClearQe = (part: Part) => hasBit(part, 'QE') && !part.fixed?.includes('QE');

/** A register shows it clear, the host writes it so, or on the GD25Q32B a short write clears it by the way. */
function leaveQeClear(rig: Rig) {
  const { chip, driver, part, random } = rig;
  if (part.name === 'GD25Q32B' && random.chance(0.6)) {
    setBits(rig, { QE: 1 });
    driver.write({ opcode: 0x01, data: [0x00] });
  } else if (chip.registers.isSet('QE') || random.chance(0.2)) setBits(rig, { QE: 0 });
  else showBits(rig, 'QE');
}

const QE_CLEAR = {
  rule: 'quad-disabled',
  onParts: canClearQe,
  techniques: ['quad'],
  entersModesItself: true,
} as const;

/** The status is read back, and still has its old BP bits. */
function tryToUnprotect(rig: Rig) {
  const frames = framesOf(rig, () => {
    setBits(rig, bitsOf('BP', 0));
    rig.driver.readRegister();
  });
  return having('registers-locked', frames);
}

export const REGISTER_FAULTS: readonly Fault[] = [
  {
    ...QE_CLEAR,
    name: 'quad-read-with-qe-clear',
    commit(rig) {
      leaveQeClear(rig);
      return having(
        'quad-disabled',
        framesOf(rig, () => readSome(rig)),
      );
    },
  },
  {
    ...QE_CLEAR,
    name: 'quad-program-with-qe-clear',
    writes: true,
    arrange(setup, random) {
      const { part, habits } = setup;
      protectAtStart(setup, 'nothing');
      if (random.chance(0.6)) habits.readOpcode = 0x0b;
      return part.commands[habits.programOpcode].dataLanes === 4;
    },
    commit(rig) {
      leaveQeClear(rig);
      const write = someProgram(rig, rig.freshBlock());
      const frames = framesOf(rig, () => rig.driver.write(write));
      if (rig.habits.readsBack) readBack(rig, write);
      return having('quad-disabled', frames);
    },
  },
  {
    name: 'status-write-with-wp-low',
    rule: 'registers-locked',
    // The W25Q32JV's datasheet does not say what its SRP bit does.
    onParts: (part) => part.ranges && !part.fixed?.includes('QE') && part.name !== 'W25Q32JV',
    arrange(setup) {
      probeAllPins(setup);
      setup.board.wp = 0;
      startWith(setup, { ...fullProtection(setup.part), SRP: 1, WPEN: 1, QE: 0 });
      return true;
    },
    commit(rig) {
      showBits(rig, 'SRP', 'QE', 'WPEN');
      return tryToUnprotect(rig);
    },
  },
  {
    name: 'status-write-after-lock-down',
    rule: 'registers-locked',
    onParts: (part) => hasBit(part, 'SRL'),
    arrange(setup) {
      protectAtStart(setup, 'all');
      return true;
    },
    commit(rig) {
      const { chip, driver, part, random } = rig;
      driver.readRegister();
      if (supports(part, 'lock-registers')) driver.write({ opcode: 0x8d });
      else setBits(rig, { SRL: 1 }, { volatile: part.maker === 'Cypress' || random.chance(0.3) });
      // The lock itself must be seen to take: its write is busy, or the bit reads back.
      if (random.chance(0.6) || !rig.bus.frames.some(showsBusy)) showBits(rig, 'SRL');
      return chip.registers.isSet('SRL') ? tryToUnprotect(rig) : undefined;
    },
  },
  {
    name: 'reset-not-enabled',
    rule: 'reset-disabled',
    inAnyMode: true,
    onParts: (part) => supports(part, 'reset-enable'),
    commit(rig) {
      const { driver, random } = rig;
      const frames = framesOf(rig, () => {
        if (random.chance(0.7)) driver.order('reset-enable');
        random.pick([
          () => driver.readRegister(),
          () => driver.readRegister(),
          () => driver.order('write-enable'),
        ])();
        driver.order('reset');
      });
      driver.sleep(rig.part.limits.reset!);
      if (!rig.controller.modes.qpi && random.chance(0.6)) driver.identify();
      return having('reset-disabled', frames);
    },
  },
];
