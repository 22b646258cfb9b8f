// Writes that the chip's protection refuses.
import { protectedRange } from '../chip/protection.ts';
import type { Request } from '../host/controller.ts';
import { lockRequest, someRange } from '../host/protecting.ts';
import { setBits, showBits } from '../host/register-writes.ts';
import { fullProtection, hasBit, type Part, supports } from '../parts/part.ts';
import type { Rig } from '../rig.ts';
import { protectAtStart, type Setup } from '../setup.ts';
import { BANK, BLOCK, SECTOR } from '../units.ts';
import { framesOf, having, polledInTime, pollsAtOnce } from './evidence.ts';
import type { Fault } from './fault.ts';
import { readBack, someWrite, writeInSector } from './targets.ts';

function arrangeRefusal(setup: Setup, extent: 'nothing' | 'top' | 'all' = 'nothing') {
  protectAtStart(setup, extent);
  // No other job may write, since it would lift the protection.
  setup.writes = false;
  // Else the read-back would come while the chip is busy, which is a second fault.
  if (setup.part.refusal?.staysBusy)
    Object.assign(setup.habits, { checksErrors: true, waiting: 'poll-frames' });
  return pollsAtOnce(setup);
}

function refused(rig: Rig, write: Request) {
  const frames = framesOf(rig, () => {
    rig.driver.write(write);
    readBack(rig, write);
  });
  return polledInTime(rig, frames, 'protected') ? frames : undefined;
}

const showProtection = (rig: Rig) => showBits(rig, 'BP0', 'CMP', 'TB', 'WPS');

/** Lock commands have no twins with four address bytes. */
const someSector = (rig: Rig) => (rig.freshBlock() % BANK) + SECTOR * rig.random.integer(0, 14);

const REFUSAL = { rule: 'sector-protected', writes: true, needsSo: true };
const hasLocks = ({ ranges, locks }: Part) => ranges && locks;

export const PROTECTION_FAULTS: readonly Fault[] = [
  {
    ...REFUSAL,
    name: 'protected-target',
    ruleForUnknownPart: 'write-lost',
    arrange(setup, random) {
      // With a bit for each block, a status that says "some" does not say which.
      const statusGivesRange = setup.part.ranges && setup.part.size <= BANK;
      return arrangeRefusal(setup, statusGivesRange && random.chance(0.3) ? 'top' : 'all');
    },
    commit: (rig) =>
      refused(
        rig,
        someWrite(rig, rig.chip.protection.covers(0, 1) ? rig.freshBlock() : rig.part.size - BLOCK),
      ),
  },
  {
    ...REFUSAL,
    name: 'write-at-edge-of-range',
    inAnyMode: true,
    onParts: ({ ranges }) => ranges,
    arrange(setup, random) {
      if (setup.part.fixed?.includes('TB'))
        setup.start.bits = { ...setup.start.bits, TB: random.pick([0, 1]) };
      return arrangeRefusal(setup);
    },
    commit(rig) {
      const bits = someRange(rig);
      const { start, end } = protectedRange(rig.part, bits);
      const sector = start === 0 ? end - SECTOR : start;
      if (start === end || sector >= rig.reach) return undefined;
      // The host set it, or found it so.
      if (rig.random.chance(0.5)) setBits(rig, bits);
      else if (rig.bus.frames.some(({ kind }) => kind?.endsWith('-register'))) return undefined;
      else rig.chip.registers.set(bits);
      showProtection(rig);
      return refused(rig, writeInSector(rig, sector));
    },
  },
  {
    ...REFUSAL,
    name: 'write-to-locked-unit',
    inAnyMode: true,
    onParts: hasLocks,
    arrange: (setup) => arrangeRefusal(setup),
    commit(rig) {
      const { bus, chip, driver, part, random } = rig;
      const sector = someSector(rig);
      const selects = hasBit(part, 'WPS');
      if (selects) setBits(rig, { WPS: 1 });
      showProtection(rig);
      if (!selects || random.chance(0.5)) {
        if (selects) driver.write(lockRequest(rig, false));
        driver.write(lockRequest(rig, true, sector));
      } else {
        // All are locked, by a reset or by command, and the host unlocks the wrong one.
        if (!bus.frames.some(({ kind }) => kind === 'reset')) driver.write(lockRequest(rig, true));
        if (random.chance(0.6))
          driver.write(lockRequest(rig, false, sector ^ chip.protection.unitAt(sector)));
      }
      return refused(rig, writeInSector(rig, sector));
    },
  },
  {
    ...REFUSAL,
    name: 'power-up-protection-left-on',
    inAnyMode: true,
    onParts: ({ ranges, protectedAtPowerUp }) => ranges && protectedAtPowerUp,
    arrange: (setup) => arrangeRefusal(setup, 'all'),
    commit: (rig) => refused(rig, someWrite(rig, rig.freshBlock())),
  },
  {
    name: 'lock-without-write-enable',
    rule: 'write-not-enabled',
    writes: true,
    // The other makers' datasheets do not ask for WEL, or not in so many words.
    onParts: (part) =>
      (hasLocks(part) || supports(part, 'open-sector')) && ['Winbond', 'Micron', 'ISSI'].includes(part.maker),
    arrange: (setup) => arrangeRefusal(setup),
    commit(rig) {
      const { controller, driver, part, random } = rig;
      const sector = someSector(rig);
      const selects = hasBit(part, 'WPS');
      const opens = supports(part, 'open-sector');
      if (selects || opens) setBits(rig, selects ? { WPS: 1 } : fullProtection(part));
      const locks = !opens && random.chance(0.3);
      const frames = framesOf(rig, () => {
        // WEL must be known to be clear: a status shows it, or the write before used it up.
        if (!(selects || opens) || random.chance(0.5)) driver.readRegister();
        controller.send(lockRequest(rig, locks, selects && random.chance(0.5) ? undefined : sector));
      });
      if (!locks && random.chance(0.6)) refused(rig, writeInSector(rig, sector));
      return having('not-enabled', frames);
    },
  },
];
