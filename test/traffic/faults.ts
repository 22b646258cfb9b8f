// Hosts with one fault each. Whether a fault shows is decided from the ground truth, never from a report.
import type { Frame } from './bus.ts';
import type { Habits, Write } from './driver.ts';
import { BUSY, type Outcome } from './flash.ts';
import { anotherJob, readSome, someErase, startUp, writableBlock } from './jobs.ts';
import { BLANK_OFFSET } from './memory.ts';
import { KIB, supports } from './parts.ts';
import type { Random } from './random.ts';
import type { Rig } from './rig.ts';
import type { Setup } from './setup.ts';
import { toBits } from './wire.ts';

export interface Fault {
  name: string;
  /** The rule of the right first finding. */
  rule: string;
  /** Another that is right when nothing tells the reader what the part's status bits mean. */
  ruleForUnknownPart?: string;
  /** Whether the fault is in a program or an erase. */
  writes?: boolean;
  /** Only the flash's replies show it. */
  needsSo?: boolean;
  /** The fault itself moves data onto the rise of SCK, so the bytes cannot be expected to decode. */
  racesClock?: boolean;
  /** Puts the fault into the setup. False if it cannot happen, or cannot be seen, with this one. */
  arrange?(setup: Setup, random: Random): boolean;
  /** Gives the frames that prove the fault, or nothing if by chance they do not. */
  commit(rig: Rig): Frame[] | undefined;
}

/** Legal traffic comes before the fault, and may follow it. */
export function runFaultyHost(rig: Rig, fault: Fault) {
  startUp(rig);
  if (rig.random.chance(0.3)) anotherJob(rig);
  const evidence = fault.commit(rig);
  const asleep = evidence?.some(({ outcome }) => outcome === 'asleep');
  if (!asleep && rig.random.chance(0.4)) readSome(rig);
  return evidence;
}

function framesOf({ bus }: Rig, action: () => void) {
  const first = bus.frames.length;
  action();
  return bus.frames.slice(first);
}

const having = (outcome: Outcome, frames: Frame[]) =>
  frames.some((frame) => frame.outcome === outcome) ? frames : undefined;

const readsOf = (frames: Frame[]) => frames.filter(({ kind }) => kind === 'read');

export const showsBusy = ({ kind, outcome, so }: Frame) =>
  kind === 'status' && outcome === 'done' && so.slice(1).some((byte) => byte & BUSY);

/** A program of blank memory, with no byte that would leave it blank. */
function someProgram({ part, random }: Rig, block: number) {
  const length = Math.min(part.pageBytes, random.integer(2, 24));
  const address = block + BLANK_OFFSET + 256 * random.integer(0, 15) + random.pick([0, 0, 0x40, 0xa3]);
  return { opcode: 0x02, address, data: random.bytes(length).map((byte) => byte % 0xff) };
}

/** A write that would change what its address reads as. */
const someWrite = (rig: Rig, block: number): Write =>
  rig.random.chance(0.65) ? someProgram(rig, block) : someErase(rig, block);

const readBack = ({ driver }: Rig, { address, data }: Write) => driver.read(address!, data?.length ?? 16);

function finish(rig: Rig, write: Write) {
  rig.driver.awaitEnd(write);
  if (rig.habits.readsBack) readBack(rig, write);
}

function pollsAtOnce({ habits }: Setup) {
  habits.sleepsBeforePolling = false;
  return habits.waiting !== 'maximum-time';
}

/** A first poll that comes after the write could have ended proves nothing by being ready. */
function polledInTime({ part }: Rig, frames: Frame[], outcome: Outcome) {
  const index = frames.findIndex((frame) => frame.outcome === outcome);
  if (index < 0) return false;
  const [write, poll] = [frames[index], frames[index + 1]];
  const quickest = write.kind === 'erase' ? part.commands[0x20].busy!.typical : part.byteProgram;
  return poll.kind === 'status' && poll.end - write.end < quickest / 2;
}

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
    if (rig.habits.id === 0x9f) driver.identify(0x9f, 3);
    else driver.read(rig.freshBlock(), 4);
    driver.status();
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

function oneBitError(random: Random, length: number) {
  const errors = new Array<number>(length).fill(0);
  errors[random.integer(0, length - 1)] = 1 << random.integer(0, 7);
  return errors;
}

