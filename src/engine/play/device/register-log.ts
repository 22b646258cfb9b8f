import type { Bit } from '../../../analysis/bit.ts';
import { CHECKPOINT, OTHER_BITS } from '../../../analysis/history.ts';
import { Column } from '../../../signal/column.ts';
import { LOW, UNKNOWN } from '../../../signal/signal.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import type { Flag } from './flag.ts';
import type { Registers } from './registers.ts';

function packSectors(flags: readonly Flag[]): number {
  let word = 0;
  for (let sector = 0; sector < flags.length; sector++) word |= flags[sector].value << (2 * sector);
  return word >>> 0;
}

export class RegisterLog {
  readonly time = new Column(Float64Array);
  readonly checkpoints = new Column(Uint32Array);
  private changes = -1;
  private powered = true;
  private shownWp: Bit = UNKNOWN;

  /** Busy and a captured WP are signals already. `shownWp` is what the status has told of one that is not captured. */
  record(time: Picoseconds, registers: Registers, powered: boolean, shownWp: Bit): void {
    if (registers.changes === this.changes && powered === this.powered && shownWp === this.shownWp) return;
    this.changes = registers.changes;
    this.powered = powered;
    this.shownWp = shownWp;
    const status = (registers.status1(LOW, shownWp) | (registers.status2(LOW) << 16)) >>> 0;
    const protection = packSectors(registers.protection);
    const lockdown = packSectors(registers.lockdown);
    const other =
      (registers.asleep.value << OTHER_BITS.asleep) |
      (registers.frozen.value << OTHER_BITS.frozen) |
      (registers.otpUsed.value << OTHER_BITS.otpUsed) |
      (Number(powered) << OTHER_BITS.powered);

    const { values, length } = this.checkpoints;
    const last = length - CHECKPOINT.words;
    const unchanged =
      last >= 0 &&
      values[last + CHECKPOINT.status] === status &&
      values[last + CHECKPOINT.protection] === protection &&
      values[last + CHECKPOINT.lockdown] === lockdown &&
      values[last + CHECKPOINT.other] === other;
    if (unchanged) return;
    this.time.push(time);
    for (const word of [status, protection, lockdown, other]) this.checkpoints.push(word);
  }
}
