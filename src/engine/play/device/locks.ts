import { type Bit, or } from '../../../analysis/bit.ts';
import type { LockChange } from '../../../analysis/history.ts';
import type { Part } from '../../../parts/part.ts';
import { type AddressRange, type Locks, lockUnitAt } from '../../../parts/protection.ts';
import { HIGH, LOW, UNKNOWN } from '../../../signal/signal.ts';
import type { Stamp } from './memory.ts';

interface Lock {
  readonly value: Bit;
  /** The transaction that last set it, or -1. */
  readonly cause: number;
}

/** The individual locks of the blocks. Only those that differ from the rest take room. */
export class BlockLocks {
  readonly changes: LockChange[] = [];
  /** By block, the transaction that has frozen its lock until a reset. */
  readonly frozen = new Map<number, number>();
  private rest: Lock = { value: UNKNOWN, cause: -1 };
  private readonly own = new Map<number, Lock>();

  constructor(
    private readonly part: Part,
    readonly rule: Locks,
  ) {}

  blockAt(address: number): AddressRange {
    return lockUnitAt(this.part.size, this.rule, address % this.part.size);
  }

  at(address: number): Lock {
    return this.own.get(this.blockAt(address).address) ?? this.rest;
  }

  /** Whether any block of a target is locked, with the cause of the first that is. */
  over({ address, length }: AddressRange): Lock {
    let value: Bit = LOW;
    for (let at = address; at < address + length; at += this.blockAt(at).length) {
      const lock = this.at(at);
      if (lock.value === HIGH) return lock;
      value = or(value, lock.value);
    }
    return { value, cause: -1 };
  }

  /** An address of null stands for every block. A change that is not `sure` leaves unknown what it would have changed. */
  set({ time, transaction }: Stamp, address: number | null, value: Bit, sure = true): void {
    const changed = (old: Lock): Lock =>
      sure
        ? { value, cause: transaction }
        : old.value === value
          ? old
          : { value: UNKNOWN, cause: transaction };
    const blocks = address === null ? (sure ? [] : [...this.own.keys()]) : [this.blockAt(address).address];
    const locks = blocks.map((block) => changed(this.at(block)));
    if (address === null) {
      this.own.clear();
      this.rest = changed(this.rest);
      this.changes.push({ time, address, locked: this.rest.value });
    }
    blocks.forEach((block, index) => {
      this.own.set(block, locks[index]);
      this.changes.push({ time, address: block, locked: locks[index].value });
    });
  }

  /** As after a power cycle or a reset. */
  restart(stamp: Stamp, sure = true): void {
    const { initial } = this.rule;
    this.frozen.clear();
    this.set(stamp, null, initial === undefined ? UNKNOWN : initial === 'locked' ? HIGH : LOW, sure);
  }
}
