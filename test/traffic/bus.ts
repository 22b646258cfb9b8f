import type { Effect, Flash, Outputs } from './flash.ts';
import type { Random } from './random.ts';
import { type Floating, SoLine } from './so-line.ts';
import { type Bit, toBytes, Wire } from './wire.ts';

/** How the host's controller moves the pins for one device. */
export interface Clocking {
  mode: 0 | 1 | 2 | 3;
  high: number;
  low: number;
  /** The share by which any half of a clock may run long. */
  wander: number;
  siDelay: number;
  /** SI between frames. Without it, the last bit stays. */
  siIdle?: Bit;
  csLead: number;
  csLag: number;
  csHigh: number;
  byteGap: number;
}

export interface Board {
  floating: Floating;
  /** From the fall of SCK to the new bit on SO. */
  soDelay: number;
}

/** The ground truth of one frame under the flash's CS: the wires at each rise, and what the chip did. */
export interface Frame extends Effect {
  start: number;
  end: number;
  clocks: number;
  si: number[];
  so: number[];
}

/** In modes 1 and 2, SI moves this close to the rise, on the side that makes the chip latch the wrong bit. */
const RACE = 0.3;

/** The wires between a host, its flash and one other device. */
export class Bus {
  time = 0;
  readonly frames: Frame[] = [];
  readonly cs = new Wire(1);
  readonly otherCs = new Wire(1);
  readonly sck: Wire;
  readonly si: Wire;
  readonly so: SoLine;
  private open?: { start: number; si: Bit[]; so: Bit[] };
  private otherOutput?: () => Bit | undefined;

  constructor(
    private readonly flash: Flash,
    readonly clocking: Clocking,
    private readonly board: Board,
    private readonly random: Random,
  ) {
    this.sck = new Wire(idleLevel(clocking));
    this.si = new Wire(clocking.siIdle ?? 0);
    this.so = new SoLine(board.floating, random);
  }

  wait(length: number) {
    this.so.disturb(this.time + this.board.soDelay, length);
    this.time += length;
  }

  select() {
    this.parkClock(this.clocking);
    this.cs.set(this.time, 0);
    this.flash.select(this.time);
    this.open = { start: this.time, si: [], so: [] };
    this.wait(this.clocking.csLead);
  }

  deselect() {
    const { csLag, csHigh, siIdle } = this.clocking;
    this.wait(csLag);
    this.raiseCs();
    if (siIdle !== undefined) this.si.set(this.time + this.board.soDelay, siIdle);
    this.wait(csHigh * this.random.between(1, 1.5));
  }

  /** With none of the pauses around it. */
  raiseCs() {
    const { start, si, so } = this.open!;
    this.open = undefined;
    this.cs.set(this.time, 1);
    this.so.drive(this.time + this.board.soDelay, undefined);
    const effect = this.flash.deselect(this.time);
    this.frames.push({
      ...effect,
      start,
      end: this.time,
      clocks: si.length,
      si: toBytes(si),
      so: toBytes(so),
    });
  }

  /** `output` gives the other device's next bit. */
  selectOther(clocking: Clocking, output: () => Bit | undefined) {
    this.parkClock(clocking);
    this.otherCs.set(this.time, 0);
    this.otherOutput = output;
    this.wait(clocking.csLead);
  }

  deselectOther(clocking: Clocking) {
    this.wait(clocking.csLag);
    this.otherCs.set(this.time, 1);
    this.otherOutput = undefined;
    this.so.drive(this.time + this.board.soDelay, undefined);
    this.wait(clocking.csHigh);
  }

  /** One clock for each bit, of which a missing one leaves SI to the flash. Gives SO at each rise. */
  clock(bits: readonly (Bit | undefined)[], clocking = this.clocking) {
    const { mode, high, low, siDelay, byteGap, wander } = clocking;
    const stretched = (length: number) => length * (1 + wander * this.random.fraction());
    const send = (time: number, bit?: Bit) => bit !== undefined && this.si.set(time, bit);
    if (mode === 2) send(this.time, bits[0]);
    return bits.map((bit, index) => {
      if (index > 0 && index % 8 === 0 && byteGap > 0) this.wait(byteGap);
      if (mode >= 2) this.fall();
      if (mode === 0 || mode === 3) send(this.time + siDelay, bit);
      this.wait(stretched(low));
      if (mode === 2) send(this.time - RACE, bits[index + 1]);
      const so = this.rise();
      if (mode === 1) send(this.time + RACE, bit);
      this.wait(stretched(high));
      if (mode < 2) this.fall();
      return so;
    });
  }

  private rise() {
    this.sck.set(this.time, 1);
    const [si, so] = [this.si.levelAt(this.time), this.so.wire.levelAt(this.time)];
    if (this.open) {
      this.open.si.push(si);
      this.open.so.push(so);
      this.flash.latch(this.time, si);
    }
    return so;
  }

  private fall() {
    this.sck.set(this.time, 0);
    const { so, si }: Outputs = this.open ? this.flash.launch(this.time) : {};
    const other = this.otherOutput?.();
    const valid = this.time + this.board.soDelay;
    // Where two outputs fight, low wins.
    this.so.drive(valid, other === 0 ? 0 : (so ?? other));
    if (si !== undefined) this.si.set(valid, si);
  }

  /** Devices of different modes need SCK moved while neither is selected. */
  private parkClock(clocking: Clocking) {
    if (this.sck.levelAt(this.time) === idleLevel(clocking)) return;
    this.sck.set(this.time, idleLevel(clocking));
    this.wait(clocking.csHigh + clocking.high + clocking.low);
  }
}

const idleLevel = ({ mode }: Clocking): Bit => (mode >= 2 ? 1 : 0);
