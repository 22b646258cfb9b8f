import { sent } from './beats.ts';
import type { Bus, Clocking } from './bus.ts';
import type { Random } from './random.ts';
import type { Bit } from './wire.ts';

export type OtherKind = 'sensor' | 'display' | 'converter';

const REQUESTS: Record<OtherKind, (random: Random) => number[]> = {
  sensor: (random) => [0x80 | random.integer(0x0f, 0x3f), ...new Array(random.integer(1, 6)).fill(0)],
  display: (random) => [random.pick([0x2a, 0x2b, 0x2c]), ...random.bytes(random.pick([4, 4, 8]))],
  converter: (random) => [0x01, 0x80 | (random.integer(0, 7) << 4), 0x00],
};

/** Something that is no flash, on the same SCK, SI and SO, with a clock and a mode of its own. */
export class OtherDevice {
  private readonly clocking: Clocking;

  constructor(
    private readonly kind: OtherKind,
    private readonly bus: Bus,
    private readonly random: Random,
  ) {
    const { high, low, mode } = bus.clocking;
    const divider = random.pick([1, 1, 2, 4]);
    this.clocking = {
      ...bus.clocking,
      high: high * divider,
      low: low * divider,
      mode: random.chance(0.7) ? mode : random.pick([0, 3]),
    };
  }

  exchange() {
    this.bus.selectOther(this.clocking, () => (this.kind === 'display' ? undefined : this.randomBit()));
    this.bus.clock(sent(REQUESTS[this.kind](this.random)), this.clocking);
    this.bus.deselectOther(this.clocking);
  }

  /** Its CS stays low, and it keeps talking, while the host does something else. */
  staySelectedDuring(action: () => void) {
    this.bus.selectOther(this.bus.clocking, () => this.randomBit());
    action();
    this.bus.deselectOther(this.bus.clocking);
  }

  private randomBit(): Bit {
    return this.random.pick([0, 1]);
  }
}
