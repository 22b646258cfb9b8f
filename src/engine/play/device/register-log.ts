import { type Bit, bitOf } from '../../../analysis/bit.ts';
import { CHECKPOINT, OTHER_BITS } from '../../../analysis/history.ts';
import { Column } from '../../../signal/column.ts';
import { LOW, UNKNOWN } from '../../../signal/signal.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import type { Registers } from './registers.ts';

function pack(bits: readonly Bit[]): number {
  return bits.reduce<number>((word, bit, index) => word | (bit << (2 * index)), 0) >>> 0;
}

export class RegisterLog {
  readonly time = new Column(Float64Array);
  readonly checkpoints = new Column(Uint32Array);
  private changes = -1;
  private powered = true;
  private continuous = false;
  private shownWp: Bit = UNKNOWN;

  constructor(private readonly registers: Registers) {}

  /** Busy and a captured WP are signals already. `shownWp` is what the status has told of one that is not captured. */
  record(time: Picoseconds, powered: boolean, continuous: boolean, shownWp: Bit): void {
    const { registers } = this;
    const isAsBefore = powered === this.powered && continuous === this.continuous && shownWp === this.shownWp;
    if (registers.changes === this.changes && isAsBefore) return;
    this.changes = registers.changes;
    this.powered = powered;
    this.continuous = continuous;
    this.shownWp = shownWp;

    const { values, length } = this.checkpoints;
    const words = this.words();
    const last = length - words.length;
    if (last >= 0 && words.every((word, index) => word === values[last + index])) return;
    this.time.push(time);
    this.checkpoints.pushAll(words);
  }

  private words(): number[] {
    const { registers } = this;
    const words: number[] = [];
    words[CHECKPOINT.protection] = pack(registers.protection.map(({ value }) => value));
    words[CHECKPOINT.lockdown] = pack(registers.lockdown.map(({ value }) => value));
    words[CHECKPOINT.other] = pack(
      OTHER_BITS.map((name) =>
        name === 'powered' || name === 'continuous' ? bitOf(this[name]) : registers[name].value,
      ),
    );
    for (const bank of registers.banks) words.push(registers.read(bank, LOW, this.shownWp));
    return words;
  }
}
