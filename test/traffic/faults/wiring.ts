// Faults of the controller or the board.
import type { Habits } from '../host/habits.ts';
import { writableBlock } from '../host/protecting.ts';
import { COMMON_PARTS } from '../parts/catalog.ts';
import type { Rig } from '../rig.ts';
import type { Setup } from '../setup.ts';
import { KIB } from '../units.ts';
import { framesOf, having, oneBitError, readsOf } from './evidence.ts';
import { type Fault, probeAllPins } from './fault.ts';
import { finish, someWrite } from './targets.ts';

/** Setup for a fault of the controller or the board, which is there from the first command on. */
function alwaysBroken({ habits, start }: Setup, mistake?: Habits['mistake']) {
  habits.mistake = mistake;
  start.asleep = false;
  return habits.readOpcode !== 0x3b;
}

/** Three commands of different shapes, since one garbled command could be many things. */
function probe(rig: Rig) {
  const { driver, random } = rig;
  return framesOf(rig, () => {
    if (rig.habits.id === 0x9f) driver.identify();
    else driver.read(rig.freshBlock(), 4);
    driver.readRegister();
    driver.read(rig.freshBlock() + 4 * random.integer(0, KIB), 2 * random.integer(1, 8));
  });
}

function garbledProbe(rig: Rig) {
  const frames = probe(rig);
  return frames.filter(({ outcome }) => outcome === 'unknown-opcode').length >= 2 ? frames : undefined;
}

/** With fewer samples, a sample of skew can put a change on either edge of the clock. */
const edgesToldApart = ({ clocking, analyzer }: Setup) =>
  Math.min(clocking.high, clocking.low) >= 3 * analyzer.samplePeriod;

export const WIRING_FAULTS: readonly Fault[] = [
  {
    name: 'cs-after-every-byte',
    rule: 'cs-per-byte',
    // Random filler would reach the chip as opcodes, and so as further faults.
    arrange: (setup) => setup.habits.filler !== 'random' && alwaysBroken(setup, 'cs-per-byte'),
    commit: probe,
  },
  {
    name: 'cs-rises-mid-byte',
    rule: 'incomplete-command',
    writes: true,
    commit(rig) {
      const { bus, controller, driver, random } = rig;
      const write = someWrite(rig, writableBlock(rig));
      const bits = controller.beatsOf(write);
      const missed = random.integer(1, 7);
      const frames = framesOf(rig, () => {
        driver.writeEnable();
        bus.select();
        bus.clock(bits.slice(0, -missed));
        if (random.chance(0.5)) return bus.deselect();
        // CS was released before the controller had drained, so the clock runs on.
        bus.raiseCs();
        bus.clock(bits.slice(-missed));
        bus.wait(bus.clocking.csHigh);
      });
      finish(rig, write);
      return having('incomplete', frames);
    },
  },
  {
    name: 'enable-and-write-in-one-frame',
    rule: 'commands-joined',
    writes: true,
    commit(rig) {
      const write = someWrite(rig, writableBlock(rig));
      const frames = framesOf(rig, () => rig.controller.transfer([0x06, ...rig.controller.bytesOf(write)]));
      finish(rig, write);
      return frames;
    },
  },
  {
    name: 'lsb-first',
    rule: 'bit-order',
    arrange: (setup) => alwaysBroken(setup, 'lsb-first'),
    commit: garbledProbe,
  },
  {
    name: 'swapped-words',
    rule: 'byte-order',
    arrange: (setup) => setup.habits.filler !== 'random' && alwaysBroken(setup, 'swapped-words'),
    commit: garbledProbe,
  },
  {
    name: 'mode-1-or-2',
    rule: 'wrong-mode',
    racesClock: true,
    arrange(setup, random) {
      setup.clocking.mode = random.pick([1, 2]);
      return edgesToldApart(setup) && alwaysBroken(setup);
    },
    commit: probe,
  },
  {
    name: 'hold-low',
    rule: 'hold-stuck',
    arrange(setup) {
      probeAllPins(setup);
      setup.board.hold = 0;
      // With QE set the pin is a lane, and some later parts have no HOLD.
      const { part } = setup;
      return (
        COMMON_PARTS.some(({ name }) => name === part.name) &&
        !part.shipped?.QE &&
        !setup.start.bits.QE &&
        alwaysBroken(setup)
      );
    },
    commit: probe,
  },
  {
    name: 'changing-id',
    rule: 'unstable-reply',
    needsSo: true,
    commit(rig) {
      const reads = rig.random.integer(2, 5);
      const bad = rig.random.integer(0, reads - 1);
      return framesOf(rig, () => {
        for (let read = 0; read < reads; read++) {
          if (read === bad) rig.flash.replyErrors = oneBitError(rig.random, 3);
          rig.driver.identify();
        }
      });
    },
  },
  {
    name: 'so-a-bit-late',
    rule: 'late-reply',
    needsSo: true,
    arrange(setup, random) {
      const { high, low } = setup.clocking;
      // Past the rise by more than skew and rounding explain, yet within what a cable or an isolator adds.
      setup.board.soDelay = low + random.between(2 * setup.analyzer.samplePeriod, high);
      setup.habits.id = 0x9f;
      return setup.board.soDelay <= 150 && edgesToldApart(setup) && alwaysBroken(setup);
    },
    commit: probe,
  },
  {
    name: 'two-devices-selected',
    rule: 'other-select',
    needsSo: true,
    arrange(setup, random) {
      setup.other = random.pick(['sensor', 'converter']);
      setup.analyzer.hasOtherCs = true;
      return true;
    },
    commit(rig) {
      const [address, length] = [rig.freshBlock(), rig.random.integer(8, 24)];
      const frames = framesOf(rig, () => {
        rig.driver.read(address, length);
        rig.otherDevice!.exchange();
        rig.otherDevice!.staySelectedDuring(() => rig.driver.read(address, length));
      });
      const [before, after] = readsOf(frames).map(({ meant }) => meant!.data.join());
      return before === after ? undefined : frames;
    },
  },
];
