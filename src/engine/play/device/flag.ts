import type { Bit } from '../../../analysis/bit.ts';
import { UNKNOWN } from '../../../signal/signal.ts';

/** One bit of state, and the transaction that last set it or made it uncertain. */
export class Flag {
  value: Bit = UNKNOWN;
  cause = -1;

  /** `tally` counts the changes of all flags that share it, so that an unchanged chip is told at a glance. */
  constructor(private readonly tally: { changes: number }) {}

  /** A write that may not have happened leaves the bit known only if it would have changed nothing. */
  set(value: Bit, cause: number, sure = true): void {
    if (!sure && value === this.value) return;
    if (this.value !== (sure ? value : UNKNOWN)) this.tally.changes++;
    this.value = sure ? value : UNKNOWN;
    this.cause = cause;
  }

  /** Takes the chip's own word for it. What was already known keeps its cause. */
  learn(value: Bit, transaction: number): void {
    if (value !== UNKNOWN && value !== this.value) this.set(value, transaction);
  }
}
