import { LOW } from '../../../signal/signal.ts';
import type { Picoseconds } from '../../../signal/time.ts';
import { LANE_PINS, type Trace } from '../../../signal/trace.ts';
import type { Setting } from '../setting.ts';
import type { HostChecks } from '../timing/host-checks.ts';
import type { Meters } from '../timing/meter.ts';
import { gather, maskOf, sliceRun, spread, UNKNOWN_BIT, unknownAt } from './bit-run.ts';
import { Clashes } from './clashes.ts';
import type { Deserializer } from './deserializer.ts';
import type { Frame } from './frame.ts';
import { InputLatch } from './input-latch.ts';
import { DATA_OUT } from './phase.ts';
import type { ReplyPort } from './reply-port.ts';
import { showsHostAlone } from './wire.ts';
import type { Wires } from './wires.ts';

/**
 * Reads the data pins at a run of counted clocks, whichever side drives them, and gives the bits of the field. A run
 * is given by the index of its first rise among SCK's edges, and never crosses a byte or a field. At double rate it
 * is one edge, a rise or a fall.
 */
export class Sampler {
  readonly clashes = new Clashes();
  /** What SI and SO carried in the latest run. */
  siBits = 0;
  soBits = 0;
  private readonly lanes: readonly InputLatch[];
  private readonly si: InputLatch;
  private readonly so: InputLatch;
  /** For each lane, whether the trace shows it, and whether it shows the host's drive alone. */
  private readonly isShown: readonly boolean[];
  private isHosts: readonly boolean[] = [];
  /** SO's bit just before the reply, which is where it idles. */
  private idleSo = UNKNOWN_BIT;

  constructor(
    private readonly setting: Setting,
    private readonly meters: Meters,
    private readonly wires: Wires,
    private readonly frame: Frame,
    private readonly fields: Deserializer,
    private readonly port: ReplyPort,
    private readonly hostChecks: HostChecks,
  ) {
    const { resolution, replyPhase, siCaptured, soCaptured, hostDrives, wpCaptured, holdCaptured } = setting;
    this.lanes = [wires.si, wires.so, wires.io2, wires.io3].map(
      (pin, lane) =>
        new InputLatch(LANE_PINS[lane], pin, wires, meters, resolution, lane === 1 ? replyPhase.skew : 0),
    );
    [this.si, this.so] = this.lanes;
    this.isShown = [siCaptured, soCaptured || hostDrives.so, wpCaptured, holdCaptured];
  }

  load(trace: Trace): void {
    const { setting } = this;
    if (!setting.soCaptured) this.isHosts = LANE_PINS.map((pin) => showsHostAlone(trace, setting, pin));
  }

  /** A RapidS host reads a captured pin between the rises, so each clock is a run of its own. */
  get longestRun(): number {
    return this.setting.soCaptured && this.hostChecks.host?.rapidS ? 1 : 8;
  }

  /** Clocks on which the chip latches its input. `previous` is the edge on which it last did, or -1. */
  sampleInput(first: number, count: number, previous: number): number {
    const { lanes, dtr } = this.fields;
    const stride = dtr ? 1 : 2;
    let bits = (this.siBits = this.latch(0, first, count, previous, stride));
    this.soBits = lanes === 1 ? this.so.read(first, count) : this.latch(1, first, count, previous, stride);
    if (lanes > 1) bits = spread(bits, count, lanes, 0) | spread(this.soBits, count, lanes, 1);
    for (let lane = 2; lane < lanes; lane++)
      bits |= spread(this.latch(lane, first, count, previous, stride), count, lanes, lane);
    this.idleSo = sliceRun(this.soBits, 0, 1);
    return bits;
  }

  /** Any other clocks: dummy, output, or those that the chip is not listening to. */
  sample(first: number, count: number): number {
    const { fields } = this;
    const early = fields.dtr ? this.leadAt(first) : 0;
    const si = (this.siBits = this.si.read(first, count, early));
    const so = (this.soBits = this.so.read(first, count, early));
    if (fields.phase === DATA_OUT)
      return this.setting.soCaptured ? this.sampleReply(first, count, early) : this.sampleModel(first, count);
    this.idleSo = sliceRun(so, 0, 1);
    return fields.lanes === 1 ? si : this.wideBits(first, count, si, so, early);
  }

  /** Whole bytes of a captured reply on SO alone. */
  sampleReplyBytes(first: number, bytes: number): void {
    for (let edge = first; edge < first + 16 * bytes; edge += 16) {
      const so = this.so.read(edge, 8);
      this.noteAnswer(so, 8);
      this.fields.addReplyByte(edge, this.si.read(edge, 8), so);
    }
    this.port.launch(first + 1, 8 * bytes - 1, 1, 1);
  }

