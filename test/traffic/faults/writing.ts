// Faults in the order or the content of writes.
import { BLANK_OFFSET } from '../chip/memory.ts';
import { someErase } from '../host/jobs.ts';
import { writableBlock } from '../host/protecting.ts';
import { protectAtStart } from '../setup.ts';
import { framesOf, having, oneBitError, polledInTime, pollsAtOnce, readsOf, showsBusy } from './evidence.ts';
import type { Fault } from './fault.ts';
import { finish, readBack, someProgram, someWrite } from './targets.ts';

export const WRITING_FAULTS: readonly Fault[] = [
  {
    name: 'no-write-enable',
    rule: 'write-not-enabled',
    inAnyMode: true,
    writes: true,
    commit(rig) {
      const block = writableBlock(rig);
      const write = someProgram(rig, block);
      const frames = framesOf(rig, () => {
        // WEL must be known to be clear: a status shows it, or an earlier write used it up.
        if (rig.analyzer.hasSo && rig.random.chance(0.4)) rig.driver.readRegister();
        else rig.driver.write(someErase(rig, write.address));
        rig.controller.send(write);
      });
      finish(rig, write);
      return having('not-enabled', frames);
    },
  },
  {
    name: 'command-while-busy',
    rule: 'busy',
    inAnyMode: true,
    writes: true,
    needsSo: true,
    arrange: pollsAtOnce,
    commit(rig) {
      const { controller, driver, random, part } = rig;
      const block = writableBlock(rig);
      const program = someProgram(rig, block);
      const intruder = random.pick(['read', 'read', 'id', 'program']);
      const first = intruder === 'program' ? someErase(rig, program.address) : someWrite(rig, block);
      const frames = framesOf(rig, () => {
        driver.writeEnable();
        controller.send(first);
        if (random.chance(0.4)) driver.readRegister();
        if (intruder === 'read') readBack(rig, first);
        if (intruder === 'id') driver.identify();
        if (intruder === 'program')
          for (const request of [{ opcode: 0x06 }, program]) controller.send(request);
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
    name: 'write-silently-lost',
    rule: 'write-lost',
    inAnyMode: true,
    writes: true,
    needsSo: true,
    arrange(setup) {
      // Any protection in the status would be a cause to name.
      protectAtStart(setup, 'nothing');
      return pollsAtOnce(setup);
    },
    commit(rig) {
      const write = someWrite(rig, writableBlock(rig));
      if (rig.chip.protection.covers(0, rig.part.size)) return undefined;
      rig.chip.losesNextWrite = true;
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
    inAnyMode: true,
    writes: true,
    // Only the fifth byte of its ID tells that Spansion's page is not 512 bytes.
    arrange: ({ part }) => part.pageBytes > 1 && part.maker !== 'Spansion',
    commit(rig) {
      const { address, data } = someProgram(rig, writableBlock(rig));
      const write = {
        opcode: rig.habits.programOpcode,
        address: (address | (rig.part.pageBytes - 1)) - rig.random.integer(0, data.length - 2),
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
    inAnyMode: true,
    writes: true,
    needsSo: true,
    commit(rig) {
      const program = someProgram(rig, writableBlock(rig));
      const write = { ...program, address: program.address - BLANK_OFFSET };
      const raisesBit = write.data.some((byte, index) => byte & ~rig.chip.memory.read(write.address + index));
      const frames = framesOf(rig, () => {
        readBack(rig, write);
        rig.driver.write(write);
      });
      if (rig.habits.readsBack) readBack(rig, write);
      // Old contents of all zeros could be a floating SO.
      const seen = readsOf(frames)[0].data.some((byte) => byte % 0xff);
      return raisesBit && seen ? frames : undefined;
    },
  },
  {
    name: 'read-back-differs',
    rule: 'so-mismatch',
    inAnyMode: true,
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