export const FAULTS: readonly Fault[] = [
  {
    name: 'no-write-enable',
    rule: 'write-not-enabled',
    writes: true,
    commit(rig) {
      const block = writableBlock(rig);
      const write = someProgram(rig, block);
      const frames = framesOf(rig, () => {
        // WEL must be known to be clear: a status shows it, or an earlier write used it up.
        if (rig.analyzer.hasSo && rig.random.chance(0.4)) rig.driver.status();
        else rig.driver.write(someErase(rig, write.address));
        rig.driver.transfer(rig.driver.bytesOf(write));
      });
      finish(rig, write);
      return having('not-enabled', frames);
    },
  },
  {
    name: 'command-while-busy',
    rule: 'busy',
    writes: true,
    needsSo: true,
    arrange: pollsAtOnce,
    commit(rig) {
      const { driver, random, part } = rig;
      const block = writableBlock(rig);
      const program = someProgram(rig, block);
      const intruder = random.pick(['read', 'read', 'id', 'program']);
      const first = intruder === 'program' ? someErase(rig, program.address) : someWrite(rig, block);
      const frames = framesOf(rig, () => {
        driver.writeEnable();
        driver.transfer(driver.bytesOf(first));
        if (random.chance(0.4)) driver.status();
        if (intruder === 'read') readBack(rig, first);
        if (intruder === 'id') driver.identify(0x9f, 3);
        if (intruder === 'program')
          for (const bytes of [[0x06], driver.bytesOf(program)]) driver.transfer(bytes);
        driver.awaitEnd(first);
        if (intruder === 'program') readBack(rig, program);
      });
      // Busy must be seen after the intruder, and too late to be an intruding program's own doing.
      const ignored = frames.findLast(({ outcome }) => outcome === 'busy');
      const doubt = intruder === 'program' ? part.commands[0x02].busy!.max : 0;
      const proved = ignored && frames.some((frame) => showsBusy(frame) && frame.start > ignored.end + doubt);
      return proved ? frames : undefined;
    },
  },
  {
    name: 'protected-target',
    rule: 'sector-protected',
    ruleForUnknownPart: 'write-lost',
    writes: true,
    needsSo: true,
    arrange(setup, random) {
      // With a bit for each block, a status that says "some" does not say which.
      const statusGivesRange = setup.part.protection.scheme === 'top-range';
      setup.start.protected = statusGivesRange && random.chance(0.3) ? 'top' : 'all';
      // No other job may write, since it would lift the protection.
      setup.writes = false;
      return pollsAtOnce(setup);
    },
    commit(rig) {
      const block = rig.start.protected === 'all' ? rig.freshBlock() : rig.part.size - 64 * KIB;
      const write = someWrite(rig, block);
      const frames = framesOf(rig, () => {
        rig.driver.write(write);
        readBack(rig, write);
      });
      return polledInTime(rig, frames, 'protected') ? frames : undefined;
    },
  },
  {
    name: 'write-silently-lost',
    rule: 'write-lost',
    writes: true,
    needsSo: true,
    // Any protection in the status would be a cause to name.
    arrange: (setup) => setup.start.protected === 'nothing' && pollsAtOnce(setup),
    commit(rig) {
      const write = someWrite(rig, writableBlock(rig));
      if (rig.flash.protection.covers(0, rig.part.size)) return undefined;
      rig.flash.losesNextWrite = true;
      const frames = framesOf(rig, () => {
        if (!write.data) readBack(rig, write);
        rig.driver.write(write);
        readBack(rig, write);
      });
      return polledInTime(rig, frames, 'lost') ? frames : undefined;
    },
  },
  {
    name: 'program-past-page-end',
    rule: 'page-wrap',
    writes: true,
    arrange: ({ part }) => part.pageBytes > 1,
    commit(rig) {
      const { address, data } = someProgram(rig, writableBlock(rig));
      const write = {
        opcode: 0x02,
        address: (address | 0xff) - rig.random.integer(0, data.length - 2),
        data,
      };
      const frames = framesOf(rig, () => rig.driver.write(write));
      if (rig.habits.readsBack) readBack(rig, write);
      return frames;
    },
  },
  {
    name: 'program-without-erase',
    rule: 'not-erased',
    writes: true,
    needsSo: true,
    commit(rig) {
      const program = someProgram(rig, writableBlock(rig));
      const write = { ...program, address: program.address - BLANK_OFFSET };
      const raisesBit = write.data.some(
        (byte, index) => byte & ~rig.flash.memory.read(write.address + index),
      );
      const frames = framesOf(rig, () => {
        readBack(rig, write);
        rig.driver.write(write);
      });
      if (rig.habits.readsBack) readBack(rig, write);
      // Old contents of all zeros could be a floating SO.
      const seen = frames[0].so.slice(-Math.ceil(write.data.length / 2)).some((byte) => byte % 0xff);
      return raisesBit && seen ? frames : undefined;
    },
  },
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
      const { bus, driver, random } = rig;
      const write = someWrite(rig, writableBlock(rig));
      const bits = toBits(driver.bytesOf(write));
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
      const frames = framesOf(rig, () => rig.driver.transfer([0x06, ...rig.driver.bytesOf(write)]));
      finish(rig, write);
      return frames;
    },
  },
  {
    name: 'command-while-asleep',
    rule: 'powered-down',
    arrange: ({ part }) => supports(part, 'power-down'),
    commit(rig) {
      const { driver, random } = rig;
      const frames = framesOf(rig, () => {
        driver.powerDown();
        random.pick([() => driver.status(), () => driver.identify(0x9f, 3), () => readSome(rig)])();
      });
      if (random.chance(0.5)) readSome(rig);
      return having('asleep', frames);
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
      // Only its name tells a HOLD that never moves from a spare channel.
      Object.assign(setup.analyzer, { hasWpAndHold: true, named: true });
      setup.start.held = true;
      return alwaysBroken(setup);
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
          rig.driver.identify(0x9f, 3);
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
      const [before, after] = readsOf(frames).map(({ so }) => so.slice(-length / 2).join());
      return before === after ? undefined : frames;
    },
  },
  {
    name: 'read-back-differs',
    rule: 'so-mismatch',
    writes: true,
    needsSo: true,
    arrange: pollsAtOnce,
    commit(rig) {
      const { driver, random } = rig;
      const program = someProgram(rig, writableBlock(rig));
      const { address } = program;
      const length = Math.max(4, program.data.length);
      const programs = random.chance(0.6);
      return framesOf(rig, () => {
        // The erase rules out old contents as the cause.
        if (programs) driver.write(someErase(rig, address));
        if (programs) driver.program(address, random.bytes(length));
        const target = programs ? address : address - BLANK_OFFSET;
        if (!programs) driver.read(target, length);
        rig.flash.replyErrors = oneBitError(random, length);
        driver.read(target, length);
      });
    },
  },
];