  private latch(lane: number, first: number, count: number, previous: number, stride: number): number {
    const pin = this.lanes[lane];
    const bits = pin.latch(first, count, previous, stride);
    if (pin.undefined !== 0 && this.isShown[lane])
      this.frame.noteUndefined(pin.name, this.firstRiseOf(pin.undefined, first, count));
    return bits;
  }

  /**
   * At double rate, the edge that samples a bit also ends it, and an analyzer may show the change in that sample or,
   * with skew, in the one before. So the bit is read that much earlier, as far as it has surely settled by then.
   */
  private leadAt(edge: number): Picoseconds {
    const { resolution } = this.setting;
    const { times } = this.wires.sck;
    const settled = times[edge] - times[edge - 1] - (this.meters.tV.limit?.ps ?? 0);
    const isRoomy = this.fields.phase === DATA_OUT && settled >= 4 * resolution;
    return resolution === 0 ? 0 : isRoomy ? resolution + 1 : 1;
  }

  private noteAnswer(so: number, count: number): void {
    const known = ~(so >> 8) & maskOf(count);
    const { idleSo } = this;
    if ((idleSo === UNKNOWN_BIT ? known : known & (idleSo ? ~so : so)) !== 0) this.frame.answered = true;
  }

  /** The time of the first clock that a run's mask marks. */
  private firstRiseOf(mask: number, first: number, count: number): number {
    return this.wires.sck.times[first + 2 * (Math.clz32(mask) - (32 - count))];
  }

  private wideBits(first: number, count: number, si: number, so: number, early: number): number {
    const { lanes } = this.fields;
    let bits = spread(si, count, lanes, 0) | spread(so, count, lanes, 1);
    for (let lane = 2; lane < lanes; lane++)
      bits |= spread(this.lanes[lane].read(first, count, early), count, lanes, lane);
    return bits;
  }

  private sampleReply(first: number, count: number, early: Picoseconds): number {
    const { fields, port, hostChecks, siBits, soBits } = this;
    const { lanes } = fields;
    this.noteAnswer(soBits, count);
    const bits = lanes === 1 ? soBits : this.wideBits(first, count, siBits, soBits, early);
    for (let lane = 0; lanes > 1 && lane < lanes; lane++) {
      const pin = this.lanes[lane];
      const mask = pin.undefined & ~pin.floating & ~(soBits >> 8);
      if (mask === 0) continue;
      const [from, to] = [mask, mask & -mask].map((clock) => this.firstRiseOf(clock, first, count));
      this.clashes.add(pin.name, from, to);
    }
    if (!hostChecks.host || !port.driving) return bits;
    this.hostMisses(first, count);
    if (!hostChecks.host.rapidS || fields.dtr || !(this.wires.sck.times[first + 1] < this.wires.cs.next))
      return bits;
    const [lateSi, lateSo] = [this.si.read(first + 1, 1, 1), this.so.read(first + 1, 1, 1)];
    return lanes === 1 ? lateSo : this.wideBits(first + 1, 1, lateSi, lateSo, 1);
  }

  private hostMisses(first: number, count: number): number {
    const { hostChecks, port } = this;
    return this.fields.dtr
      ? Number(hostChecks.missesAt(port.launchedAt, this.wires.sck.times[first]))
      : hostChecks.misses(port.launchedAt, first, count);
  }

  private sampleModel(first: number, count: number): number {
    const { port, isHosts } = this;
    const { lanes, dtr } = this.fields;
    const isFall = dtr && this.wires.sck.levels[first] === LOW;
    let bits = port.bitsFrom(this.fields.bitCount + (isFall ? lanes : 0), lanes * count);
    // Where the host drives a pin too, nobody can read it.
    for (let lane = 0; lane < lanes; lane++) {
      const index = lanes === 1 ? 1 : lane;
      const pin = this.lanes[index];
      if (index > 1) pin.read(first, count);
      const driven = isHosts[index] ? ~pin.floating & maskOf(count) : 0;
      if (driven !== 0) bits |= spread(driven << 8, count, lanes, lane);
    }

    const onPins = bits | unknownAt(port.notYetValid(first, count), count, lanes);
    this.soBits = lanes === 1 ? onPins : gather(onPins, count, lanes, 1);
    const fromChip = this.si.floating * 0x101;
    if (lanes > 1) this.siBits = (this.siBits & ~fromChip) | (gather(onPins, count, lanes, 0) & fromChip);
    return port.driving ? bits | unknownAt(this.hostMisses(first, count), count, lanes) : bits;
  }
}
