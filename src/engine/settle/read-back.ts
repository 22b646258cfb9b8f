import { ERASED, type MemoryJournal } from '../../analysis/history.ts';
import { outcomeOf } from '../../analysis/query/transactions.ts';
import { differingBits, isKnown } from '../../signal/byte.ts';
import { Memory } from '../play/device/memory.ts';
import { needsErase } from '../play/device/programming.ts';
import type { Played } from '../play/play.ts';
import { type MemoryRead, type MemoryVisitor, walkMemory } from './memory-walk.ts';
import { isShapePresumed } from './presumed-shape.ts';
import { isSettledByStatus, pageProgramOf, targetOf, type Write } from './writes.ts';

const BLOCK_BITS = 8;
const BLOCK_SIZE = 1 << BLOCK_BITS;

/** For each byte of a memory, a write that no read has looked at there. A block takes room only once its bytes differ. */
class Owners {
  private readonly blocks = new Map<number, Write | (Write | undefined)[]>();

  at(address: number): Write | undefined {
    const block = this.blocks.get(address >>> BLOCK_BITS);
    return Array.isArray(block) ? block[address & (BLOCK_SIZE - 1)] : block;
  }

  set(address: number, length: number, write: Write | undefined): void {
    for (let at = address, end = address + length; at < end;) {
      const [index, offset] = [at >>> BLOCK_BITS, at & (BLOCK_SIZE - 1)];
      const count = Math.min(BLOCK_SIZE - offset, end - at);
      const block = this.blocks.get(index);
      if (count === BLOCK_SIZE && write) this.blocks.set(index, write);
      else if (count === BLOCK_SIZE) this.blocks.delete(index);
      else if (Array.isArray(block)) block.fill(write, offset, offset + count);
      else if (block !== write)
        this.blocks.set(
          index,
          new Array<Write | undefined>(BLOCK_SIZE).fill(block).fill(write, offset, offset + count),
        );
      at += count;
    }
  }
}

/** Compares each read with the memory as it would be had every write run, and tells the writes what it finds. */
class ReadBackTally implements MemoryVisitor {
  /** As if the writes had all run, and as if none had since each byte was last read. */
  private readonly written: Memory;
  private readonly unwritten: Memory;
  private readonly programs = new Owners();
  private readonly erases = new Owners();

  constructor(
    private readonly played: Played,
    private readonly journal: MemoryJournal,
  ) {
    this.written = new Memory(journal.size, journal.initial);
    this.unwritten = new Memory(journal.size, journal.initial);
  }

  change(entry: number): void {
    const { journal } = this;
    for (const memory of [this.written, this.unwritten]) memory.repeat(journal, entry);
    for (const owners of [this.programs, this.erases])
      owners.set(journal.address[entry], journal.length[entry], undefined);
  }

  write(write: Write): void {
    const { played, written } = this;
    if (outcomeOf(played, write.transaction) === 'ignored') return;
    const stamp = { time: 0, transaction: write.transaction };
    if (write.command.action === 'erase') {
      const { address, length } = targetOf(played, write);
      written.fill(stamp, 'erased', address, length);
      this.erases.set(address, length, write);
      this.programs.set(address, length, undefined);
      return;
    }
    const program = pageProgramOf(played, write);
    program.applyTo(written, stamp, true);
    program.bytes.forEach(
      (byte, index) => byte !== ERASED && this.programs.set(program.addressOf(index), 1, write),
    );
  }

  read(read: MemoryRead): void {
    const { size } = this.journal;
    const data = read.data.subarray(0, size - read.address);
    if (!read.isHeard && !this.fitsWrittenData(read)) return;
    const fits = (seen: number, index: number): boolean =>
      differingBits(this.written.at(read.address + index), seen) === 0;
    if (!data.every(fits) && this.mayBeShifted(read)) return;
    data.forEach((seen, index) => isKnown(seen) && this.tally(read.transaction, read.address + index, seen));
    const stamp = { time: 0, transaction: read.transaction };
    for (const memory of [this.written, this.unwritten]) memory.write(stamp, 'read', read.address, data);
    for (const owners of [this.programs, this.erases]) owners.set(read.address, data.length, undefined);
  }

  /** Such bytes deny nothing. No shift changes those that are all alike. */
  private mayBeShifted({ transaction, data }: MemoryRead): boolean {
    return data.some((seen) => seen !== data[0]) && isShapePresumed(this.played, transaction);
  }

  /** A read that may have been ignored counts only if it gives just what was programmed. Otherwise it has missed that. */
  private fitsWrittenData(read: MemoryRead): boolean {
    const { transaction, address, data } = read;
    let fits = false;
    for (let index = 0; index < data.length; index++) {
      const at = (address + index) & (this.journal.size - 1);
      const program = this.programs.at(at);
      if (!program) continue;
      if (differingBits(data[index], this.written.at(at) & 0xff) !== 0) {
        if (!this.mayBeShifted(read)) program.readBack.missedBy ??= transaction;
        return false;
      }
      fits ||= isKnown(data[index]);
    }
    return fits;
  }

  private tally(transaction: number, address: number, seen: number): void {
    const program = this.programs.at(address);
    const erase = this.erases.at(address);
    if (!program && !erase) return;
    const expected = this.written.at(address);
    const wrong = differingBits(expected, seen);
    const before = this.unwritten.at(address);
    const note = (write: Write | undefined, denies: boolean, hasChanged: boolean): void => {
      if (!write) return;
      const { readBack } = write;
      if (denies) {
        readBack.denying++;
        readBack.denial ??= { transaction, address, expected, seen };
      } else {
        readBack.agreeing++;
        if (hasChanged) readBack.changed++;
      }
    };
    const isUnchanged = !isKnown(before) || seen === before;
    // A program can only be missing zeros, and an erase only ones. Data that reads back as sent was hardly there before.
    note(
      program,
      (wrong & (erase || needsErase(this.played.part) ? seen : 0xff)) !== 0 &&
        (isUnchanged || erase !== undefined),
      isKnown(before) ? seen !== before : seen === (expected & 0xff),
    );
    note(erase, (wrong & ~seen) !== 0, (differingBits(before, seen) & seen) !== 0);
  }
}

/** Fills in each write's `readBack`. */
export function weighReadBacks(played: Played, writes: readonly Write[]): void {
  for (const name of ['array', 'otp'] as const) {
    if (
      writes.some(
        (write) =>
          write.memory === name &&
          (!isSettledByStatus(write) || played.facts.errorFlags.has(write.transaction)),
      )
    )
      walkMemory(played, writes, name, new ReadBackTally(played, played.history[name]));
  }
}
