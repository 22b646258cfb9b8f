import type { Bit } from '../../../analysis/bit.ts';
import { Reason } from '../../../analysis/reasons.ts';
import { HIGH, UNKNOWN } from '../../../signal/signal.ts';
import type { Ruling } from '../bus/transaction-log.ts';

/** Whether a command goes through. A certain refusal settles it; a possible one only makes it unsure. */
export class Decision implements Ruling {
  reason: number = Reason.done;
  detail = 0;
  cause = -1;
  refused = false;
  /** Nothing that is unknown stands in the way. */
  sure = true;
  /** Every doubt, and the transaction that may have kept the chip busy. */
  readonly doubts: number[] = [];
  busyWith = -1;

  reset(): void {
    this.rule(Reason.done);
    this.refused = false;
    this.sure = true;
    if (this.doubts.length > 0) this.doubts.length = 0;
    this.busyWith = -1;
  }

  /** True when the command is refused, by this condition or an earlier one. */
  refuseIf(condition: Bit, reason: number, reasonIfUnknown: number, cause = -1, detail = 0): boolean {
    if (condition === HIGH) this.refuse(reason, cause, detail);
    else if (condition === UNKNOWN) this.doubt(reasonIfUnknown, cause, detail);
    return this.refused;
  }

  refuse(reason: number, cause = -1, detail = 0): void {
    if (this.refused) return;
    this.refused = true;
    this.rule(reason, cause, detail);
  }

  /** The first doubt is the one that is told. */
  doubt(reason: number, cause = -1, detail = 0): void {
    if (this.sure && !this.refused) this.rule(reason, cause, detail);
    this.sure = false;
    this.doubts.push(reason);
  }

  /** Says more about a command that went through. */
  remark(reason: number, cause = -1, detail = 0): void {
    if (this.sure && !this.refused) this.rule(reason, cause, detail);
  }

  rule(reason: number, cause = -1, detail = 0): void {
    this.reason = reason;
    this.cause = cause;
    this.detail = detail;
  }
}
