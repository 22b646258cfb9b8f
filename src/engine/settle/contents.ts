import { FrameFlag } from '../../analysis/analysis.ts';
import { ERASED, type MemoryJournal } from '../../analysis/history.ts';
import type { MemoryName } from '../../analysis/query/memory.ts';
import { commandOf, outcomeOf } from '../../analysis/query/transactions.ts';
import { Reason } from '../../analysis/reasons.ts';
import { overlaps } from '../../parts/protection.ts';
import { differingBits, type FuzzyByte, isKnown, UNKNOWN_BYTE } from '../../signal/byte.ts';
import { Memory, type Stamp } from '../play/device/memory.ts';
import { needsErase, type PageProgram } from '../play/device/programming.ts';
import type { Interruption, Mismatch } from '../play/facts.ts';
import type { Played } from '../play/play.ts';
import { type MemoryRead, type MemoryVisitor, walkMemory } from './memory-walk.ts';
import { pageProgramOf, revise, targetOf, type Write } from './writes.ts';

/** A program that needed a bit to go from 0 to 1. */
export interface UnerasedByte {
  readonly transaction: number;
  /** The transaction that shows it: the one that set the old byte, or where that is not known a later read. */
  readonly shownBy: number;
  readonly address: number;
  readonly sent: number;
  readonly old: number | undefined;
  readonly result: number;
}

/** A read or a program of what a stopped operation left undefined. */
export interface UndefinedUse {
  readonly transaction: number;
  readonly address: number;
  readonly interruption: Interruption;
}

/** What the memories held over time, and what that shows. */
export interface Contents {
  readonly journals: Readonly<Record<MemoryName, MemoryJournal>>;
  readonly mismatches: readonly Mismatch[];
  readonly unerased: readonly UnerasedByte[];
  readonly undefinedUses: readonly UndefinedUse[];
  /** The reads that gave just what the memory was known to hold. */
  readonly foreseenReads: ReadonlySet<number>;
}

/** A quad byte with IO2 and IO3 changed over. */
function swapUpperLanes(byte: FuzzyByte): FuzzyByte {
  return (byte & 0x3333) | ((byte & 0x4444) << 1) | ((byte & 0x8888) >> 1);
}

/** Builds a memory from the writes as they are settled, and from the captured reads. */
class ContentsBuilder implements MemoryVisitor {
  readonly memory: Memory;
  readonly mismatches: Mismatch[] = [];
  readonly unerased: UnerasedByte[] = [];
  readonly undefinedUses: UndefinedUse[] = [];
  readonly foreseenReads: number[] = [];
  private readonly journal: MemoryJournal;
  /** Those that no erase has mended yet. */
  private interruptions: Interruption[];

  constructor(
    private readonly played: Played,
    private readonly name: MemoryName,
  ) {
    this.journal = played.history[name];
    this.memory = new Memory(this.journal.size, this.journal.initial);
    this.interruptions = played.facts.interruptions.filter(({ memory }) => memory === name);
  }

  change(entry: number): void {
    this.memory.repeat(this.journal, entry);
  }

  write(write: Write): void {
    const { played, memory } = this;
    const { transaction } = write;
    const outcome = outcomeOf(played, transaction);
    if (outcome === 'ignored') return;
    const stamp = { time: played.transactions.end[transaction], transaction };
    if (write.command.action !== 'erase') {
      const program = pageProgramOf(played, write);
      this.noteIfUndefined(transaction, program.addressOf(0), program.bytes.length);
      if (needsErase(played.part)) this.findUnerased(transaction, program);
      return program.applyTo(memory, stamp, outcome === 'done');
    }
    const { address, length } = targetOf(played, write);
    memory.fill(stamp, outcome === 'done' ? 'erased' : 'lost', address, length);
    this.interruptions = this.interruptions.filter(
      (other) =>
        other.time > stamp.time ||
        other.address >= address + length ||
        other.address + other.length <= address,
    );
  }

  /** FFh is passed over: hosts pad with it on purpose, to leave a byte as it is. */
  private findUnerased(transaction: number, program: PageProgram): void {
    const { memory } = this;
    const index = program.bytes.findIndex(
      (byte, i) => byte !== ERASED && (differingBits(byte, memory.at(program.addressOf(i))) & byte) !== 0,
    );
    if (index < 0) return;
    const address = program.addressOf(index);
    const [old, sent] = [memory.at(address) & 0xff, program.bytes[index] & 0xff];
    this.unerased.push({
      transaction,
      shownBy: memory.setBy(address),
      address,
      sent,
      old,
      result: old & sent,
    });
  }

  private noteIfUndefined(transaction: number, address: number, length: number): void {
    const start = this.played.transactions.start[transaction];
    const interruption = this.interruptions.find(
      (other) => other.time < start && overlaps(other, { address, length }),
    );
    if (interruption)
      this.undefinedUses.push({
        transaction,
        address: Math.max(address, interruption.address),
        interruption,
      });
  }

