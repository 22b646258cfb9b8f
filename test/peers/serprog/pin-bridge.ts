// The SPI side of a programmer: bytes become mode 0 edges, and replies are read off the SO waveform.
import type { LiveChip } from '../../../src/engine/live-chip.ts';
import { levelBeforeEdge } from '../../../src/signal/search.ts';
import { constantSignal, HIGH, type Level, LOW, type Signal, UNKNOWN } from '../../../src/signal/signal.ts';
import { SignalBuilder } from '../../../src/signal/signal-builder.ts';
import { NS, type Picoseconds, US } from '../../../src/signal/time.ts';

/** 40 MHz, which is all that flashrom's read command, 03h, allows. */
const TIMING = { clockHigh: 12 * NS, clockLow: 13 * NS, csHigh: 60 * NS, csHold: 20 * NS, dataDelay: 3 * NS };
export type BridgeTiming = typeof TIMING;

/** Delays round up to this. flashrom polls a page program every 10 µs, and each poll costs round trips. */
const TIMER_TICK = 250 * US;

const TIED_HIGH = constantSignal(HIGH);

export class PinBridge {
  now: Picoseconds = 0;
  private readonly timing: BridgeTiming;
  wp: Level = HIGH;
  /** Gets the pins of each frame, with the chip's own on SO. */
  onFrame?: (pins: Record<'cs' | 'sck' | 'si' | 'so', Signal>) => void;

  constructor(
    private readonly chip: LiveChip,
    timing: Partial<BridgeTiming> = {},
    /** What an X on SO reads as. Without it, that is an error. */
    private readonly undefinedAs?: typeof LOW | typeof HIGH,
  ) {
    this.timing = { ...TIMING, ...timing };
  }

  delay(microseconds: number): void {
    this.now += Math.ceil((microseconds * US) / TIMER_TICK) * TIMER_TICK;
  }

  /** One CS frame: sends `sent`, then clocks in `replyLength` bytes. */
  transfer(sent: Uint8Array, replyLength: number): Uint8Array {
    const { clockHigh, clockLow, csHigh, csHold, dataDelay } = this.timing;
    const [cs, sck, si] = [new SignalBuilder(HIGH), new SignalBuilder(LOW), new SignalBuilder(LOW)];
    const period = clockHigh + clockLow;
    const start = this.now;
    const selected = start + csHigh;

    cs.set(selected, LOW);
    let fall = selected;
    for (let bit = 0; bit < (sent.length + replyLength) * 8; bit++, fall += period) {
      const isOne = bit < sent.length * 8 && (sent[bit >> 3] << (bit & 7)) & 0x80;
      si.set(fall + dataDelay, isOne ? HIGH : LOW);
      sck.set(fall + clockLow, HIGH);
      sck.set(fall + period, LOW);
    }
    si.set(fall + dataDelay, LOW);
    this.now = fall + csHold;
    cs.set(this.now, HIGH);

    const pins = { cs: cs.build(), sck: sck.build(), si: si.build() };
    const { so } = this.chip.play({
      start,
      end: this.now,
      pins: { ...pins, hold: TIED_HIGH, wp: constantSignal(this.wp) },
      resolution: { ps: 0, source: 'scenario' },
      hostOnly: true,
    });
    this.onFrame?.({ ...pins, so });
    return sample(so, selected + sent.length * 8 * period + clockLow, period, replyLength, this.undefinedAs);
  }
}

/** Reads SO at each SCK rise. A pull-up makes a floating line read as 1. */
function sample(
  so: Signal,
  firstRise: Picoseconds,
  period: Picoseconds,
  length: number,
  undefinedAs: Level = UNKNOWN,
): Uint8Array {
  const bytes = new Uint8Array(length);
  let edge = 0;
  for (let bit = 0; bit < length * 8; bit++) {
    const rise = firstRise + bit * period;
    while (edge < so.times.length && so.times[edge] <= rise) edge++;
    const driven = levelBeforeEdge(so, edge);
    const level = driven === UNKNOWN ? undefinedAs : driven;
    if (level === UNKNOWN) throw new Error(`SO is X at bit ${bit} of the reply, at ${rise} ps.`);
    if (level !== LOW) bytes[bit >> 3] |= 0x80 >> (bit & 7);
  }
  return bytes;
}
