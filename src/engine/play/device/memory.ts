import { ERASED, MEMORY_CHANGES, type MemoryChange, type MemoryJournal } from '../../../analysis/history.ts';
import { type FuzzyByte, UNKNOWN_BYTE } from '../../../signal/byte.ts';
import { Column } from '../../../signal/column.ts';
import type { Picoseconds } from '../../../signal/time.ts';

const BLOCK_BITS = 12;
const BLOCK_SIZE = 1 << BLOCK_BITS;

/** When a change happens, and in which transaction (-1 for none). */
export interface Stamp {
  readonly time: Picoseconds;
  readonly transaction: number;
}

/** A memory of FuzzyBytes with a journal of its changes. A block takes room only once its bytes differ. */
export class Memory {
  private readonly blocks: (Uint16Array | FuzzyByte)[];
  /** Nothing is known, so a run of doubtful frames has nothing more to take away. */
  private isAllLost = false;
  private readonly time = new Column(Float64Array);
  private readonly transaction = new Column(Int32Array);
  private readonly change = new Column(Uint8Array);
  private readonly address = new Column(Uint32Array);
  private readonly length = new Column(Uint32Array);
  private readonly firstByte = new Column(Uint32Array);
  private readonly bytes = new Column(Uint16Array);

  constructor(
    readonly size: number,
    private readonly initial: FuzzyByte,
  ) {
    this.blocks = new Array<Uint16Array | FuzzyByte>(Math.ceil(size / BLOCK_SIZE)).fill(initial);
  }

  at(address: number): FuzzyByte {
    const block = this.blocks[address >>> BLOCK_BITS];
    return typeof block === 'number' ? block : block[address & (BLOCK_SIZE - 1)];
  }

  /** Stores bytes from `address` on. They must fit before the end. */
  write(stamp: Stamp, change: MemoryChange, address: number, bytes: ArrayLike<FuzzyByte>): void {
    if (bytes.length === 0) return;
    this.note(stamp, change, address, bytes.length);
    this.isAllLost = false;
    const first = this.bytes.length;
    this.bytes.pushAll(bytes);
    for (let done = 0; done < bytes.length;) {
      const offset = (address + done) & (BLOCK_SIZE - 1);
      const count = Math.min(BLOCK_SIZE - offset, bytes.length - done);
      this.blockFor(address + done).set(
        this.bytes.values.subarray(first + done, first + done + count),
        offset,
      );
      done += count;
    }
  }

  fill(stamp: Stamp, change: 'erased' | 'lost', address: number, length: number): void {
    const losesAll = change === 'lost' && length === this.size;
    if (losesAll && this.isAllLost) return;
    this.note(stamp, change, address, length);
    this.isAllLost = losesAll;
    const value = change === 'erased' ? ERASED : UNKNOWN_BYTE;
    for (let at = address, end = address + length; at < end;) {
      const offset = at & (BLOCK_SIZE - 1);
      const count = Math.min(BLOCK_SIZE - offset, end - at);
      if (count === BLOCK_SIZE) this.blocks[at >>> BLOCK_BITS] = value;
      else this.blockFor(at).fill(value, offset, offset + count);
      at += count;
    }
  }

  /** A read may have shown some of it, so the next loss counts again. */
  noteRead(): void {
    this.isAllLost = false;
  }

  /** Loses each block of `blockSize` that an address with unknown bits could lie in. */
  loseMatching(stamp: Stamp, address: number, unknown: number, blockSize: number): void {
    const fixed = ~unknown & (this.size - 1) & -blockSize;
    const first = address & fixed;
    const open = ~fixed & (this.size - 1);
    // The lowest fixed bit ends each run of neighbouring candidates.
    const run = fixed === 0 ? this.size : fixed & -fixed;
    for (let at = first; at <= (first | open); at += run) {
      if ((at & fixed) === first) this.fill(stamp, 'lost', at, run);
    }
  }

  /** Makes a change again that another memory's journal holds. */
  repeat(journal: MemoryJournal, entry: number): void {
    const stamp = { time: journal.time[entry], transaction: journal.transaction[entry] };
    const change = MEMORY_CHANGES[journal.change[entry]];
    const [address, length, first] = [
      journal.address[entry],
      journal.length[entry],
      journal.firstByte[entry],
    ];
    if (change === 'erased' || change === 'lost') this.fill(stamp, change, address, length);
    else this.write(stamp, change, address, journal.bytes.subarray(first, first + length));
  }

  /** The transaction that last set this byte, or -1. */
  setBy(address: number): number {
    for (let entry = this.time.length - 1; entry >= 0; entry--) {
      const offset = address - this.address.values[entry];
      if (offset >= 0 && offset < this.length.values[entry]) return this.transaction.values[entry];
    }
    return -1;
  }

  private blockFor(address: number): Uint16Array {
    const index = address >>> BLOCK_BITS;
    const block = this.blocks[index];
    return typeof block === 'number' ? (this.blocks[index] = new Uint16Array(BLOCK_SIZE).fill(block)) : block;
  }

  private note({ time, transaction }: Stamp, change: MemoryChange, address: number, length: number): void {
    this.time.push(time);
    this.transaction.push(transaction);
    this.change.push(MEMORY_CHANGES.indexOf(change));
    this.address.push(address);
    this.length.push(length);
    this.firstByte.push(this.bytes.length);
  }

  journal(): MemoryJournal {
    return {
      size: this.size,
      initial: this.initial,
      time: this.time.view(),
      transaction: this.transaction.view(),
      change: this.change.view(),
      address: this.address.view(),
      length: this.length.view(),
      firstByte: this.firstByte.view(),
      bytes: this.bytes.view(),
    };
  }
}