  read(read: MemoryRead): void {
    const { played } = this;
    const { transaction, address, data, isHeard } = read;
    const { end, cause, detail } = played.transactions;
    if (isHeard) this.noteIfUndefined(transaction, address, data.length);
    if (!played.setting.soCaptured) return;

    const { wrong, firstWrong, firstCleared, hasNews } = this.compare(read);
    if (!hasNews) this.foreseenReads.push(transaction);
    if (!isHeard) {
      // A chip that was listening would have sent what it is known to hold.
      // A command that is not modelled may as well have changed what is read.
      if (
        wrong > 0 &&
        [undefined, 'unmodelled-write'].includes(commandOf(played, cause[transaction])?.action)
      )
        return;
      if (wrong > 0) revise(played, transaction, Reason.busy, cause[transaction], detail[transaction]);
      else if (this.isUnmistakable(read)) revise(played, transaction, Reason.done);
      else return;
      if (wrong > 0) return;
    }
    if (wrong > 0) this.noteMismatch(read, firstWrong, wrong);
    else if (firstCleared >= 0) this.noteCleared(read, firstCleared);
    const isReliable =
      played.setting.soTrusted && !(played.transactions.flags[transaction] & FrameFlag.Doubtful);
    if (hasNews && (isReliable || wrong === 0)) this.learn(read, { time: end[transaction], transaction });
  }

  private addressOf({ address }: MemoryRead, index: number): number {
    return (address + index) & (this.memory.size - 1);
  }

  /** `firstCleared` has a zero where a program over unknown contents sent a one. */
  private compare(read: MemoryRead): {
    wrong: number;
    firstWrong: number;
    firstCleared: number;
    hasNews: boolean;
  } {
    const { data } = read;
    const found = { wrong: 0, firstWrong: -1, firstCleared: -1, hasNews: false };
    for (let index = 0; index < data.length; index++) {
      const known = this.memory.at(this.addressOf(read, index));
      const seen = data[index];
      if (known === seen) continue;
      found.hasNews = true;
      if (known === UNKNOWN_BYTE) continue;
      if (differingBits(known, seen) !== 0) {
        if (found.wrong++ === 0) found.firstWrong = index;
      } else if (found.firstCleared < 0 && isKnown(seen) && (known & ~seen & 0xff) !== 0) {
        found.firstCleared = index;
      }
    }
    return found;
  }

  /** Whether the reply is data that was foreseen, as no idle line would give. */
  private isUnmistakable(read: MemoryRead): boolean {
    return read.data.some(
      (seen, index) =>
        seen !== 0 && seen !== ERASED && seen === (this.memory.at(this.addressOf(read, index)) & 0xff),
    );
  }

  private noteMismatch(read: MemoryRead, index: number, count: number): void {
    const { memory, played } = this;
    const { transaction, data } = read;
    const at = this.addressOf(read, index);
    const fitsSwapped = (byte: FuzzyByte, i: number): boolean =>
      differingBits(memory.at(this.addressOf(read, i)), swapUpperLanes(byte)) === 0;
    this.mismatches.push({
      subject: this.name,
      at,
      expected: memory.at(at),
      seen: data[index],
      count,
      transaction,
      cause: memory.setBy(at),
      end: played.transactions.end[transaction],
      isCrossed: count > 1 && commandOf(played, transaction)?.dataLanes === 4 && data.every(fitsSwapped),
    });
  }

  private noteCleared(read: MemoryRead, index: number): void {
    const address = this.addressOf(read, index);
    const transaction = this.memory.setBy(address);
    if (
      transaction < 0 ||
      outcomeOf(this.played, transaction) !== 'done' ||
      !commandOf(this.played, transaction)?.needsWel
    )
      return;
    if (this.unerased.some((other) => other.transaction === transaction)) return;
    this.unerased.push({
      transaction,
      shownBy: read.transaction,
      address,
      sent: this.memory.at(address) & 0xff,
      old: undefined,
      result: read.data[index],
    });
  }

  /** Stores each run of bytes that tells something new. */
  private learn(read: MemoryRead, stamp: Stamp): void {
    const { memory } = this;
    const { data } = read;
    for (let first = 0; first < data.length;) {
      let last = first;
      while (
        last < data.length &&
        isKnown(data[last]) &&
        memory.at(this.addressOf(read, last)) !== data[last]
      ) {
        if (this.addressOf(read, ++last) === 0) break;
      }
      if (last > first) memory.write(stamp, 'read', this.addressOf(read, first), data.subarray(first, last));
      first = Math.max(last, first + 1);
    }
  }
}

export function contentsOf(played: Played, writes: readonly Write[]): Contents {
  const [array, otp] = (['array', 'otp'] as const).map((name) => {
    const builder = new ContentsBuilder(played, name);
    walkMemory(played, writes, name, builder);
    return builder;
  });
  return {
    journals: { array: array.memory.journal(), otp: otp.memory.journal() },
    mismatches: [...array.mismatches, ...otp.mismatches],
    unerased: [...array.unerased, ...otp.unerased],
    undefinedUses: [...array.undefinedUses, ...otp.undefinedUses],
    foreseenReads: new Set([...array.foreseenReads, ...otp.foreseenReads]),
  };
}
