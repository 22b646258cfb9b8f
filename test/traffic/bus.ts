import type { Beat } from './beats.ts';
import type { Effect, Flash, Output } from './chip/flash.ts';
import { type Floating, Line } from './line.ts';
import type { Random } from './random.ts';
import { type Bit, bitOf, replyShift, Wire } from './wire.ts';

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
  /** What SO does while nothing drives it. */
  floating: Floating;
  /** From the edge of SCK to the flash's new bit. */
  soDelay: number;
  /** The levels of IO2 and IO3 while they are no data lanes. */
  wp: Bit;
  hold: Bit;
}

/** The four data lines at an edge that counts, each as a bit with IO0 the lowest. */
export interface Edge {
  levels: number;
  byHost: number;
  byFlash: number;
  falling: boolean;
}

/** The ground truth of one frame under the flash's CS: the wires, and what the chip did. */
export interface Frame extends Effect {
  start: number;
  end: number;
  edges: Edge[];
  /** The command, with the data that the host sent or got. A frame sent just in case has none. */
  meant?: { opcode: number; address?: number; data: readonly number[] };
}

/** In modes 1 and 2, SI moves this close to the rise, on the side that makes the chip latch the wrong bit. */
const RACE = 0.3;
const LANES = [0, 1, 2, 3];

/** The wires between a host, its flash and one other device. */
export class Bus {
  time = 0;
  readonly frames: Frame[] = [];
  readonly cs = new Wire(1);
  readonly otherCs = new Wire(1);
  readonly sck: Wire;
  readonly io: readonly Line[];
  private open?: { start: number; edges: Edge[] };
  private otherOutput?: () => Bit | undefined;
  private byHost = 0;
  private byFlash = 0;

  constructor(
    private readonly flash: Flash,
    readonly clocking: Clocking,
    private readonly board: Board,
    private readonly random: Random,
  ) {
    this.sck = new Wire(idleLevel(clocking));
    const others = board.floating === 'high' && random.chance(0.5) ? 'high' : 'last-level';
    const line = (initial: Bit) => new Line(others, random, initial);
    this.io = [
      line(clocking.siIdle ?? 0),
      new Line(board.floating, random),
      line(board.wp),
      line(board.hold),
    ];
  }

  wait(length: number) {
    this.io[1].disturb(this.time + this.board.soDelay, length);
    this.time += length;
  }

  select() {
    this.parkClock(this.clocking);
    this.cs.set(this.time, 0);
    this.flash.select(this.time);
    this.open = { start: this.time, edges: [] };
    this.wait(this.clocking.csLead);
  }

  deselect() {
    const { csLag, csHigh, siIdle } = this.clocking;
    this.wait(csLag);
    this.raiseCs();
    this.hostDrives(this.time + this.board.soDelay, 1, siIdle);
    this.wait(csHigh * this.random.between(1, 1.5));
  }

  /** With none of the pauses around it. */
  raiseCs() {
    const open = this.open!;
    this.open = undefined;
    this.cs.set(this.time, 1);
    this.flashDrives(undefined);
    this.frames.push({ ...this.flash.deselect(this.time), ...open, end: this.time });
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
    this.flashDrives(undefined);
    this.wait(clocking.csHigh);
  }

  /** Gives the levels at each edge that counts. Double beats need mode 0. */
  clock(beats: readonly Beat[], clocking = this.clocking) {
    const { mode, high, low, siDelay, byteGap, wander } = clocking;
    const stretched = (length: number) => length * (1 + wander * this.random.fraction());
    const send = (time: number, beat?: Beat) => beat && this.hostDrives(time, beat.lanes, beat.value);
    const levels: number[] = [];
    if (mode === 2) send(this.time, beats[0]);
    for (const [index, beat] of beats.entries()) {
      if (index > 0 && index % 8 === 0 && byteGap > 0) this.wait(byteGap);
      if (mode >= 2) this.fall(beat);
      // At double rate, the host moves its data midway between the edges.
      if (mode === 0 || mode === 3) send(this.time + (beat.double ? low / 2 : siDelay), beat);
      this.wait(stretched(low));
      if (mode === 2) send(this.time - RACE, beats[index + 1]);
      levels.push(this.rise());
      if (mode === 1) send(this.time + RACE, beat);
      if (beat.double) this.hostDrives(this.time + high / 2, beat.lanes, beat.second);
      this.wait(stretched(high));
      if (beat.double) levels.push(this.noteEdge(true));
      if (mode < 2) this.fall(beats[index + 1]);
    }
    return levels;
  }

  private levels() {
    return this.io.reduce((sum, { wire }, lane) => sum | (wire.levelAt(this.time) << lane), 0);
  }

  private noteEdge(falling: boolean) {
    const levels = this.levels();
    this.open?.edges.push({ levels, byHost: this.byHost, byFlash: this.byFlash, falling });
    return levels;
  }

  private rise() {
    this.sck.set(this.time, 1);
    const levels = this.noteEdge(false);
    const output = this.open && this.flash.rise(this.time, levels);
    if (output) this.flashDrives(output);
    return levels;
  }

  /** Where the host goes on to drive a lane against the flash, the host wins. */
  private fall(next?: Beat) {
    this.sck.set(this.time, 0);
    const taken = next ? hostLanes(next.lanes, next.value) : 0;
    this.flashDrives(this.open && this.flash.fall(this.time, this.levels()), taken);
  }

  private hostDrives(time: number, lanes: number, value?: number) {
    const driven = hostLanes(lanes, value);
    const levels = (value ?? 0) | (lanes < 4 ? (this.board.hold << 3) | (this.board.wp << 2) : 0);
    for (const lane of LANES) {
      if (bitOf(driven, lane)) this.io[lane].drive(time, bitOf(levels, lane));
      else if (bitOf(this.byHost & ~this.byFlash, lane)) this.io[lane].drive(time, undefined);
    }
    this.byHost = driven;
  }

  private flashDrives(output: Output | undefined, taken = 0) {
    const time = this.time + this.board.soDelay;
    const shift = output ? replyShift(output.lanes) : 0;
    const driven = output ? ((2 ** output.lanes - 1) << shift) & ~taken : 0;
    const other = this.otherOutput?.();
    for (const lane of LANES) {
      const level = bitOf(driven, lane) ? bitOf(output!.value << shift, lane) : undefined;
      // Where two devices fight, low wins.
      if (lane === 1 && !bitOf(this.byHost, 1)) this.io[1].drive(time, other === 0 ? 0 : (level ?? other));
      else if (bitOf(driven | this.byFlash, lane)) this.io[lane].drive(time, level);
    }
    this.byFlash = driven;
  }

  /** Devices of different modes need SCK moved while neither is selected. */
  private parkClock(clocking: Clocking) {
    if (this.sck.levelAt(this.time) === idleLevel(clocking)) return;
    this.sck.set(this.time, idleLevel(clocking));
    this.wait(clocking.csHigh + clocking.high + clocking.low);
  }
}

const idleLevel = ({ mode }: Clocking): Bit => (mode >= 2 ? 1 : 0);

const hostLanes = (lanes: number, value?: number) =>
  (value === undefined ? 0 : 2 ** lanes - 1) | (lanes < 4 ? 0b1100 : 0);
