import { type Bit, not, placed } from '../../../analysis/bit.ts';
import { STATUS_1, STATUS_2 } from '../../../analysis/history.ts';
import type { Part } from '../../../parts/part.ts';
import { type FuzzyByte, fuzzyByte } from '../../../signal/byte.ts';
import { HIGH, LOW, UNKNOWN } from '../../../signal/signal.ts';
import { Flag } from './flag.ts';

/** HIGH if any flag has the value, LOW if none can have it. */
function any(flags: readonly Flag[], value: Bit): Bit {
  let result: Bit = LOW;
  for (const flag of flags) {
    if (flag.value === value) return HIGH;
    if (flag.value === UNKNOWN) result = UNKNOWN;
  }
  return result;
}

/** The chip's status and protection bits. All begin unknown. */
export class Registers {
  changes = 0;
  readonly wel = new Flag(this);
  readonly sprl = new Flag(this);
  readonly epe = new Flag(this);
  readonly rste = new Flag(this);
  readonly sle = new Flag(this);
  readonly programSuspended = new Flag(this);
  readonly eraseSuspended = new Flag(this);
  readonly asleep = new Flag(this);
  readonly frozen = new Flag(this);
  readonly otpUsed = new Flag(this);
  readonly qpi = new Flag(this);
  readonly fourByte = new Flag(this);
  /** On a basic part: some of the array may be protected, 50h has come, and quad I/O reads may wrap. */
  readonly blockProtection = new Flag(this);
  readonly volatileWrite = new Flag(this);
  readonly readWrap = new Flag(this);
  /** One flag for each sector. Empty for a part whose protection is not modelled. */
  readonly protection: readonly Flag[];
  readonly lockdown: readonly Flag[];
  /** Only busy and WEL are modelled. */
  readonly basic: boolean;

  /** The SWP bits, as of that many changes. */
  private swp = 0;
  private swpAsOf = -1;

  constructor(part: Part) {
    this.basic = part.series === 'standard';
    const sectors = this.basic ? 0 : part.size / part.sectorSize;
    this.protection = Array.from({ length: sectors }, () => new Flag(this));
    this.lockdown = Array.from({ length: sectors }, () => new Flag(this));
  }

  private get volatile(): Flag[] {
    const { wel, sprl, epe, rste, sle, programSuspended, eraseSuspended, asleep } = this;
    return [
      wel,
      sprl,
      epe,
      rste,
      sle,
      programSuspended,
      eraseSuspended,
      asleep,
      this.volatileWrite,
      this.readWrap,
      this.qpi,
      this.fourByte,
    ];
  }

  private get permanent(): Flag[] {
    return [this.frozen, this.otpUsed, ...this.lockdown];
  }

  /** What a run of bits spells, or -1 if one of them is unknown. */
  number(field: 'wait' | 'top-address'): number {
    return field === 'wait' ? -1 : 0;
  }

  leaveFactory(): void {
    for (const flag of this.permanent) flag.set(LOW, -1);
  }

  powerUp(): void {
    for (const flag of this.volatile) flag.set(LOW, -1);
    for (const flag of this.protection) flag.set(HIGH, -1);
  }

  /** Anything may have happened, except that what is set for good stays set. */
  forget(): void {
    for (const flag of [...this.volatile, ...this.protection, this.blockProtection]) flag.set(UNKNOWN, -1);
    for (const flag of this.permanent) flag.set(HIGH, -1, false);
  }

  status1(busy: Bit, wp: Bit): FuzzyByte {
    const common = placed(this.wel.value, STATUS_1.WEL) | placed(busy, STATUS_1.BUSY);
    if (this.basic) return common | fuzzyByte(0, 0xfc);
    return (
      common |
      placed(this.sprl.value, STATUS_1.SPRL) |
      placed(this.epe.value, STATUS_1.EPE) |
      placed(wp, STATUS_1.WPP) |
      this.swpBits()
    );
  }

  /** The two status bits that sum up the sectors' protection, in their places. */
  swpBits(): FuzzyByte {
    if (this.swpAsOf !== this.changes) {
      const { protection } = this;
      this.swp =
        placed(not(any(protection, LOW)), STATUS_1.SWP_ALL) | placed(any(protection, HIGH), STATUS_1.SWP_ANY);
      this.swpAsOf = this.changes;
    }
    return this.swp;
  }

  status2(busy: Bit): FuzzyByte {
    if (this.basic) return fuzzyByte(0, 0xff);
    return (
      placed(this.rste.value, STATUS_2.RSTE) |
      placed(this.sle.value, STATUS_2.SLE) |
      placed(this.programSuspended.value, STATUS_2.PS) |
      placed(this.eraseSuspended.value, STATUS_2.ES) |
      placed(busy, STATUS_2.BUSY)
    );
  }
}
